//! All that goes with the lesson's dots at one moment.

use fern::internal::SystemExt;
use kurbo::Point;

use super::timeline::{Beat, Lesson, flight};

/// What goes with the lesson's dots at one moment.
#[derive(Debug, Default, PartialEq)]
pub struct Narration {
    pub caption: String,
    /// The map that has been chosen.
    pub map: Option<usize>,
    /// The maps that a rule bars from this move.
    pub barred: Vec<usize>,
    /// The sums for x′ and y′, during a jump.
    pub arithmetic: [String; 2],
    /// From the present point to as far as its jump has come.
    pub arrow: Option<[Point; 2]>,
    /// For some of the maps: the index, and the rolls that choose it followed by a to f.
    pub table: Vec<(usize, [String; 7])>,
    /// Whether the table has a corner's x and y in place of a to f. Its other cells are then empty.
    pub tabulates_corners: bool,
    /// In a game of corners, the points that are jumped to.
    pub corners: Vec<CornerMark>,
}

#[derive(Debug, PartialEq)]
pub struct CornerMark {
    pub map: usize,
    pub point: Point,
}

impl Lesson {
    pub(crate) fn narration(&self, time: f64) -> Narration {
        let (beat, done) = self.beat_at(time);
        let mut narration = Narration {
            caption: self.caption(beat),
            tabulates_corners: self.straight_corners().is_some(),
            corners: self.corner_marks(),
            ..Narration::default()
        };
        let told = match beat {
            Beat::Start => Some(0),
            Beat::Roll(index) | Beat::Choose(index) | Beat::Jump(index) => Some(index),
            _ => None,
        };
        if let Some(index) = told {
            narration.arrow = Some(self.arrow(index, 0.0));
            narration.barred = self.game.moves[index].barred(&self.system);
        }
        if let Beat::Choose(index) | Beat::Jump(index) = beat {
            narration.map = Some(self.game.moves[index].map);
        }
        if let Beat::Jump(index) = beat {
            narration.arrow = Some(self.arrow(index, flight(done)));
            narration.arithmetic = self.arithmetic(index);
        }
        narration.table = self.table(told, narration.map.unwrap_or(0));
        narration
    }

    /// The first `share` of a move's jump.
    fn arrow(&self, index: usize, share: f64) -> [Point; 2] {
        let from = self.game.dots[index].point;
        let to = self.game.dots[index + 1].point;
        [from, from.lerp(to, share)]
    }

    /// A corner that is never chosen has no mark.
    fn corner_marks(&self) -> Vec<CornerMark> {
        let Some(corners) = &self.corners else {
            return Vec::new();
        };
        let targets = corners.targets();
        let mut marks = Vec::new();
        for choice in self.system.choices() {
            let [x, y] = targets[choice.index];
            marks.push(CornerMark {
                map: choice.index,
                point: Point::new(x, y),
            });
        }
        marks
    }
}
