//! Families of plants. Each has its root at the origin and grows upwards.
//!
//! A copy's root is always put on the stem, so a plant is in one piece whatever its proportions.

use kurbo::{Affine, Point};

use super::{
    dice::Dice,
    part::{MIRROR, Part, narrowed, similarity},
};

/// As Barnsley's fern: a stalk, a leaflet to each side, and the rest of the frond, which is a little smaller and bent.
pub(super) fn frond(dice: &mut Dice) -> Vec<Part> {
    let ratio = dice.between(0.76, 0.9);
    let most_bend = dice.one_of(&[2.0, 5.0, 9.0, 16.0]);
    let mut rest = similarity(ratio, dice.within(most_bend), (0.0, 1.0));
    // Mirroring the rest makes the stalk zigzag.
    if dice.chance(0.15) {
        rest *= MIRROR;
    }

    let size = dice.between(0.26, 0.48);
    let angle = dice.between(35.0, 90.0);
    let width = narrowed(dice.between(0.6, 1.1));
    let side = dice.one_of(&[Affine::IDENTITY, MIRROR]);
    let left = similarity(size, angle, (0.0, 1.0)) * width * side;
    let right_size = size * dice.between(0.9, 1.1);
    let right_foot = (0.0, dice.one_of(&[1.0, 0.5, 0.4]));
    let right = similarity(right_size, -angle, right_foot) * width * side * MIRROR;

    on_stem(
        vec![
            Part::new(left, 0.1),
            Part::new(right, 0.25),
            Part::new(rest, 1.0),
        ],
        0.3,
        0.0,
    )
}

/// A trunk that forks in two or three, perhaps with a bough lower down.
pub(super) fn tree(dice: &mut Dice) -> Vec<Part> {
    let top = (0.0, 1.0);
    let forks_in_three = dice.chance(0.6);
    let mut parts = Vec::new();
    if forks_in_three {
        let leader = similarity(dice.between(0.55, 0.75), dice.within(14.0), top);
        parts.push(Part::new(leader * any_side(dice), 1.0));
    }
    for (direction, place) in [(1.0, 0.6), (-1.0, 0.85)] {
        let bough = if forks_in_three {
            let foot = (0.0, dice.between(0.55, 1.0));
            let angle = direction * dice.between(30.0, 65.0);
            similarity(dice.between(0.42, 0.6), angle, foot)
        } else {
            let angle = direction * dice.between(12.0, 55.0);
            similarity(dice.between(0.62, 0.78), angle, top)
        };
        parts.push(Part::new(bough * any_side(dice), place));
    }
    let thickness = dice.between(0.025, 0.045);
    on_stem(parts, 0.0, thickness)
}

/// A leaf with a lobe at its tip and one or two pairs at its sides, as a maple's has.
pub(super) fn leaf(dice: &mut Dice) -> Vec<Part> {
    let tip = similarity(dice.between(0.55, 0.78), 0.0, (0.0, 1.0));
    let mut parts = vec![Part::new(tip * narrowed(dice.between(0.75, 1.0)), 1.0)];
    let mut angle = 0.0;
    let mut size = dice.between(0.42, 0.62);
    let mut height = dice.between(0.5, 1.0);
    for place in [0.55, 0.1].into_iter().take(dice.one_of(&[1, 2, 2])) {
        angle += dice.between(35.0, 62.0);
        let width = narrowed(dice.between(0.65, 1.0));
        let lobe = Part::new(similarity(size, angle, (0.0, height)) * width, place);
        parts.extend([lobe, lobe.mirrored()]);
        size *= dice.between(0.55, 0.85);
        height *= dice.between(0.7, 1.0);
    }
    on_stem(parts, 0.0, 0.0)
}

/// A stalk that curls up, with shoots along one side or both.
pub(super) fn tendril(dice: &mut Dice) -> Vec<Part> {
    let curl = dice.either_way(14.0, 60.0);
    let rest = similarity(dice.between(0.76, 0.93), curl, (0.0, 1.0));
    let outwards = -curl.signum() * dice.between(25.0, 110.0);
    let shoot = similarity(dice.between(0.25, 0.55), outwards, (0.0, 1.0));
    let mut parts = vec![Part::new(shoot * any_side(dice), 0.1)];
    if dice.chance(0.5) {
        let shoot = similarity(dice.between(0.16, 0.28), -outwards, (0.0, 0.5));
        parts.push(Part::new(shoot * any_side(dice), 0.3));
    }
    parts.push(Part::new(rest, 1.0));
    on_stem(parts, 0.3, 0.0)
}

fn any_side(dice: &mut Dice) -> Affine {
    dice.one_of(&[Affine::IDENTITY, MIRROR])
}

/// Adds a stem from the origin to (0, 1). It is the whole plant, squashed to that height and to `thickness` times its
/// width.
fn on_stem(mut parts: Vec<Part>, place: f64, thickness: f64) -> Vec<Part> {
    let stem = Affine::scale_non_uniform(thickness, 1.0 / height(&parts));
    parts.insert(0, Part::new(stem, place));
    parts
}

/// How high the plant reaches, near enough: the highest of the roots of its copies, their copies, and so on.
///
/// This is a beam search. Of each generation it follows only the highest few.
fn height(parts: &[Part]) -> f64 {
    const GENERATIONS: usize = 24;
    const FOLLOWED: usize = 16;

    let root_height = |copy: &Affine| (*copy * Point::ZERO).y;
    let mut copies = vec![Affine::IDENTITY];
    let mut height: f64 = 1.0;
    for _ in 0..GENERATIONS {
        let mut next = Vec::new();
        for copy in copies {
            next.extend(parts.iter().map(|part| copy * part.affine));
        }
        next.sort_by(|first, second| root_height(second).total_cmp(&root_height(first)));
        next.truncate(FOLLOWED);
        height = height.max(root_height(&next[0]));
        copies = next;
    }
    height
}
