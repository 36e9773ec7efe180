//! The part of the survey that notes formulas: two assignments in a row, or one value that is a point.

use super::survey::SurveyWalker;
use super::{
    formula::{Formula, Half, coordinates_of, is_affine, pair},
    place::Place,
};
use crate::format::program::{
    evaluator::{Number, Value},
    syntax::{Assignment, CodeKind, Expr, ExprKind, Language, Operator},
};
use std::ops::Range;

/// The most other assignments between the two formulas of a map.
const MAX_BETWEEN_HALVES: usize = 2;

impl SurveyWalker<'_> {
    pub(super) fn assignment(&mut self, assignment: &Assignment) {
        let Assignment {
            target,
            value: expression,
            ..
        } = assignment;
        if let Some(operator) = assignment.operator {
            self.change_formula(target, operator, expression);
            self.note_data(expression, None);
            return;
        }
        self.note_data(expression, Some(target));
        self.store_if_constant(assignment);
        let name = target.last_name().cloned().unwrap_or_default();
        if let ExprKind::Function(function) = &expression.kind {
            return self.function(function, &name);
        }

        let value = if self.is_formula(expression) {
            self.machine.evaluate(expression)
        } else {
            Value::Nothing
        };
        let Value::Number(number) = &value else {
            // A handout names its maps, as in `f1(x, y) = …`, where a program names the function round them.
            let outer_name = self.here.name.clone();
            if outer_name.is_empty() || value.table().is_none() {
                self.here.name = name;
            }
            self.find_formulas(expression, self.is_in_branch);
            self.here.name = outer_name;
            return;
        };
        // A copy of a coordinate stands for that coordinate, and a random number is wanted by the choosers.
        let is_copy = expression.last_name().is_some()
            && value.outside_name().is_some()
            && !matches!(expression.kind, ExprKind::Call(..));
        if target.name().is_some()
            && (is_copy && self.is_in_branch || number.depends_on_chance() && number.lost.is_none())
        {
            self.machine.bind(target, value.clone());
        } else if is_affine(number) {
            let target_name = self.machine.program.spelling(&target.tokens);
            let tokens = target.tokens.start..expression.tokens.end;
            self.add_half(Half {
                target: target_name,
                value: number.clone(),
                expression: expression.clone(),
                tokens,
                statement: self.here.statement,
            });
        }
        if matches!(expression.kind, ExprKind::Call(..) | ExprKind::Unary(..)) {
            self.find_formulas(expression, self.is_in_branch);
        }
    }

    /// A line of prose may be just a map's two sums, with a comma between them.
    pub(super) fn bare_half(&mut self, expression: &Expr) {
        let program = self.machine.program;
        let Range { start, end } = expression.tokens;
        let is_first =
            matches!(program.text(start.wrapping_sub(1)), "" | "\n") && program.text(end) == ",";
        let is_second = self.halves.last().is_some_and(|first| {
            first.tokens.end + 1 == start && program.text(first.tokens.end) == ","
        });
        if program.language == Language::Prose
            && (is_first || is_second)
            && self.is_formula(expression)
            && let Value::Number(value) = self.machine.evaluate(expression)
        {
            let target = if is_first { "new x" } else { "new y" };
            self.add_half(Half {
                target: target.into(),
                value,
                expression: expression.clone(),
                tokens: start..end,
                statement: start,
            });
        }
    }

    fn add_half(&mut self, second: Half) {
        let program = self.machine.program;
        let formula = self
            .halves
            .iter()
            .rev()
            .find_map(|first| Formula::of_halves(program, first, &second, self.here.clone()));
        let Some(mut formula) = formula else {
            if self.halves.len() > MAX_BETWEEN_HALVES {
                self.halves.remove(0);
            }
            self.halves.push(second);
            return;
        };
        // In a handout, both formulas mean the old point.
        if program.language == Language::Prose && !self.is_in_branch {
            formula.overwritten = None;
        }
        formula.is_outcome = self.is_in_branch;
        self.survey.formulas.push(formula);
        self.halves.clear();
        self.open_formula = true;
    }

    /// Applies `x += 1.6` to the formula before it.
    fn change_formula(&mut self, target: &Expr, operator: Operator, operand: &Expr) {
        let target = self.machine.program.spelling(&target.tokens);
        let Some(formula) = self
            .survey
            .formulas
            .last_mut()
            .filter(|_| self.open_formula)
        else {
            return;
        };
        let Some(axis) = formula
            .targets
            .iter()
            .flatten()
            .position(|name| *name == target)
        else {
            return;
        };
        let change = self.machine.evaluate(operand);
        if let Value::Number(changed) = self.machine.arithmetic(
            operator,
            &Value::Number(formula.coordinates[axis].clone()),
            &change,
        ) {
            formula.coordinates[axis] = changed;
            formula.place.tokens.end = operand.tokens.end;
        }
    }

    /// Notes each largest part of an expression whose value is a point.
    pub(super) fn find_formulas(&mut self, expression: &Expr, is_outcome: bool) {
        if let Some(coordinates) = self.point_of(expression) {
            let place = Place {
                tokens: expression.tokens.clone(),
                ..self.here.clone()
            };
            self.survey.formulas.push(Formula {
                coordinates,
                targets: None,
                overwritten: None,
                place,
                is_outcome,
            });
            self.open_formula = false;
            return;
        }
        match &expression.kind {
            ExprKind::Function(function) => self.function(function, &function.name),
            ExprKind::Block(block) => self.block(block),
            ExprKind::Assignment(assignment) => self.assignment(assignment),
            ExprKind::Unary(_, inner) | ExprKind::Member(inner, _) | ExprKind::Index(inner, _) => {
                self.find_formulas(inner, is_outcome)
            }
            ExprKind::Comprehension(list) => self.find_formulas(&list.element, is_outcome),
            ExprKind::Rows(rows) => {
                for element in rows.iter().flatten() {
                    self.find_formulas(element, is_outcome);
                }
            }
            ExprKind::List(items) | ExprKind::Call(_, items) => {
                self.within(expression.tokens.start, &self.here.name.clone(), |walker| {
                    for item in items.iter() {
                        walker.here.name = item.key.clone().unwrap_or_default();
                        walker.find_formulas(&item.value, is_outcome);
                    }
                })
            }
            _ => {}
        }
    }

    /// The coordinates of an expression that is a point, or a call whose first two arguments are one.
    fn point_of(&mut self, expression: &Expr) -> Option<[Number; 2]> {
        let tokens = self.machine.program.tokens.get(expression.tokens.clone())?;
        if !self.is_formula(expression) || tokens.iter().all(|token| token.kind != CodeKind::Word) {
            return None;
        }
        let value = self.machine.evaluate(expression);
        if let Some(coordinates) = coordinates_of(&mut self.machine, &value) {
            return Some(coordinates);
        }
        let ExprKind::Call(_, items) = &expression.kind else {
            return None;
        };
        let [x, y, ..] = &items[..] else { return None };
        pair(
            &self.machine.evaluate(&x.value),
            &self.machine.evaluate(&y.value),
        )
    }
}
