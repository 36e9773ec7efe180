//! Noticing when the usual order of the columns gives nonsense and another order does not.

use std::sync::LazyLock;

use super::reading::GridReading;
use crate::{
    format::{
        columns::Columns,
        entry::{Alternative, Doubt, ORDER_IN_DOUBT},
        probability::is_whole,
    },
    system::{Map, Preset, shape},
};

/// Larger systems come from programs, which keep to the usual order.
const MAX_DOUBTED_MAPS: usize = 64;
/// How far a coefficient may be from a preset's and still be the same. It allows for rounding to two decimals.
const PRESET_TOLERANCE: f64 = 0.006;

/// Another order, by which the numbers make sense.
struct RivalOrder {
    columns: Columns,
    maps: Vec<Map>,
    /// The preset that those maps are, if any.
    preset: Option<&'static Preset>,
}

/// Those of the `rivals` that make better sense than `ours`, from the best.
fn better_orders(ours: &GridReading, rivals: impl Iterator<Item = GridReading>) -> Vec<RivalOrder> {
    if ours.maps.len() > MAX_DOUBTED_MAPS {
        return Vec::new();
    }
    let mut better = Vec::new();
    for GridReading { columns, maps, .. } in rivals {
        if maps != ours.maps && flaw(&maps).is_none() {
            let preset = matching_preset(&maps);
            better.push(RivalOrder {
                columns,
                maps,
                preset,
            });
        }
    }
    if better.is_empty() || matching_preset(&ours.maps).is_some() {
        return Vec::new();
    }

    // Where our reading makes sense too, only a well-known system is a reason to doubt it.
    if flaw(&ours.maps).is_none() || is_plausible(&ours.maps) {
        better.retain(|rival| rival.preset.is_some());
    }
    // The presets come first, and then the readings in which the fewest maps flatten the plane.
    better.sort_by_key(|rival| {
        let flat_maps = rival.maps.iter().filter(|map| shape::is_flat(map)).count();
        (rival.preset.is_none(), flat_maps)
    });
    better
}

/// Whether maps with probabilities that add up make a picture, though one of them may stretch a little. Programs that
/// make up systems at random write many such.
fn is_plausible(maps: &[Map]) -> bool {
    let weights: Option<Vec<f64>> = maps.iter().map(Map::p).collect();
    let is_moderate = |map: &Map| {
        map.coefficients()[..4]
            .iter()
            .all(|entry| entry.abs() <= 1.0)
    };
    weights.is_some_and(|weights| are_probabilities(&weights))
        && maps.iter().all(is_moderate)
        && !maps.iter().all(shape::is_flat)
}

/// The best of the `rivals`, if any makes better sense than `ours`.
pub(super) fn best_rival(
    ours: &GridReading,
    rivals: impl Iterator<Item = GridReading>,
) -> Option<Columns> {
    Some(better_orders(ours, rivals).into_iter().next()?.columns)
}

/// A note, and the readings to offer, if any of the `rivals` makes better sense than `ours`.
pub(super) fn about_order(
    ours: &GridReading,
    rivals: impl Iterator<Item = GridReading>,
) -> Option<Doubt> {
    let better = better_orders(ours, rivals);
    let note = note(&ours.columns, flaw(&ours.maps), better.first()?);
    let mut alternatives = Vec::new();
    for rival in better {
        let title = rival.columns.to_string().replace(',', " ");
        alternatives.push(Alternative {
            title,
            maps: rival.maps,
        });
    }
    Some(Doubt { note, alternatives })
}

fn note(columns: &Columns, flaw: Option<&str>, best: &RivalOrder) -> String {
    let ours = match flaw {
        Some(flaw) => format!("{columns}, {flaw}"),
        None => columns.to_string(),
    };
    let theirs = &best.columns;
    let merit = match best.preset {
        Some(preset) => format!("are the built-in {}", preset.title()),
        None => "make sense".into(),
    };
    format!(
        "{ORDER_IN_DOUBT}: they are read as {ours}, but as {theirs} the numbers {merit}; \
         choose with --columns or a header"
    )
}

/// The plainest thing that is wrong with some maps.
fn flaw(maps: &[Map]) -> Option<&'static str> {
    let weights: Option<Vec<f64>> = maps.iter().map(Map::p).collect();
    if weights.is_some_and(|weights| !are_probabilities(&weights)) {
        Some("so that the probabilities do not add up")
    } else if maps.iter().any(|map| map.contraction() >= 1.0) {
        Some("so that a map does not shrink the picture")
    } else if maps.len() > 1 && (maps.iter().all(shape::is_flat) || shape::span(maps) < 2) {
        Some("so that nothing but lines is drawn")
    } else {
        None
    }
}

fn are_probabilities(weights: &[f64]) -> bool {
    weights.iter().all(|&p| p >= 0.0) && is_whole(weights.iter().sum())
}

/// The preset with just these maps, in any order.
fn matching_preset(maps: &[Map]) -> Option<&'static Preset> {
    static PRESET_MAPS: LazyLock<Vec<Vec<Map>>> =
        LazyLock::new(|| Preset::without_rules().map(Preset::maps).collect());

    let is_among_maps = |wanted: &Map| maps.iter().any(|map| is_near(wanted, map));
    for (preset, preset_maps) in Preset::without_rules().zip(PRESET_MAPS.iter()) {
        if preset_maps.len() == maps.len() && preset_maps.iter().all(is_among_maps) {
            return Some(preset);
        }
    }
    None
}

fn is_near(one: &Map, other: &Map) -> bool {
    std::iter::zip(one.coefficients(), other.coefficients())
        .all(|(ours, theirs)| (ours - theirs).abs() < PRESET_TOLERANCE)
}
