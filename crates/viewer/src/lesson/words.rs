//! What the lesson says.

use fern::internal::{SystemExt, number_text};
use kurbo::Point;

use super::{
    game::{Move, SLOW_MOVES},
    timeline::{Beat, Lesson, RUSH, flight},
};
use crate::labels::{counted, rounded, significant};

/// The most maps in the lesson's table.
const TABLE_ROWS: usize = 6;

/// What goes with the lesson's dots at one moment.
#[derive(Debug, Default, PartialEq)]
pub struct Narration {
    pub caption: String,
    /// The map that has been chosen.
    pub map: Option<usize>,
    /// The sums for x′ and y′, during a jump.
    pub arithmetic: [String; 2],
    /// From the present point to as far as its jump has come.
    pub arrow: Option<[Point; 2]>,
    /// For some of the maps: the index, and the rolls that choose it followed by a to f.
    pub table: Vec<(usize, [String; 7])>,
}

impl Lesson {
    pub(crate) fn narration(&self, time: f64) -> Narration {
        let (beat, done) = self.beat_at(time);
        let mut narration = Narration {
            caption: self.caption(beat),
            ..Narration::default()
        };
        match beat {
            Beat::Start => narration.arrow = Some(self.arrow(0, 0.0)),
            Beat::Roll(index) => narration.arrow = Some(self.arrow(index, 0.0)),
            Beat::Choose(index) => {
                narration.arrow = Some(self.arrow(index, 0.0));
                narration.map = Some(self.game.moves[index].map);
            }
            Beat::Jump(index) => {
                narration.arrow = Some(self.arrow(index, flight(done)));
                narration.map = Some(self.game.moves[index].map);
                narration.arithmetic = self.arithmetic(index);
            }
            _ => {}
        }
        narration.table = self.table(narration.map.unwrap_or(0));
        narration
    }

    /// The first `share` of a move's jump.
    fn arrow(&self, index: usize, share: f64) -> [Point; 2] {
        let from = self.game.dots[index].point;
        let to = self.game.dots[index + 1].point;
        [from, from.lerp(to, share)]
    }

    fn caption(&self, beat: Beat) -> String {
        match beat {
            Beat::Start => {
                let place = self.place(0);
                format!("The chaos game starts with any point. Take {place}.")
            }
            Beat::Roll(index) => {
                let roll = self.game.moves[index].roll;
                format!("Roll a random number from 0 to 1. It is {roll:.3}.")
            }
            Beat::Choose(index) => {
                let Move { roll, map } = self.game.moves[index];
                format!("{roll:.3} is among the rolls that choose map {}.", map + 1)
            }
            Beat::Jump(index) => {
                let Move { roll, map } = self.game.moves[index];
                let place = self.place(index + 1);
                if index < SLOW_MOVES {
                    format!("Map {} takes the point to {place}. Leave a dot.", map + 1)
                } else {
                    format!("Roll {roll:.3}, so map {}: to {place}.", map + 1)
                }
            }
            Beat::Rush(index) => {
                let points = counted(RUSH[index] as u64, "point");
                format!("The same again, faster: up to {points}.")
            }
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
        let Point { x, y } = self.game.dots[index].point;
        format!("({}, {})", self.coordinate(x), self.coordinate(y))
    }

    /// The two sums of a move, with its numbers put in.
    fn arithmetic(&self, index: usize) -> [String; 2] {
        let [a, b, c, d, e, f] = self.coefficients(self.game.moves[index].map);
        let from = self.game.dots[index].point;
        let to = self.game.dots[index + 1].point;
        let x = bracketed_if_negative(self.coordinate(from.x));
        let y = bracketed_if_negative(self.coordinate(from.y));
        let new_x = self.coordinate(to.x);
        let new_y = self.coordinate(to.y);
        let sums = [
            format!("x′ = {a} × {x} + {b} × {y} + {e} = {new_x}"),
            format!("y′ = {c} × {x} + {d} × {y} + {f} = {new_y}"),
        ];
        sums.map(|sum| sum.replace("+ −", "− "))
    }

    fn coefficients(&self, map: usize) -> [String; 6] {
        self.system.maps()[map].coefficients().map(coefficient)
    }

    /// The rows of a page of the maps that can be chosen: that with `map` on it.
    fn table(&self, map: usize) -> Vec<(usize, [String; 7])> {
        let choices = self.system.choices();
        let chosen = choices.iter().position(|choice| choice.index == map);
        let page = chosen.unwrap_or(0) / TABLE_ROWS;

        // Each map takes the rolls from the running total of the probabilities on.
        let mut total = 0.0;
        let mut rows = Vec::new();
        for (place, choice) in choices.iter().enumerate() {
            if place / TABLE_ROWS == page {
                let from = number_text(rounded(total, 1e-3));
                let to = number_text(rounded(total + choice.probability, 1e-3));
                let [a, b, c, d, e, f] = self.coefficients(choice.index);
                rows.push((choice.index, [format!("{from} to {to}"), a, b, c, d, e, f]));
            }
            total += choice.probability;
        }
        rows
    }
}

fn bracketed_if_negative(number: String) -> String {
    if number.starts_with('−') {
        format!("({number})")
    } else {
        number
    }
}

/// To three digits, with a rounding error shown as 0.
fn coefficient(value: f64) -> String {
    signed(significant(rounded(value, 1e-9), 3))
}

/// With a true minus sign in place of a hyphen.
fn signed(value: f64) -> String {
    number_text(value).replace('-', "−")
}
