//! The lesson's table and its sums.

use fern::{
    Corners,
    internal::{Choice, SystemExt, number_text},
};
use kurbo::Point;

use super::timeline::Lesson;
use crate::labels::{rounded, significant};

/// The most maps in the lesson's table.
const TABLE_ROWS: usize = 6;

impl Lesson {
    /// The game of corners, if it has no turn. A jump is then a weighted mean of two points, and needs no matrix.
    pub(super) fn straight_corners(&self) -> Option<&Corners> {
        self.corners.as_ref().filter(|game| game.turn() == 0.0)
    }

    /// To a thousandth of the picture.
    fn coordinate(&self, value: f64) -> String {
        signed(rounded(value, self.bounds.size().max_side() / 1500.0))
    }

    /// Where the game's dot with this index lies.
    pub(super) fn place(&self, index: usize) -> String {
        let Point { x, y } = self.game.dots[index].point;
        format!("({}, {})", self.coordinate(x), self.coordinate(y))
    }

    /// The two sums of a move, with its numbers put in.
    pub(super) fn arithmetic(&self, index: usize) -> [String; 2] {
        let map = self.game.moves[index].map;
        let factor = |value| bracketed_if_negative(self.coordinate(value));
        let from = self.game.dots[index].point;
        let to = self.game.dots[index + 1].point;
        let x = factor(from.x);
        let y = factor(from.y);
        let new_x = self.coordinate(to.x);
        let new_y = self.coordinate(to.y);

        if let Some(corners) = self.straight_corners() {
            let [corner_x, corner_y] = corners.targets()[map].map(factor);
            let jump = coefficient(corners.jump());
            let rest = coefficient(1.0 - corners.jump());
            return [
                format!("x′ = {rest} × {x} + {jump} × {corner_x} = {new_x}"),
                format!("y′ = {rest} × {y} + {jump} × {corner_y} = {new_y}"),
            ];
        }
        let [a, b, c, d, e, f] = self.coefficients(map);
        let sums = [
            format!("x′ = {a} × {x} + {b} × {y} + {e} = {new_x}"),
            format!("y′ = {c} × {x} + {d} × {y} + {f} = {new_y}"),
        ];
        sums.map(|sum| sum.replace("+ −", "− "))
    }

    fn coefficients(&self, map: usize) -> [String; 6] {
        self.system.maps()[map].coefficients().map(coefficient)
    }

    /// The rows of a page of the maps that are ever chosen: that with `map` on it. `told` is the move that is being
    /// told, if one is.
    pub(super) fn table(&self, told: Option<usize>, map: usize) -> Vec<(usize, [String; 7])> {
        let all = self.system.choices();
        let place = all.iter().position(|choice| choice.index == map);
        let page = place.unwrap_or(0) / TABLE_ROWS;

        let mut rows = Vec::new();
        for choice in all.iter().skip(page * TABLE_ROWS).take(TABLE_ROWS) {
            let rolls = match told {
                Some(index) => rolls_of(choice.index, &self.game.moves[index].choices),
                None if self.has_rule() => "by the rule".into(),
                None => rolls_of(choice.index, all),
            };
            rows.push((choice.index, self.row(choice.index, rolls)));
        }
        rows
    }

    fn row(&self, map: usize, rolls: String) -> [String; 7] {
        let mut cells: [String; 7] = Default::default();
        cells[0] = rolls;
        if let Some(corners) = self.straight_corners() {
            let [x, y] = corners.targets()[map];
            cells[1] = self.coordinate(x);
            cells[2] = self.coordinate(y);
        } else {
            cells[1..].clone_from_slice(&self.coefficients(map));
        }
        cells
    }
}

/// The rolls that choose a map. Each of the `choices` takes those from the running total of the probabilities on.
fn rolls_of(map: usize, choices: &[Choice]) -> String {
    let mut total = 0.0;
    for choice in choices {
        if choice.index == map {
            let from = number_text(rounded(total, 1e-3));
            let to = number_text(rounded(total + choice.probability, 1e-3));
            return format!("{from} to {to}");
        }
        total += choice.probability;
    }
    "barred".into()
}

fn bracketed_if_negative(number: String) -> String {
    if number.starts_with('−') {
        format!("({number})")
    } else {
        number
    }
}

/// To three digits, with a rounding error shown as 0.
pub(super) fn coefficient(value: f64) -> String {
    signed(significant(rounded(value, 1e-9), 3))
}

/// With a true minus sign in place of a hyphen.
fn signed(value: f64) -> String {
    number_text(value).replace('-', "−")
}
