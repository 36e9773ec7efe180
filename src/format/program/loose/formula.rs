//! A map that is written as two formulas, or as one whose value is a point.

use std::ops::Range;

use super::place::Place;
use crate::format::program::{
    axis::{Axis, are_x_and_y, axis_of},
    evaluator::{Machine, Number, Symbol, Value},
    syntax::{Expr, Language, Name, Part, Program, walk_expression},
};

#[derive(Clone)]
pub(super) struct Formula {
    /// The new x and the new y. Their unknowns are names from outside.
    pub coordinates: [Number; 2],
    /// What those are assigned to, if each has its own statement.
    pub targets: Option<[Name; 2]>,
    /// Which of the two is stored while the other's formula still needs its old value, if one is.
    pub overwritten: Option<usize>,
    pub place: Place,
    /// Whether it is in a branch, or is what a function returns.
    pub is_outcome: bool,
}

/// An assignment that may be one of a map's two formulas.
#[derive(Clone)]
pub(super) struct Half {
    pub target: Name,
    pub value: Number,
    pub expression: Expr,
    pub tokens: Range<usize>,
    pub statement: usize,
}

/// Whether a number is an affine function of at most two names.
pub(super) fn is_affine(number: &Number) -> bool {
    let is_name = |symbol: &Symbol| matches!(symbol, Symbol::Outside(_));
    number.lost.is_none()
        && number.terms.len() <= 2
        && number.terms.iter().all(|term| is_name(&term.symbol))
}

/// The two coordinates of a value that is a point which depends on some names. It may have a constant third.
pub(super) fn coordinates_of(machine: &mut Machine, value: &Value) -> Option<[Number; 2]> {
    let size = machine.table(value.table()?).size();
    if !(1..=3).contains(&size) {
        return None;
    }
    match &machine.flattened(value)[..] {
        [x, y] => pair(x, y),
        [x, y, third] if third.constant().is_some() => pair(x, y),
        _ => None,
    }
}

/// Two values as a point, if they are affine and not both constant.
pub(super) fn pair(x: &Value, y: &Value) -> Option<[Number; 2]> {
    let coordinates = [x.number()?.clone(), y.number()?.clone()];
    let has_unknown = coordinates
        .iter()
        .any(|coordinate| !coordinate.terms.is_empty());
    (has_unknown && coordinates.iter().all(is_affine)).then_some(coordinates)
}

impl Formula {
    /// The map of two assignments, if one is to an x and the other to a y.
    pub fn of_halves(program: &Program, first: &Half, second: &Half, place: Place) -> Option<Self> {
        // The new x may wait in a variable of any name until the new y is known.
        let is_waiting = axis_of(&first.target).is_none()
            && axis_of(&second.target) == Some(Axis::Y)
            && first.value.terms.len() == 2;
        let is_in_order = is_waiting || are_x_and_y(&first.target, &second.target);
        if !is_in_order && !are_x_and_y(&second.target, &first.target) {
            return None;
        }
        let [x, y] = if is_in_order {
            [first, second]
        } else {
            [second, first]
        };
        let needs_first = mentions(program, &second.expression, &first.target);
        // Two constants are no map, unless a handout writes them out as one: `0*x + 0*y + 1`.
        let is_written_out = |half: &Half| {
            let has = |name: &str| mentions(program, &half.expression, &name.into());
            program.language == Language::Prose && is_affine(&half.value) && has("x") && has("y")
        };
        let coordinates = if is_written_out(x) && is_written_out(y) {
            [x.value.clone(), y.value.clone()]
        } else {
            pair(
                &Value::Number(x.value.clone()),
                &Value::Number(y.value.clone()),
            )?
        };
        Some(Self {
            coordinates,
            targets: Some([x.target.clone(), y.target.clone()]),
            overwritten: needs_first.then_some(usize::from(!is_in_order)),
            place: Place {
                tokens: first.tokens.start..second.tokens.end,
                statement: first.statement,
                ..place
            },
            is_outcome: false,
        })
    }

    /// The names that it depends on, each once.
    pub fn unknowns(&self) -> Vec<Name> {
        let mut names = Vec::new();
        for term in self
            .coordinates
            .iter()
            .flat_map(|coordinate| &coordinate.terms)
        {
            if let Symbol::Outside(name) = &term.symbol
                && !names.contains(name)
            {
                names.push(name.clone());
            }
        }
        names
    }

    /// Its a to f, where these names are x and y.
    pub fn coefficients(&self, names: &[Name; 2]) -> [f64; 6] {
        let [x, y] = names.clone().map(Symbol::Outside);
        let [u, v] = &self.coordinates;
        [
            u.factor(&x),
            u.factor(&y),
            v.factor(&x),
            v.factor(&y),
            u.constant,
            v.constant,
        ]
    }
}

fn mentions(program: &Program, expression: &Expr, spelling: &Name) -> bool {
    let mut is_mentioned = false;
    walk_expression(expression, &mut |part| {
        let Part::Expression(part) = part else {
            return false;
        };
        is_mentioned |= part.last_name().is_some() && program.spelling(&part.tokens) == *spelling;
        true
    });
    is_mentioned
}
