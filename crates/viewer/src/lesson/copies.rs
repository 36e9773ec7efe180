//! The lesson's second part: a shape, copied by all the maps round after round. That is Hutchinson's operator.
//!
//! The shape is a crowd of dots. In each round every dot goes to one of the copies, so that together they fill them all.

use fern::{
    System, View,
    internal::{Choice, Shape, SystemExt, ViewExt, stretches},
};
use kurbo::{Point, Rect, Size};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use crate::dot::Dot;

const DOTS: usize = 60_000;
/// The shape's side, as a share of a view of the whole attractor.
const SHAPE_SIZE: f64 = 0.7;
/// The rounds go on until the largest copy has shrunk to this share, though within the limits below.
const LAST_SIZE: f64 = 0.005;
const FEWEST_ROUNDS: f64 = 6.0;
const MOST_ROUNDS: f64 = 40.0;

#[derive(Debug)]
pub(super) struct Copies {
    system: System,
    shape: Vec<Dot>,
    /// What a rule remembers of each dot at the start. Those of one orbit give every state its due share.
    first_states: Vec<usize>,
    /// The square that the shape fills.
    pub room: Rect,
    /// After this many, the shape can hardly be seen.
    pub rounds: u32,
    /// The last round that was worked out, and the dots after it. Playing forwards need not start from the shape.
    cached_round: u32,
    cached_dots: Vec<Dot>,
    cached_states: Vec<usize>,
}

impl Copies {
    pub fn new(system: &System, shape: Shape) -> Self {
        let whole = View::around(system.bounding_box(), 1.0);
        let side = SHAPE_SIZE * whole.height();
        let room = Rect::from_center_size(whole.centre(), Size::new(side, side));
        let shape = scatter(shape, room);
        let mut game = system.orbit_from(Point::ZERO, 0);
        let first_states: Vec<usize> = (0..DOTS).map(|_| game.choose().next_state).collect();
        Self {
            system: system.clone(),
            cached_states: first_states.clone(),
            first_states,
            room,
            rounds: rounds_needed(system.choices()),
            cached_round: 0,
            cached_dots: shape.clone(),
            shape,
        }
    }

    /// The dots when a share of `round` is `done`. Round 0 is the shape itself.
    pub fn dots(&mut self, round: u32, done: f64) -> Vec<Dot> {
        if round == 0 {
            return self.shape.clone();
        }
        if self.cached_round >= round {
            self.cached_round = 0;
            self.cached_dots = self.shape.clone();
            self.cached_states = self.first_states.clone();
        }
        while self.cached_round + 1 < round {
            (self.cached_dots, self.cached_states) = self.next_round(1.0);
            self.cached_round += 1;
        }
        let (dots, _) = self.next_round(done);
        dots
    }

    /// The cached dots, a `share` of the way to their places after one more round, and their states there.
    fn next_round(&self, share: f64) -> (Vec<Dot>, Vec<usize>) {
        // The round is the seed, so a dot heads for the same copy in every frame.
        let seed = u64::from(self.cached_round) + 1;
        let mut game = self.system.orbit_from(Point::ZERO, seed);
        let mut dots = self.cached_dots.clone();
        let mut states = self.cached_states.clone();
        for (dot, state) in dots.iter_mut().zip(&mut states) {
            game.resume_from(dot.point, *state);
            let choice = game.choose();
            dot.point = dot.point.lerp(choice.affine * dot.point, share);
            dot.map = choice.index;
            *state = choice.next_state;
        }
        (dots, states)
    }
}

/// If no map stretches by more than s, then after n rounds no copy is larger than sⁿ. This solves sⁿ = `LAST_SIZE`.
fn rounds_needed(choices: &[Choice]) -> u32 {
    // Keeping s from 0.1 to 0.9 keeps its logarithm finite and negative.
    let mut largest: f64 = 0.1;
    for choice in choices {
        let (stretch, _) = stretches(choice.affine);
        largest = largest.max(stretch);
    }
    let rounds = libm::log(LAST_SIZE) / libm::log(largest.min(0.9));
    rounds.clamp(FEWEST_ROUNDS, MOST_ROUNDS) as u32
}

/// Dots spread evenly over a shape, by rejection sampling.
fn scatter(shape: Shape, room: Rect) -> Vec<Dot> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut dots = Vec::with_capacity(DOTS);
    while dots.len() < DOTS {
        let trial = Point::new(random.random(), random.random());
        if covers(shape, trial) {
            let point = room.origin() + trial.to_vec2() * room.width();
            dots.push(Dot {
                point,
                map: Dot::NO_MAP,
            });
        }
    }
    dots
}

/// Whether a shape covers a point of the unit square.
fn covers(shape: Shape, point: Point) -> bool {
    let Point { x, y } = point;
    match shape {
        Shape::Square => true,
        Shape::Face => {
            let radius = point.distance(Point::new(0.5, 0.5));
            let is_left_eye = point.distance(Point::new(0.33, 0.64)) <= 0.08;
            let is_right_eye = point.distance(Point::new(0.67, 0.64)) <= 0.08;
            let is_mouth = y < 0.42 && (0.25..0.33).contains(&radius);
            radius < 0.5 && !is_left_eye && !is_right_eye && !is_mouth
        }
        // An F, which shows every turn and every mirroring.
        Shape::Letter => {
            let is_stem = x < 0.38;
            let is_top_bar = y > 0.82 && x < 0.85;
            let is_middle_bar = (0.44..0.6).contains(&y) && x < 0.7;
            x > 0.2 && (is_stem || is_top_bar || is_middle_bar)
        }
    }
}
