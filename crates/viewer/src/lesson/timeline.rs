//! The lesson's beats, and the dots of each.

use fern::{
    Scene, System, View,
    internal::{Shape, SystemExt, ViewExt, bounding_box, ease},
};
use kurbo::{Rect, Size};

use super::{
    copies::Copies,
    game::{Game, SLOW_MOVES, TOLD_MOVES},
};
use crate::dot::Dot;

/// The points after each beat of the rush.
pub(super) const RUSH: [usize; 4] = [100, 1000, 10_000, 100_000];
/// In CSS pixels: how far the ring round the present point reaches, with its stroke.
const RING_ROOM: f64 = 15.0;
/// From this round on, the copies move quickly and without a rest.
const FIRST_QUICK_ROUND: u32 = 5;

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
    /// A beat that brings a new idea takes longest.
    fn seconds(self) -> f64 {
        match self {
            Self::Jump(SLOW_MOVES..) => 1.2,
            Self::Round(FIRST_QUICK_ROUND..) => 0.5,
            Self::Roll(_) | Self::Choose(_) | Self::Rush(_) | Self::Round(2..) => 2.5,
            _ => 4.0,
        }
    }
}

#[derive(Debug)]
struct TimedBeat {
    beat: Beat,
    end: f64,
}

/// The whole lesson. Its time runs from 0 to 1.
#[derive(Debug)]
pub(crate) struct Lesson {
    pub(super) system: System,
    pub(super) game: Game,
    copies: Copies,
    beats: Vec<TimedBeat>,
    seconds: f64,
    /// All that it needs in view.
    pub(super) bounds: Rect,
}

impl Lesson {
    pub(crate) fn new(scene: &Scene, shape: Shape) -> Self {
        let system = scene.system();
        let copies = Copies::new(system, shape);
        let mut game = Game::most_instructive(system);
        let told = bounding_box(game.dots.iter().map(|dot| dot.point));
        let bounds = told.union(system.bounding_box()).union(copies.room);
        game.play_on(system, scene.seed, RUSH[RUSH.len() - 1]);

        let order = running_order(copies.rounds);
        let seconds: f64 = order.iter().map(|beat| beat.seconds()).sum();
        let mut beats = Vec::new();
        let mut elapsed = 0.0;
        for beat in order {
            elapsed += beat.seconds();
            let end = elapsed / seconds;
            beats.push(TimedBeat { beat, end });
        }
        Self {
            system: system.clone(),
            game,
            copies,
            beats,
            seconds,
            bounds,
        }
    }

    pub(crate) fn seconds(&self) -> f64 {
        self.seconds
    }

    /// All that it needs on a screen of this size, with room for a ring round a point at the very edge.
    pub(crate) fn view(&self, screen: Size) -> View {
        let margin = RING_ROOM.min(screen.min_side() / 4.0);
        let inner = screen - Size::new(2.0 * margin, 2.0 * margin);
        let view = View::around(self.bounds, inner.aspect_ratio_width());
        view.at_least(view.height() * screen.height / inner.height)
    }

    /// The end of the beat `steps` from the one at `time`.
    pub(crate) fn step(&self, time: f64, steps: isize) -> f64 {
        let index = self.index_at(time).saturating_add_signed(steps);
        self.beats[index.min(self.beats.len() - 1)].end
    }

    /// The dots to draw.
    pub(crate) fn dots(&mut self, time: f64) -> Vec<Dot> {
        let (beat, done) = self.beat_at(time);
        let orbit = &self.game.dots;
        match beat {
            Beat::Start => orbit[..1].to_vec(),
            Beat::Jump(index) if flight(done) == 1.0 => orbit[..=index + 1].to_vec(),
            Beat::Roll(index) | Beat::Choose(index) | Beat::Jump(index) => orbit[..=index].to_vec(),
            Beat::Rush(index) => orbit[..rush_count(index, done)].to_vec(),
            Beat::Picture => orbit.clone(),
            Beat::Shape => self.copies.dots(0, 1.0),
            Beat::Round(round @ FIRST_QUICK_ROUND..) => self.copies.dots(round, done),
            Beat::Round(round) => self.copies.dots(round, flight(done)),
            Beat::Moral => self.copies.dots(self.copies.rounds, 1.0),
        }
    }

    /// The beat at `time`, and the share of it that is done.
    pub(super) fn beat_at(&self, time: f64) -> (Beat, f64) {
        let TimedBeat { beat, end } = self.beats[self.index_at(time)];
        let seconds_left = (end - time) * self.seconds;
        let done = 1.0 - seconds_left / beat.seconds();
        (beat, done.clamp(0.0, 1.0))
    }

    fn index_at(&self, time: f64) -> usize {
        let finished = self.beats.partition_point(|beat| beat.end < time);
        finished.min(self.beats.len() - 1)
    }
}

fn running_order(rounds: u32) -> Vec<Beat> {
    let mut beats = vec![Beat::Start];
    for index in 0..SLOW_MOVES {
        beats.extend([Beat::Roll(index), Beat::Choose(index), Beat::Jump(index)]);
    }
    beats.extend((SLOW_MOVES..TOLD_MOVES).map(Beat::Jump));
    beats.extend((0..RUSH.len()).map(Beat::Rush));
    beats.extend([Beat::Picture, Beat::Shape]);
    beats.extend((1..=rounds).map(Beat::Round));
    beats.push(Beat::Moral);
    beats
}

/// The dots in a beat of the rush. They grow exponentially, from the last beat's count to this one's.
fn rush_count(index: usize, done: f64) -> usize {
    let before = if index == 0 {
        TOLD_MOVES + 1
    } else {
        RUSH[index - 1]
    };
    let growth = RUSH[index] as f64 / before as f64;
    (before as f64 * libm::pow(growth, done)).round() as usize
}

/// How far a movement has come. It takes the first half of its beat, and then rests.
pub(super) fn flight(done: f64) -> f64 {
    ease(2.0 * done)
}
