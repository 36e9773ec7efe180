//! Near relatives of a system.
//!
//! A nudge is a small change of size, angle and shape. It is made to the whole *before* a map copies it, and copies of
//! one shape all get the same nudge. So if one map was another followed by a turn or a mirroring, it still is, and
//! that symmetry is kept.

use kurbo::{Affine, Point, Vec2};

use super::{
    dice::Dice,
    measure::Faults,
    part::{is_stem, narrowed, rounded_map, turn},
};
use crate::{
    scene::Scene,
    system::{Map, System, stretches},
};

/// The relatives that are tried. The first that is hardly duller than its parent is taken, or else the least dull.
const TRIES: usize = 12;
const TOLERATED_FAULTS: f64 = 0.03;

// What a nudge can do at the greatest distance.
const MOST_DEGREES: f64 = 70.0;
const MOST_RESIZING: f64 = 0.3;
const MOST_NARROWING: f64 = 0.25;
/// Narrowing turns squares into slanted shapes, which soon tires the eye. So most nudges leave it out.
const NARROWING_CHANCE: f64 = 0.3;
/// Most relatives of a figure with a mirror line keep it. The others lean to one side.
const MIRROR_LINE_CHANCE: f64 = 0.7;
/// As a share of the attractor's size.
const MOST_SHIFT: f64 = 0.2;

impl Scene {
    /// A relative of this scene, whose maps are each a little changed. `distance` runs from 0, for no change, to 1,
    /// for a distant cousin. Copies of one shape change alike, so a rosette stays a rosette. All else is kept.
    ///
    /// Relatives that fall to dust or smear into a blob are avoided. It is `None` if all that were tried diverge.
    ///
    /// ```
    /// let fern = fern::Preset::named("fern2").unwrap().scene()?;
    /// let cousin = fern.vary(0.3, 1).unwrap();
    /// assert_eq!(cousin.system().maps().len(), 4);
    /// assert_ne!(cousin.system(), fern.system());
    /// # Ok::<(), fern::SystemError>(())
    /// ```
    pub fn vary(&self, distance: f64, seed: u64) -> Option<Self> {
        if distance.is_nan() || distance <= 0.0 {
            return Some(self.clone());
        }
        let mut dice = Dice::new(seed);
        let anatomy = Anatomy::of(self.system());
        let own_faults = Faults::of(self.system());

        let mut best = None;
        let mut least_faults = f64::INFINITY;
        for _ in 0..TRIES {
            let Some(relative) = self.nudged(&anatomy, distance.min(1.0), &mut dice) else {
                continue;
            };
            let faults = Faults::of(relative.system()).beyond(own_faults);
            if faults < least_faults {
                least_faults = faults;
                best = Some(relative);
            }
            if faults <= TOLERATED_FAULTS {
                break;
            }
        }
        best
    }

    fn nudged(&self, anatomy: &Anatomy, distance: f64, dice: &mut Dice) -> Option<Self> {
        let mut rows = self.rows().to_vec();
        let mut nudges: Vec<(Affine, Affine)> = Vec::new();
        let keeps_mirror_line = dice.chance(MIRROR_LINE_CHANCE);
        for (index, row) in rows.iter_mut().enumerate() {
            let affine = row.map.affine();
            if row.muted || anatomy.is_its_stem(affine) {
                continue;
            }
            let twin = nudges.iter().find(|(other, _)| are_twins(affine, *other));
            let nudge = match twin {
                Some(&(_, nudge)) => nudge,
                None if keeps_mirror_line && anatomy.on_mirror_line.contains(&index) => {
                    anatomy.about_pivot(resizing(strength(&row.map, distance), dice))
                }
                None => anatomy.nudge(&row.map, strength(&row.map, distance), dice),
            };
            nudges.push((affine, nudge));
            row.map = rounded_map(affine * nudge, row.map.p(), anatomy.decimals());
        }
        self.with_rows(rows).ok()
    }
}

/// What a nudge must respect.
struct Anatomy {
    /// The longer side of the attractor's bounds.
    size: f64,
    /// The attractor's mean point. It lies on every axis of symmetry.
    centre: Point,
    /// Where the stem begins, if this is a plant. Its copies turn about their roots, and so stay on the stem.
    root: Option<Point>,
    /// The maps that have no twin, where others come in mirrored pairs. They are taken for the body between the wings.
    on_mirror_line: Vec<usize>,
}

impl Anatomy {
    fn of(system: &System) -> Self {
        let mut mean_map = [0.0; 6];
        for (map, p) in system.maps().iter().zip(system.probabilities()) {
            for (mean, value) in mean_map.iter_mut().zip(map.coefficients()) {
                *mean += p * value;
            }
        }
        // A step of the game leaves the mean point where it is, so it is the fixed point of the mean of the maps.
        let bounds = system.attractor().bounds;
        let centre = Map::new(mean_map, None).fixed_point();
        let stem = system.maps().iter().find(|map| is_stem(map.affine()));
        let is_all_stem = system.maps().iter().all(|map| is_stem(map.affine()));
        Self {
            size: bounds.size().max_side(),
            centre: centre.unwrap_or(bounds.center()),
            root: stem.filter(|_| !is_all_stem).and_then(Map::fixed_point),
            on_mirror_line: on_mirror_line(system.maps()),
        }
    }

    fn is_its_stem(&self, affine: Affine) -> bool {
        self.root.is_some() && is_stem(affine)
    }

    /// Four, or more if the attractor is so small that it needs them.
    fn decimals(&self) -> i32 {
        (4.0 - libm::log10(self.size).floor()).clamp(4.0, 40.0) as i32
    }

    fn nudge(&self, map: &Map, strength: f64, dice: &mut Dice) -> Affine {
        let degrees = strength * dice.either_way(0.2 * MOST_DEGREES, MOST_DEGREES);
        let mut nudge = turn(degrees) * resizing(strength, dice);

        // A copy in the very middle keeps a symmetry only if it stays there, and stays round.
        let is_middle = (map.affine() * self.centre).distance(self.centre) < 0.01 * self.size;
        if !is_middle && dice.chance(NARROWING_CHANCE) {
            nudge *= narrowed(1.0 + strength * dice.within(MOST_NARROWING));
        }
        if !is_middle && self.root.is_none() {
            let shift = Vec2::new(dice.within(MOST_SHIFT), dice.within(MOST_SHIFT));
            nudge = nudge.then_translate(strength * self.size * shift);
        }
        self.about_pivot(nudge)
    }

    /// The same nudge, about the root or the centre in place of the origin.
    fn about_pivot(&self, nudge: Affine) -> Affine {
        let pivot = self.root.unwrap_or(self.centre).to_vec2();
        Affine::translate(pivot) * nudge * Affine::translate(-pivot)
    }
}

/// A map that hardly shrinks is repeated many times before its copy is lost to sight, and so is its nudge. So that is
/// made weaker.
fn strength(map: &Map, distance: f64) -> f64 {
    distance * (2.0 * (1.0 - map.contraction())).clamp(0.1, 1.0)
}

fn resizing(strength: f64, dice: &mut Dice) -> Affine {
    Affine::scale(1.0 + strength * dice.within(MOST_RESIZING))
}

fn on_mirror_line(maps: &[Map]) -> Vec<usize> {
    let mut has_mirrored_pair = false;
    let mut singles = Vec::new();
    for (index, map) in maps.iter().enumerate() {
        let affine = map.affine();
        let mut twins = maps
            .iter()
            .map(Map::affine)
            .filter(|&it| are_twins(affine, it));
        // A map is its own twin.
        if twins.clone().nth(1).is_none() {
            singles.push(index);
        } else if !has_mirrored_pair {
            has_mirrored_pair = twins.any(|it| it.determinant() * affine.determinant() < 0.0);
        }
    }
    if has_mirrored_pair {
        singles
    } else {
        Vec::new()
    }
}

/// Whether two maps make copies of the same size and shape.
fn are_twins(first: Affine, second: Affine) -> bool {
    /// Published tables round to three digits.
    const TOLERANCE: f64 = 0.002;

    let (first_most, first_least) = stretches(first);
    let (second_most, second_least) = stretches(second);
    (first_most - second_most).abs() < TOLERANCE && (first_least - second_least).abs() < TOLERANCE
}
