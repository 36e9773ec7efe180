//! The lesson's beats, and the dots of each.

use fern::{
    Scene, System,
    internal::{Orbit, Shape, SystemExt, bounding_box, ease},
};
use kurbo::{Point, Rect};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::copies::Copies;

/// The moves that are told in three beats each, and all that are told at all.
pub(super) const SLOW_MOVES: usize = 3;
const TOLD_MOVES: usize = 14;
/// The points after each beat of the rush.
pub(super) const RUSH: [usize; 4] = [100, 1000, 10_000, 100_000];

/// One step of the lesson. Moves count from 0, and rounds from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Beat {
    Start,
    Roll(usize),
    Choose(usize),
    Jump(usize),
    Rush(usize),
    Picture,
    Shape,
    Round(u32),
    Moral,
}

impl Beat {
    fn seconds(self) -> f64 {
        match self {
            Self::Roll(_) | Self::Choose(_) | Self::Rush(_) | Self::Round(2..=4) => 2.5,
            Self::Jump(SLOW_MOVES..) => 1.2,
            Self::Round(5..) => 0.5,
            _ => 4.0,
        }
    }
}

/// One move of the chaos game. The roll is a whole number of thousandths, as it is shown.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub roll: f64,
    pub map: usize,
}

/// Time runs from 0 to 1.
#[derive(Debug)]
pub struct Lesson {
    pub(super) system: System,
    pub(super) moves: Vec<Move>,
    /// The orbit from its start, each point with the map that made it.
    pub(super) points: Vec<(Point, usize)>,
    copies: Copies,
    /// Each with the time at which it ends.
    beats: Vec<(Beat, f64)>,
    seconds: f64,
    /// All that it needs in view.
    pub(crate) bounds: Rect,
}

impl Lesson {
    pub(crate) fn new(scene: &Scene, shape: Shape) -> Self {
        let (system, whole) = (scene.system(), scene.system().bounding_box());
        let margin = whole.size().max_side() / 10.0;
        let start = if whole.inflate(margin, margin).contains(Point::ZERO) {
            Point::ZERO
        } else {
            system.starting_point()
        };

        // A fair game may well begin dully. Of a few, take the one whose first moves show most maps and go somewhere.
        let games = (0..48).map(|seed| play(system, start, seed));
        let interest = |(moves, points): &(Vec<Move>, Vec<(Point, usize)>)| {
            let kinds = |count: usize| {
                (0..count)
                    .filter(|&at| moves[..at].iter().all(|m| m.map != moves[at].map))
                    .count()
            };
            let goes = |pair: &&[(Point, usize)]| pair[0].0.distance(pair[1].0) > margin;
            2 * points[..=SLOW_MOVES].windows(2).filter(goes).count()
                + kinds(SLOW_MOVES)
                + kinds(TOLD_MOVES)
        };
        let (moves, mut points) = games.max_by_key(interest).unwrap_or_default();
        let copies = Copies::new(system, shape);
        let bounds = bounding_box(points.iter().map(|point| point.0))
            .union(whole)
            .union(copies.room);
        points.extend(
            Orbit::new(system.choices(), points[TOLD_MOVES].0, scene.seed)
                .take(RUSH[3] - points.len()),
        );

        let mut beats = vec![Beat::Start];
        (0..SLOW_MOVES).for_each(|index| {
            beats.extend([Beat::Roll(index), Beat::Choose(index), Beat::Jump(index)])
        });
        beats.extend((SLOW_MOVES..TOLD_MOVES).map(Beat::Jump));
        beats.extend(
            [0, 1, 2, 3]
                .map(Beat::Rush)
                .into_iter()
                .chain([Beat::Picture, Beat::Shape]),
        );
        beats.extend((1..=copies.rounds).map(Beat::Round));
        beats.push(Beat::Moral);
        let (seconds, mut elapsed) = (beats.iter().map(|beat| beat.seconds()).sum::<f64>(), 0.0);
        let timed = |beat: Beat| {
            elapsed += beat.seconds();
            (beat, elapsed / seconds)
        };
        Self {
            system: system.clone(),
            moves,
            points,
            copies,
            beats: beats.into_iter().map(timed).collect(),
            seconds,
            bounds,
        }
    }

    pub(crate) fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The end of the beat `steps` from the one at `time`.
    pub(crate) fn step(&self, time: f64, steps: isize) -> f64 {
        self.beats[self
            .index_at(time)
            .saturating_add_signed(steps)
            .min(self.beats.len() - 1)]
        .1
    }

    /// The dots to draw, each with its map.
    pub(crate) fn dots(&mut self, time: f64) -> Vec<(Point, usize)> {
        let (beat, done) = self.beat_at(time);
        let count = match beat {
            Beat::Start => 1,
            Beat::Roll(index) | Beat::Choose(index) => index + 1,
            Beat::Jump(index) => index + 1 + usize::from(flight(done) == 1.0),
            Beat::Rush(stage) => {
                let before = stage
                    .checked_sub(1)
                    .map_or(TOLD_MOVES + 1, |earlier| RUSH[earlier])
                    as f64;
                (before * libm::pow(RUSH[stage] as f64 / before, done)).round() as usize
            }
            Beat::Picture => self.points.len(),
            Beat::Shape => return self.copies.dots(0, 1.0),
            Beat::Round(round) => {
                return self
                    .copies
                    .dots(round, if round < 5 { flight(done) } else { done });
            }
            Beat::Moral => return self.copies.dots(self.copies.rounds, 1.0),
        };
        self.points[..count].into()
    }

    fn index_at(&self, time: f64) -> usize {
        self.beats
            .partition_point(|beat| beat.1 < time)
            .min(self.beats.len() - 1)
    }

    /// With how much of it is done.
    pub(super) fn beat_at(&self, time: f64) -> (Beat, f64) {
        let (beat, end) = self.beats[self.index_at(time)];
        (
            beat,
            (1.0 - (end - time) * self.seconds / beat.seconds()).clamp(0.0, 1.0),
        )
    }
}

/// A movement takes the first half of its beat, and then rests.
pub(super) fn flight(done: f64) -> f64 {
    ease(2.0 * done)
}

/// The moves that are told, and their points from `start` on.
fn play(system: &System, start: Point, seed: u64) -> (Vec<Move>, Vec<(Point, usize)>) {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(seed);
    let game = Orbit::new(system.choices(), start, seed);
    let mut moves = Vec::new();
    let mut points = vec![(start, system.choices()[0].index)];
    for index in 0..TOLD_MOVES {
        let roll = f64::from(dice.random_range(0..1000u16)) / 1000.0;
        // A roll of 0.180 belongs to the share that the table shows as beginning there, however its sum was rounded.
        let chosen = game.chosen_by(roll + 1e-9);
        moves.push(Move {
            roll,
            map: chosen.index,
        });
        points.push((chosen.affine * points[index].0, chosen.index));
    }
    (moves, points)
}
