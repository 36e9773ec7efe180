//! What the lesson says.

use fern::internal::{SystemExt, number_text};
use kurbo::Point;

use super::timeline::{Beat, Lesson, RUSH, SLOW_MOVES, flight};
use crate::labels::{counted, rounded, significant};

/// The most maps in the lesson's table.
const TABLE_ROWS: usize = 6;

#[derive(Debug, Default, PartialEq)]
pub struct Narration {
    pub caption: String,
    /// The map that has been chosen, and the sums for its x′ and y′.
    pub map: Option<usize>,
    pub arithmetic: [String; 2],
    /// From the present point to as far as its jump has come.
    pub arrow: Option<[Point; 2]>,
    /// For some of the maps: the index, and the rolls that choose it followed by a to f.
    pub table: Vec<(usize, [String; 7])>,
}

impl Lesson {
    pub fn narration(&self, time: f64) -> Narration {
        let (beat, done) = self.beat_at(time);
        let (index, map) = match beat {
            Beat::Start => (Some(0), None),
            Beat::Roll(index) => (Some(index), None),
            Beat::Choose(index) | Beat::Jump(index) => (Some(index), Some(self.moves[index].map)),
            _ => (None, None),
        };
        let jump = if let Beat::Jump(index) = beat {
            Some(index)
        } else {
            None
        };
        let reach = if jump.is_some() { flight(done) } else { 0.0 };
        Narration {
            caption: self.caption(beat),
            map,
            arithmetic: jump.map(|index| self.arithmetic(index)).unwrap_or_default(),
            arrow: index.map(|index| {
                [
                    self.points[index].0,
                    self.points[index].0.lerp(self.points[index + 1].0, reach),
                ]
            }),
            table: self.table(map.unwrap_or(0)),
        }
    }

    fn caption(&self, beat: Beat) -> String {
        let told = |index: usize| (self.moves[index].roll, self.moves[index].map + 1);
        match beat {
            Beat::Start => format!(
                "The chaos game starts with any point. Take {}.",
                self.place(0)
            ),
            Beat::Roll(index) => format!(
                "Roll a random number from 0 to 1. It is {:.3}.",
                told(index).0
            ),
            Beat::Choose(index) => {
                format!(
                    "{:.3} is among the rolls that choose map {}.",
                    told(index).0,
                    told(index).1
                )
            }
            Beat::Jump(index @ ..SLOW_MOVES) => {
                format!(
                    "Map {} takes the point to {}. Leave a dot.",
                    told(index).1,
                    self.place(index + 1)
                )
            }
            Beat::Jump(index) => {
                format!(
                    "Roll {:.3}, so map {}: to {}.",
                    told(index).0,
                    told(index).1,
                    self.place(index + 1)
                )
            }
            Beat::Rush(stage) => format!(
                "The same again, faster: up to {}.",
                counted(RUSH[stage] as u64, "point")
            ),
            Beat::Picture => "Chance chose every jump, yet the picture is always this one.".into(),
            Beat::Shape => "Why? Forget chance, and start with any shape at all.".into(),
            Beat::Round(1) => {
                let maps = counted(self.system.choices().len() as u64, "map");
                format!("Round 1: with {maps}, each makes its own copy of the shape.")
            }
            Beat::Round(2) => "Round 2: each map copies all of that picture.".into(),
            Beat::Round(round) => {
                format!("Round {round}: the shape shrinks, and only the arrangement stays.")
            }
            Beat::Moral => {
                "Any shape ends here: the one picture that is made of its own copies.".into()
            }
        }
    }

    /// To a thousandth of the picture.
    fn coordinate(&self, value: f64) -> String {
        signed(rounded(value, self.bounds.size().max_side() / 1500.0))
    }

    fn place(&self, index: usize) -> String {
        let Point { x, y } = self.points[index].0;
        format!("({}, {})", self.coordinate(x), self.coordinate(y))
    }

    fn arithmetic(&self, index: usize) -> [String; 2] {
        let [a, b, c, d, e, f] = self.system.maps()[self.moves[index].map]
            .coefficients()
            .map(coefficient);
        let (from, to) = (self.points[index].0, self.points[index + 1].0);
        let bracketed = |text: &str| {
            if text.starts_with('−') {
                format!("({text})")
            } else {
                text.into()
            }
        };
        let [x, y] = [from.x, from.y].map(|value| bracketed(&self.coordinate(value)));
        [("x", a, b, e, to.x), ("y", c, d, f, to.y)].map(|(name, of_x, of_y, shift, sum)| {
            let line = format!(
                "{name}′ = {of_x} × {x} + {of_y} × {y} + {shift} = {}",
                self.coordinate(sum)
            );
            line.replace("+ −", "− ")
        })
    }

    /// The rows of a page of the maps that can be chosen: that with `map` on it.
    fn table(&self, map: usize) -> Vec<(usize, [String; 7])> {
        let (choices, mut total, mut rows) = (self.system.choices(), 0.0, Vec::new());
        let page = choices
            .iter()
            .position(|choice| choice.index == map)
            .unwrap_or(0)
            / TABLE_ROWS;
        for (place, choice) in choices.iter().enumerate() {
            if place / TABLE_ROWS == page {
                let [from, to] = [total, total + choice.probability]
                    .map(|roll| number_text(rounded(roll, 1e-3)));
                let [a, b, c, d, e, f] = self.system.maps()[choice.index]
                    .coefficients()
                    .map(coefficient);
                rows.push((choice.index, [format!("{from} to {to}"), a, b, c, d, e, f]));
            }
            total += choice.probability;
        }
        rows
    }
}

fn coefficient(value: f64) -> String {
    signed(significant(rounded(value, 1e-9), 3))
}

fn signed(value: f64) -> String {
    number_text(value).replace('-', "−")
}
