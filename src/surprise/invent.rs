//! A surprise: a family, the first of its members that has no fault, and colours that suit it.

use super::{
    dice::Dice,
    measure::Faults,
    ornaments,
    part::{Part, is_stem, rounded, rounded_map},
    plants,
};
use crate::{
    scene::{Ink, Palette, Scene, Style},
    system::System,
};

/// The decimals of a map's numbers.
const DECIMALS: i32 = 4;
/// In stops.
const EXPOSURE: f64 = 1.5;
/// Most of an ornament lies near the lowest place in use, and the very start of a palette is dim on a dark ground.
const DARKEST_PLACE: f64 = 0.1;
/// A stem takes a point nearly all the way to its own colour, so that it has one colour throughout.
const STEM_SPEED: f64 = 0.9;

const LEAF_COLOURS: &[&str] = &["meadow", "meadow", "autumn", "bracken", "lagoon", "viridis"];
const TREE_COLOURS: &[&str] = &[
    "blossom", "blossom", "autumn", "bracken", "ember", "orchid", "frost",
];
const JEWEL_COLOURS: &[&str] = &[
    "lagoon", "frost", "ember", "orchid", "spectrum", "viridis", "magma", "plasma", "autumn",
];

#[derive(Clone, Copy)]
struct Family {
    name: &'static str,
    member: fn(&mut Dice) -> Vec<Part>,
    palettes: &'static [&'static str],
}

impl Family {
    const fn new(
        name: &'static str,
        member: fn(&mut Dice) -> Vec<Part>,
        palettes: &'static [&'static str],
    ) -> Self {
        Self {
            name,
            member,
            palettes,
        }
    }
}

const FAMILIES: [Family; 10] = [
    Family::new("frond", plants::frond, LEAF_COLOURS),
    Family::new("tree", plants::tree, TREE_COLOURS),
    Family::new("leaf", plants::leaf, LEAF_COLOURS),
    Family::new("tendril", plants::tendril, LEAF_COLOURS),
    Family::new("rosette", ornaments::rosette, JEWEL_COLOURS),
    Family::new("star", ornaments::star, JEWEL_COLOURS),
    Family::new("spiral", ornaments::spiral, JEWEL_COLOURS),
    Family::new("dragon", ornaments::dragon, JEWEL_COLOURS),
    Family::new("crest", ornaments::crest, JEWEL_COLOURS),
    Family::new("lace", ornaments::lace, JEWEL_COLOURS),
];

impl Scene {
    /// A random system that is worth looking at: a plant, a spiral, a dragon, or a figure with a symmetry. It is smooth,
    /// in colours that suit it, and has a name such as "Ember spiral".
    ///
    /// Within one release, one seed gives the same scene on every platform. It takes some milliseconds.
    ///
    /// ```
    /// let scene = fern::Scene::surprise(7);
    /// assert!(scene.system().maps().len() >= 2);
    /// assert_eq!(scene, fern::Scene::surprise(7));
    /// ```
    pub fn surprise(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        let family = dice.one_of(&FAMILIES);
        let palette = dice.one_of(family.palettes);
        let (parts, system) = faultless_member(family, &mut dice);

        let mut scene = Self::new(system);
        scene.name = format!("{palette} {}", family.name);
        scene.name[..1].make_ascii_uppercase();
        scene.style = Style::Smooth;
        scene.ink = Ink::Structure;
        scene.exposure = EXPOSURE;
        scene.palette = Palette::named(palette).unwrap_or_default();
        for (map, part) in parts.iter().enumerate() {
            if let Some(tint) = scene.tint_mut(map) {
                tint.place = Some(rounded(
                    DARKEST_PLACE + (1.0 - DARKEST_PLACE) * part.place,
                    2,
                ));
                tint.speed = is_stem(part.affine).then_some(STEM_SPEED);
            }
        }
        scene
    }
}

/// Rejection sampling. A good share of every family passes, so it soon ends.
fn faultless_member(family: Family, dice: &mut Dice) -> (Vec<Part>, System) {
    loop {
        let parts = (family.member)(dice);
        if let Some(system) = system_of(&parts)
            && Faults::of(&system).total() == 0.0
        {
            return (parts, system);
        }
    }
}

/// `None` if the parts diverge.
fn system_of(parts: &[Part]) -> Option<System> {
    let mut maps = Vec::new();
    for (part, share) in parts.iter().zip(even_shares(parts)) {
        let p = rounded(share, DECIMALS);
        maps.push(rounded_map(part.affine, Some(p), DECIMALS));
    }
    System::new(maps).ok()
}

/// Probabilities that light a fractal evenly.
///
/// In a figure of dimension d, a copy at the ratio r holds the share rᵈ of it. Those that pass the measure have a
/// dimension of about 1.7. A stem has no area to go by, and gets a fixed weight.
fn even_shares(parts: &[Part]) -> Vec<f64> {
    const DIMENSION: f64 = 1.7;
    const LEAST_WEIGHT: f64 = 0.02;

    let mut weights = Vec::new();
    for part in parts {
        let ratio = part.affine.determinant().abs().sqrt();
        weights.push(libm::pow(ratio, DIMENSION).max(LEAST_WEIGHT));
    }
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}
