//! Notices when the usual order of the columns gives nonsense and another order does not.

use std::sync::LazyLock;

use super::{
    columns::{Columns, Role},
    entry::{Alternative, ORDER_IN_DOUBT},
    notes::is_whole,
};
use crate::system::{Map, Preset, shape};

/// Larger systems come from programs, which keep to the usual order.
const MAX_MAPS: usize = 64;

/// The orders that people use, the usual one first.
pub(super) fn orders() -> Vec<Columns> {
    let mut polar = Columns::usual();
    polar.roles[..4].copy_from_slice(&[Role::ScaleX, Role::ScaleY, Role::AngleX, Role::AngleY]);
    vec![
        Columns::usual(),
        Columns::in_order([0, 1, 4, 2, 3, 5]),
        Columns::in_order([0, 2, 1, 3, 4, 5]),
        polar,
    ]
}

/// A note, and the readings to offer, if any of the `rivals` makes better sense than `maps`.
pub(super) fn about_order(
    columns: &Columns,
    maps: &[Map],
    rivals: impl Iterator<Item = (Columns, Vec<Map>)>,
) -> Option<(String, Vec<Alternative>)> {
    let mut rivals = rivals
        .filter(|_| maps.len() <= MAX_MAPS)
        .filter(|(_, rival)| rival != maps && flaw(rival).is_none())
        .peekable();
    rivals.peek()?;
    let flaw = flaw(maps);
    let mut better: Vec<_> = rivals
        .map(|(columns, maps)| (preset(&maps), columns, maps))
        .collect();
    better.retain(|(preset, ..)| flaw.is_some() || preset.is_some());
    better.sort_by_key(|(preset, _, maps)| {
        (
            preset.is_none(),
            maps.iter().filter(|map| shape::is_flat(map)).count(),
        )
    });

    let (known, best, _) = better.first().filter(|_| preset(maps).is_none())?;
    let ours = flaw.map(|flaw| format!(", {flaw}")).unwrap_or_default();
    let theirs = known.map_or("make sense".into(), |preset| {
        format!("are the built-in {}", preset.title())
    });
    let note = format!(
        "{ORDER_IN_DOUBT}: they are read as {columns}{ours}, but as {best} the numbers {theirs}; \
         choose with --columns or a header"
    );
    let offer = |(_, columns, maps): (_, Columns, _)| Alternative {
        title: columns.to_string().replace(',', " "),
        maps,
    };
    Some((note, better.into_iter().map(offer).collect()))
}

/// The plainest thing that is wrong with some maps.
fn flaw(maps: &[Map]) -> Option<&'static str> {
    let weights: Option<Vec<f64>> = maps.iter().map(Map::p).collect();
    if weights
        .is_some_and(|weights| weights.iter().any(|&p| p < 0.0) || !is_whole(weights.iter().sum()))
    {
        Some("so that the probabilities do not add up")
    } else if maps.iter().any(|map| map.contraction() >= 1.0) {
        Some("so that a map does not contract")
    } else if maps.len() > 1 && (maps.iter().all(shape::is_flat) || shape::span(maps) < 2) {
        Some("so that nothing but lines is drawn")
    } else {
        None
    }
}

/// The preset with just these maps, in any order.
fn preset(maps: &[Map]) -> Option<&'static Preset> {
    let is_near = |one: &Map, other: &Map| {
        one.coefficients()
            .iter()
            .zip(other.coefficients())
            .all(|(p, q)| (p - q).abs() < 0.006)
    };
    static KNOWN: LazyLock<Vec<Vec<Map>>> =
        LazyLock::new(|| Preset::all().iter().map(Preset::maps).collect());
    let is_same = |known: &Vec<Map>| {
        known.len() == maps.len()
            && known
                .iter()
                .all(|known| maps.iter().any(|map| is_near(known, map)))
    };
    Preset::all().get(KNOWN.iter().position(is_same)?)
}
