//! A chain of thresholds, such as `if r < 0.01 … else if r < 0.86`, and the share of each way through it.
//!
//! The text may not show where `r` comes from. It is then taken as a random number whose range fits the thresholds.

use crate::format::program::{
    evaluator::{Distribution, Machine, Path, Value},
    syntax::{Branch, Expr, ExprKind, Name, Operator, Statement, StatementKind},
};

pub(super) struct Chooser {
    pub paths: Vec<Path>,
    /// Whether there is more reason than its form to take it for a random choice.
    pub is_likely: bool,
}

/// A comparison of a variable with a limit.
struct Threshold<'a> {
    variable: &'a Name,
    operator: Operator,
    limit: &'a Expr,
}

fn threshold(condition: &Expr) -> Option<Threshold<'_>> {
    let ExprKind::Binary(operator, left, right) = &condition.kind else {
        return None;
    };
    match operator {
        Operator::And => threshold(right).or_else(|| threshold(left)),
        Operator::In if !matches!(right.kind, ExprKind::Range(_)) => None,
        _ if operator.is_ordering() || *operator == Operator::In => {
            match (left.name(), right.name()) {
                (Some(variable), _) => Some(Threshold {
                    variable,
                    operator: *operator,
                    limit: right,
                }),
                (_, Some(variable)) => Some(Threshold {
                    variable,
                    operator: *operator,
                    limit: left,
                }),
                _ => None,
            }
        }
        _ => None,
    }
}

fn thresholds(branches: &[Branch]) -> impl Iterator<Item = Threshold<'_>> {
    branches
        .iter()
        .filter_map(|branch| threshold(branch.condition.as_ref()?))
}

/// The variable that some branches compare with limits, if they do.
pub(super) fn tested_variable(branches: &[Branch]) -> Option<&Name> {
    Some(thresholds(branches).next()?.variable)
}

fn branches_of(statement: &Statement) -> &[Branch] {
    match &statement.kind {
        StatementKind::If(branches) => branches,
        _ => &[],
    }
}

impl Chooser {
    /// The chooser that starts with the first of some statements, and tests this variable.
    pub fn explore(
        machine: &mut Machine,
        statements: &[Statement],
        variable: &Name,
    ) -> Option<Self> {
        let is_part = |statement: &&Statement| {
            matches!(statement.kind, StatementKind::Return(_))
                || tested_variable(branches_of(statement)) == Some(variable)
        };
        machine.spend(statements.len());
        let parts: Vec<Statement> = statements.iter().filter(is_part).cloned().collect();
        let tests: Vec<Threshold> = parts
            .iter()
            .flat_map(|part| thresholds(branches_of(part)))
            .collect();

        let before = machine.snapshot();
        let is_drawn = machine
            .variable(variable)
            .as_ref()
            .and_then(Value::number)
            .is_some_and(|number| number.depends_on_chance());
        let range = likely_range(machine, &tests);
        let is_likely = is_drawn || tests.len() > 1 && matches!(range, Distribution::Real(..));
        machine.assumed_draw = Some((variable.clone(), machine.draw(&range)));
        let start = machine.snapshot();
        let paths = machine.explore(&start, &|machine| {
            machine.run(&parts);
            true
        });
        machine.assumed_draw = None;
        machine.restore(&before);

        let paths = paths.filter(|paths| {
            paths.len() > 1
                && paths.iter().all(|path| {
                    path.trace
                        .unfollowed
                        .or(path.trace.test_of_chance)
                        .is_none()
                })
        })?;
        Some(Self { paths, is_likely })
    }
}

/// From 0 to 1, or else the whole numbers up to the next power of ten. Those start at 1 if the limits are included.
fn likely_range(machine: &mut Machine, tests: &[Threshold]) -> Distribution {
    let mut highest: f64 = 0.0;
    for test in tests {
        highest = highest.max(match machine.evaluate(test.limit) {
            Value::Span(span) => span.to,
            limit => limit.constant().unwrap_or(0.0),
        });
    }
    if highest <= 1.0 {
        return Distribution::Real(0.0, 1.0);
    }
    let count = libm::pow(10.0, libm::log10(highest).ceil());
    let includes_limits = tests
        .iter()
        .any(|test| matches!(test.operator, Operator::LessOrEqual | Operator::In));
    let first = if includes_limits { 1.0 } else { 0.0 };
    Distribution::Whole(first, first + count)
}
