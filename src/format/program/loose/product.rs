//! The general formula by which a program applies a matrix and a shift: `A @ v + b`, `A * (v - b)` or `v @ A[k] + b[k]`.
//!
//! Its meaning is found by giving its names the numbers of one map, and evaluating it.

use super::{
    constants::assignments,
    formula::{Formula, coordinates_of},
    neighbours::Text,
    place::{Place, stem_and_number},
};
use crate::format::{
    program::{
        evaluator::{Machine, TableKind, Value},
        syntax::{CodeKind, Expr, ExprKind, Name, Statement},
    },
    rounding::tidy,
};

/// The most tokens in a general formula, and the most steps that it takes to evaluate.
const MAX_TOKENS: usize = 48;
const FUEL: usize = 2000;

pub(super) struct Product<'t> {
    /// `None` if the text has no such formula.
    formula: Option<&'t Expr>,
    matrix_stem: Name,
    shift_stem: Name,
}

impl<'t> Product<'t> {
    /// The first formula that has both these names, with any number after them or none.
    pub fn find(text: &Text<'t>, matrix: &str, shift: &str) -> Self {
        let [matrix_stem, shift_stem] =
            [matrix, shift].map(|name| Name::from(stem_and_number(name).0));
        let has_stem = |formula: &Expr, stem: &str| {
            formula
                .tokens
                .clone()
                .any(|at| stem_and_number(text.program.text(at)).0 == stem)
        };
        let mut formulas = text.formulas.iter().copied();
        let formula = formulas
            .find(|formula| has_stem(formula, &matrix_stem) && has_stem(formula, &shift_stem));
        Self {
            formula,
            matrix_stem,
            shift_stem,
        }
    }

    /// The a to f of the map with this matrix and this shift. Without a formula, that is `A v + b`.
    pub fn map(&self, text: &Text, matrix: [f64; 4], shift: [f64; 2]) -> [f64; 6] {
        let [a, b, c, d] = matrix;
        self.evaluated(text, matrix, shift)
            .unwrap_or([a, b, c, d, shift[0], shift[1]])
    }

    fn evaluated(&self, text: &Text, matrix: [f64; 4], shift: [f64; 2]) -> Option<[f64; 6]> {
        let formula = self.formula?;
        let program = text.program;
        let mut machine = Machine::new(program, text.outline, FUEL);
        let mut array = |items: Vec<Value>| machine.new_table(TableKind::Array, items);
        let rows = matrix
            .chunks(2)
            .map(|row| array(row.iter().copied().map(Value::known).collect()))
            .collect();
        let matrix = array(rows);
        let shift = array(shift.map(Value::known).into());

        for at in formula
            .tokens
            .clone()
            .filter(|&at| program.tokens[at].kind == CodeKind::Word)
        {
            let name = program.text(at);
            let mut value = match stem_and_number(name).0 {
                stem if stem == &*self.matrix_stem => matrix.clone(),
                stem if stem == &*self.shift_stem => shift.clone(),
                _ => continue,
            };
            // In `A[k]`, the name is that of a list of matrices.
            if matches!(program.text(at + 1), "[" | "{") {
                machine.declare(
                    &program.text(at + 2).into(),
                    Value::known(program.language.first_index() as f64),
                );
                value = machine.new_table(TableKind::List, vec![value]);
            }
            machine.declare(&name.into(), value);
        }

        let value = machine.evaluate(formula);
        let coordinates = coordinates_of(&mut machine, &value)?;
        let point = Formula {
            coordinates,
            targets: None,
            overwritten: None,
            place: Place::default(),
            is_outcome: false,
        };
        let mut names = point.unknowns();
        names.sort();
        Some(point.coefficients(&names.try_into().ok()?).map(tidy))
    }
}

/// The values of the assignments that are short enough to be a general formula.
pub(super) fn candidates(body: &[Statement]) -> Vec<&Expr> {
    /// With a limit, the search for one takes a fixed time.
    const MAX_CANDIDATES: usize = 512;

    let values = assignments(body)
        .into_iter()
        .map(|assignment| &assignment.value);
    values
        .filter(|value| {
            value.tokens.len() <= MAX_TOKENS
                && matches!(value.kind, ExprKind::Binary(..) | ExprKind::Call(..))
        })
        .take(MAX_CANDIDATES)
        .collect()
}
