//! Telling which variables are constants, where the order in which statements run is not known.

use std::collections::BTreeMap;

use crate::format::program::{
    evaluator::{Machine, Value},
    syntax::{Assignment, Expr, ExprKind, Name, Part, Program, Statement, walk_block},
};

/// A variable of one of these names is the point, even if the text shows only its first value.
const COORDINATE_NAMES: [&str; 2] = ["x", "y"];
const POINT_NAMES: [&str; 7] = ["x", "v", "p", "z", "pt", "pos", "point"];

/// How often each variable is given a value, by its spelling.
#[derive(Default)]
pub(super) struct AssignmentCounts(BTreeMap<Name, usize>);

impl AssignmentCounts {
    pub fn new(program: &Program, block: &[Statement]) -> Self {
        let mut counts = BTreeMap::new();
        for assignment in assignments(block) {
            // A declaration without a value does not count.
            if assignment
                .value
                .last_name()
                .is_some_and(|name| &**name == "default of")
            {
                continue;
            }
            for target in targets(&assignment.target) {
                *counts.entry(program.spelling(&target.tokens)).or_default() += 1;
            }
        }
        Self(counts)
    }

    pub fn is_assigned_once(&self, program: &Program, target: &Expr) -> bool {
        targets(target)
            .iter()
            .all(|target| self.0.get(&program.spelling(&target.tokens)) == Some(&1))
    }
}

/// All the assignments in a block and in the blocks within it.
pub(super) fn assignments(block: &[Statement]) -> Vec<&Assignment> {
    let mut found: Vec<&Assignment> = Vec::new();
    walk_block(block, &mut |part| {
        if let Part::Expression(Expr {
            kind: ExprKind::Assignment(assignment),
            ..
        }) = part
        {
            found.push(assignment);
        }
        true
    });
    // A variable of a Python class is visited twice.
    found.sort_by_key(|assignment| assignment.target.tokens.start);
    found.dedup_by_key(|assignment| assignment.target.tokens.start);
    found
}

fn targets(target: &Expr) -> Vec<&Expr> {
    match &target.kind {
        ExprKind::List(parts) => parts.iter().map(|part| &part.value).collect(),
        _ => vec![target],
    }
}

/// Whether a value is a number or a list of numbers that is worth keeping under this name. Neither the point is, nor the
/// array of zeros that will hold its history.
pub(super) fn is_constant(machine: &mut Machine, target: &Expr, value: &Value) -> bool {
    let parts = machine.flattened(value);
    let Some(numbers) = parts
        .iter()
        .map(Value::constant)
        .collect::<Option<Vec<f64>>>()
    else {
        return false;
    };
    let is_named = |names: &[&str]| {
        let mut own_names = targets(target).into_iter().filter_map(Expr::last_name);
        own_names.any(|own| names.iter().any(|name| own.eq_ignore_ascii_case(name)))
    };
    match numbers.len() {
        0 => false,
        1 => !is_named(&COORDINATE_NAMES),
        2 => !is_named(&POINT_NAMES) && !is_named(&COORDINATE_NAMES),
        _ => numbers.iter().any(|&number| number != 0.0),
    }
}
