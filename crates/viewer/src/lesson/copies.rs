//! The lesson's second part: a shape, copied by all the maps round after round.
//!
//! The shape is a crowd of dots. In each round every dot goes to one of the copies, so that together they fill them all.

use fern::{
    System, View,
    internal::{Choice, Orbit, Shape, SystemExt, ViewExt, stretches},
};
use kurbo::{Point, Rect, Size, Vec2};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

const DOTS: usize = 60_000;

#[derive(Debug)]
pub(super) struct Copies {
    choices: Vec<Choice>,
    shape: Vec<(Point, usize)>,
    /// The square that the shape fills.
    pub room: Rect,
    /// After this many, the shape can hardly be seen.
    pub rounds: u32,
    /// The last round that was worked out, and the dots after it.
    kept: (u32, Vec<(Point, usize)>),
}

impl Copies {
    pub fn new(system: &System, shape: Shape) -> Self {
        let (whole, choices) = (
            View::around(system.bounding_box(), 1.0),
            system.choices().to_vec(),
        );
        let room = Rect::from_center_size(whole.centre(), Size::new(0.7, 0.7) * whole.height());
        let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
        let trials = std::iter::repeat_with(|| Vec2::new(random.random(), random.random()));
        let dots = trials
            .filter(|&at| covers(shape, at))
            .map(|at| (room.origin() + at * room.width(), usize::MAX));
        let shape: Vec<(Point, usize)> = dots.take(DOTS).collect();

        let slowest = choices
            .iter()
            .map(|choice| stretches(choice.affine).0)
            .fold(0.1, f64::max)
            .min(0.9);
        Self {
            rounds: (libm::log(0.005) / libm::log(slowest)).clamp(5.0, 40.0) as u32,
            kept: (0, shape.clone()),
            choices,
            shape,
            room,
        }
    }

    /// The dots when a share of `round` is `done`. Those of the shape itself have no map, which is `usize::MAX`.
    pub fn dots(&mut self, round: u32, done: f64) -> Vec<(Point, usize)> {
        let Some(before) = round.checked_sub(1) else {
            return self.shape.clone();
        };
        if self.kept.0 > before {
            self.kept = (0, self.shape.clone());
        }
        while self.kept.0 < before {
            self.kept = (self.kept.0 + 1, self.next(1.0));
        }
        self.next(done)
    }

    /// The kept dots, a `share` of the way to their places after one more round.
    fn next(&self, share: f64) -> Vec<(Point, usize)> {
        let mut game = Orbit::new(&self.choices, Point::ZERO, u64::from(self.kept.0) + 1);
        let moved = |&(point, _): &(Point, usize)| {
            let choice = game.choose();
            (point.lerp(choice.affine * point, share), choice.index)
        };
        self.kept.1.iter().map(moved).collect()
    }
}

/// Whether a shape covers a point of the unit square.
fn covers(shape: Shape, Vec2 { x, y }: Vec2) -> bool {
    let from = |centre_x: f64, centre_y: f64| Vec2::new(x - centre_x, y - centre_y).length();
    match shape {
        Shape::Square => true,
        Shape::Face => {
            let is_mouth = y < 0.42 && (0.25..0.33).contains(&from(0.5, 0.5));
            from(0.5, 0.5) < 0.5 && from(0.33, 0.64) > 0.08 && from(0.67, 0.64) > 0.08 && !is_mouth
        }
        Shape::Letter => {
            x > 0.2 && (x < 0.38 || (y > 0.82 && x < 0.85) || ((0.44..0.6).contains(&y) && x < 0.7))
        }
    }
}
