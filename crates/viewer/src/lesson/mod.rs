//! A narrated lesson in two parts: the chaos game a step at a time, and then why it draws what it does.

mod copies;
mod words;

use kurbo::{Point, Rect};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use copies::Copies;
pub(crate) use words::Narration;

use crate::{
    motion::ease,
    scene::{Scene, Shape},
    system::{Orbit, System, hull},
};

/// The moves that are told in three beats each, and all that are told at all.
const SLOW_MOVES: usize = 3;
const TOLD_MOVES: usize = 14;
/// The points after each beat of the rush.
const RUSH: [usize; 4] = [100, 1000, 10_000, 100_000];

/// One step of the lesson. Moves count from 0, and rounds from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Beat {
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
struct Move {
    roll: f64,
    map: usize,
}

/// Time runs from 0 to 1.
#[derive(Debug)]
pub(crate) struct Lesson {
    system: System,
    moves: Vec<Move>,
    /// The orbit from its start, each point with the map that made it.
    points: Vec<(Point, usize)>,
    copies: Copies,
    /// Each with the time at which it ends.
    beats: Vec<(Beat, f64)>,
    seconds: f64,
    /// All that it needs in view.
    pub(super) bounds: Rect,
}

impl Lesson {
    pub(super) fn new(scene: &Scene, shape: Shape) -> Self {
        let (system, whole) = (scene.system(), scene.system().attractor().bounds);
        let margin = whole.size().max_side() / 10.0;
        let start = if whole.inflate(margin, margin).contains(Point::ZERO) {
            Point::ZERO
        } else {
            system.attractor().start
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
        let bounds = hull::bounding_box(points.iter().map(|point| point.0))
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

    pub(super) fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The end of the beat `steps` from the one at `time`.
    pub(super) fn step(&self, time: f64, steps: isize) -> f64 {
        self.beats[self
            .index_at(time)
            .saturating_add_signed(steps)
            .min(self.beats.len() - 1)]
        .1
    }

    /// The dots to draw, each with its map.
    pub(super) fn dots(&mut self, time: f64) -> Vec<(Point, usize)> {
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
    fn beat_at(&self, time: f64) -> (Beat, f64) {
        let (beat, end) = self.beats[self.index_at(time)];
        (
            beat,
            (1.0 - (end - time) * self.seconds / beat.seconds()).clamp(0.0, 1.0),
        )
    }
}

/// A movement takes the first half of its beat, and then rests.
fn flight(done: f64) -> f64 {
    ease(2.0 * done)
}

/// The moves that are told, and their points from `start` on.
fn play(system: &System, start: Point, seed: u64) -> (Vec<Move>, Vec<(Point, usize)>) {
    let (mut random, choices) = (Xoshiro256PlusPlus::seed_from_u64(seed), system.choices());
    let (mut moves, mut points) = (Vec::new(), vec![(start, choices[0].index)]);
    for index in 0..TOLD_MOVES {
        let (roll, mut total) = (f64::from(random.random_range(0..1000u16)) / 1000.0, 0.0);
        let chosen = choices.iter().find(|choice| {
            total += choice.probability;
            roll + 1e-9 < total
        });
        let chosen = chosen.unwrap_or(&choices[choices.len() - 1]);
        moves.push(Move {
            roll,
            map: chosen.index,
        });
        points.push((chosen.affine * points[index].0, chosen.index));
    }
    (moves, points)
}
