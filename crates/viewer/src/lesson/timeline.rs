//! The lesson's beats, and the dots of each.

use fern::{
    Corners, Scene, System, View,
    internal::{Shape, SystemExt, ViewExt, bounding_box, ease},
};
use kurbo::{Point, Rect, Size};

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
pub(super) const FIRST_QUICK_ROUND: u32 = 5;
/// Fewer quick rounds than this are one beat, and more are two.
const MANY_QUICK_ROUNDS: u32 = 6;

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
    /// Quick rounds, which are one step for a clicker. There are at least two.
    Rounds {
        first: u32,
        last: u32,
    },
    Moral,
}

impl Beat {
    /// A beat that brings a new idea takes longest.
    fn seconds(self) -> f64 {
        match self {
            Self::Jump(SLOW_MOVES..) => 1.2,
            Self::Rounds { first, last } => (0.5 * f64::from(last + 1 - first)).max(3.0),
            Self::Roll(_) | Self::Choose(_) | Self::Rush(_) => 2.5,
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
    /// The system as a game of corners, if it is one.
    pub(super) corners: Option<Corners>,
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
        let mut bounds = told.union(system.bounding_box()).union(copies.room);
        let corners = Corners::of(system.maps());
        for [x, y] in corners.iter().flat_map(Corners::targets) {
            bounds = bounds.union_pt(Point::new(x, y));
        }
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
            corners,
            game,
            copies,
            beats,
            seconds,
            bounds,
        }
    }

    pub(super) fn has_rule(&self) -> bool {
        !self.system.rule().is_empty()
    }

    pub(crate) fn seconds(&self) -> f64 {
        self.seconds
    }

    /// All that it needs on a screen of this size, with room for a ring or a corner's mark at the very edge.
    pub(crate) fn view(&self, screen: Size) -> View {
        let margin = RING_ROOM
            .max(1.3 * mark_radius(screen))
            .min(screen.min_side() / 4.0);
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
            Beat::Rounds { first, last } => {
                let rounds_done = done * f64::from(last + 1 - first);
                let whole = (rounds_done as u32).min(last - first);
                self.copies
                    .dots(first + whole, rounds_done - f64::from(whole))
            }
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

/// In CSS pixels: the radius of a corner's mark. It grows with the screen, for a projector.
pub fn mark_radius(screen: Size) -> f64 {
    (screen.min_side() / 36.0).max(11.0)
}

fn running_order(rounds: u32) -> Vec<Beat> {
    let mut beats = vec![Beat::Start];
    for index in 0..SLOW_MOVES {
        beats.extend([Beat::Roll(index), Beat::Choose(index), Beat::Jump(index)]);
    }
    beats.extend((SLOW_MOVES..TOLD_MOVES).map(Beat::Jump));
    beats.extend((0..RUSH.len()).map(Beat::Rush));
    beats.extend([Beat::Picture, Beat::Shape]);
    beats.extend((1..FIRST_QUICK_ROUND).map(Beat::Round));
    let mut first = FIRST_QUICK_ROUND;
    if rounds + 1 - first >= MANY_QUICK_ROUNDS {
        let last = (first + rounds) / 2;
        beats.push(Beat::Rounds { first, last });
        first = last + 1;
    }
    beats.push(Beat::Rounds {
        first,
        last: rounds,
    });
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
