//! Families of ornaments: spirals, dragons, and figures with a symmetry.
//!
//! If g is a turn or a mirroring, and with each map f the system also has "f and then g", then g only exchanges the
//! copies. So the attractor has that symmetry, whatever f is.
//!
//! A figure is given four equal arms only together with mirror lines. Without them it can come out as a swastika.

use kurbo::{Affine, Point};

use super::{
    dice::Dice,
    part::{MIRROR, Part, narrowed, similarity, turn},
};

const CENTRE: (f64, f64) = (0.0, 0.0);

/// A ring of copies, each turned alike, perhaps round one in the middle.
pub(super) fn rosette(dice: &mut Dice) -> Vec<Part> {
    let count = dice.one_of(&[3, 3, 5, 5, 6, 6, 7, 8]);
    let ratio = dice.between(0.7, 1.05) / f64::from(count).sqrt();
    let mut petal = similarity(ratio, dice.within(180.0), (0.0, 1.0));
    if dice.chance(0.4) {
        petal = petal * narrowed(dice.between(0.55, 0.9)) * turn(dice.within(180.0));
    }
    if dice.chance(0.35) {
        return rainbow(ring(petal, count, 0.0));
    }
    let middle = similarity(dice.between(0.3, 0.7), dice.within(180.0), CENTRE);
    let mut parts = ring(petal * Affine::scale(dice.between(0.7, 1.0)), count, 0.0);
    parts.push(Part::new(middle, 1.0));
    parts
}

/// One or two rings and a middle, with the mirror lines of a snowflake.
pub(super) fn star(dice: &mut Dice) -> Vec<Part> {
    let count = dice.one_of(&[3, 4, 5, 5, 6, 6, 6, 8]);
    // Turning a copy by a multiple of this keeps its mirror lines on those of the whole.
    let half_step = 180.0 / f64::from(count);
    let any_step = |dice: &mut Dice| dice.one_of(&[0.0, half_step]);

    let ratio = dice.between(0.5, 0.95) / f64::from(count).sqrt();
    let width = narrowed(dice.between(0.5, 1.3).min(1.0));
    let point = similarity(ratio, 0.0, (0.0, 1.0)) * width * turn(any_step(dice));
    let mut parts = ring(point, count, 0.0);
    if dice.chance(0.4) {
        let foot = (0.0, dice.between(0.4, 1.0));
        let inner = similarity(ratio * dice.between(0.45, 0.8), any_step(dice), foot);
        parts.extend(ring(turn(half_step) * inner, count, 0.55));
    }
    let middle = similarity(dice.between(0.3, 0.72), any_step(dice), CENTRE);
    parts.push(Part::new(middle, 1.0));
    parts
}

/// One map that turns and hardly shrinks, and a small copy at the end of each arm.
pub(super) fn spiral(dice: &mut Dice) -> Vec<Part> {
    let arms = dice.one_of(&[1, 1, 1, 2, 2, 3, 5]);
    let ratio = dice.between(0.8, 0.95);
    // A turn near a simple fraction of the circle makes the copies line up in more arms still.
    let fraction = dice.one_of(&[0.0, 0.0, 0.0, 180.0, 120.0, 72.0]);
    let angle = fraction / f64::from(arms) + dice.either_way(8.0, 40.0);
    // The areas of all the copies must sum to less than that of the whole.
    let room = (1.0 - ratio * ratio) / f64::from(arms);
    let size = (room * dice.between(0.4, 0.95)).sqrt();
    let mut end = similarity(size, dice.within(180.0), (0.0, 1.0));
    if dice.chance(0.25) {
        end *= MIRROR;
    }
    let mut parts = ring(end, arms, 0.0);
    parts.push(Part::new(similarity(ratio, angle, CENTRE), 1.0));
    parts
}

/// Two turned copies whose areas all but make up the whole, as in Heighway's dragon.
pub(super) fn dragon(dice: &mut Dice) -> Vec<Part> {
    let area = dice.between(0.8, 1.0);
    let share = dice.between(0.5, 0.85);
    let larger = similarity((area * share).sqrt(), dice.either_way(20.0, 160.0), CENTRE);
    let ratio = (area * (1.0 - share)).sqrt();
    let mut smaller = similarity(ratio, dice.within(180.0), (1.0, 0.0));
    if dice.chance(0.2) {
        smaller *= MIRROR;
    }
    vec![Part::new(larger, 1.0), Part::new(smaller, 0.0)]
}

/// Wings to the left and the right, and a body on the mirror line between them.
pub(super) fn crest(dice: &mut Dice) -> Vec<Part> {
    let foot = (1.0, 0.0);
    let wing = similarity(dice.between(0.42, 0.62), dice.within(180.0), foot);
    let wing = Part::new(wing, 0.0);
    let upright = dice.one_of(&[0.0, 0.0, 180.0]);
    let body = similarity(dice.between(0.4, 0.75), upright, (0.0, dice.within(1.5)));
    vec![wing, wing.mirrored(), Part::new(body, 1.0)]
}

/// A square that is cut into cells, of which some hold a copy and the rest are holes, as in Sierpinski's carpet.
pub(super) fn lace(dice: &mut Dice) -> Vec<Part> {
    let cells_across: u32 = dice.one_of(&[4, 5, 5, 5, 6]);
    let ratio = 1.0 / f64::from(cells_across);
    let middle_of = |cell: u32| (f64::from(cell) + 0.5) * ratio - 0.5;
    // Copies that are a little off their cells' size open cracks or knit together, so one pattern gives many laces.
    let size = ratio * dice.between(0.94, 1.1);
    let tilt = turn(dice.one_of(&[0.0, 45.0]));

    // The cells of one eighth are chosen. Their mirror images and four turns make the whole.
    let mut parts = Vec::new();
    for column in 0..cells_across / 2 {
        for row in column..cells_across.div_ceil(2) {
            if dice.chance(0.4) {
                continue;
            }
            let mut cells = vec![(column, row)];
            let is_on_mirror_line = row == column || 2 * row + 1 == cells_across;
            if !is_on_mirror_line {
                cells.push((row, column));
            }
            let place = f64::from(column + row) / f64::from(cells_across - 2);
            for (x, y) in cells {
                let foot = tilt * Point::new(middle_of(x), middle_of(y));
                parts.extend(ring(similarity(size, 0.0, foot.into()), 4, place));
            }
        }
    }
    if cells_across % 2 == 1 && dice.chance(0.6) {
        parts.push(Part::new(Affine::scale(size), 1.0));
    }
    parts
}

/// `count` copies, spread evenly round the origin.
fn ring(first: Affine, count: u32, place: f64) -> Vec<Part> {
    let step = 360.0 / f64::from(count);
    let part = |index| Part::new(turn(step * f64::from(index)) * first, place);
    (0..count).map(part).collect()
}

/// Colours a ring from one end of the palette to the other and back, so that it has no seam.
fn rainbow(mut ring: Vec<Part>) -> Vec<Part> {
    let count = ring.len();
    for (index, part) in ring.iter_mut().enumerate() {
        let there = 2 * index;
        let back = 2 * (count - index) - 1;
        part.place = there.min(back) as f64 / (count - 1) as f64;
    }
    ring
}
