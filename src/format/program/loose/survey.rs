//! One walk through a whole text, which notes all that may be part of a system.
//!
//! No branch is chosen, no loop repeated, and only short helpers are called. Only constants are stored, so every
//! other variable is an unknown of its own name.

use std::{collections::BTreeSet, ops::Range};

use super::{
    chooser::{Chooser, tested_variable},
    constants::{AssignmentCounts, assignments, is_constant},
    datum::Datum,
    formula::{Formula, Half},
    place::{Holder, Place},
};
use crate::format::program::{
    evaluator::{Machine, Outline, Value},
    syntax::{
        Assignment, Branch, Expr, ExprKind, Function, Name, Operator, Part, Program, Statement,
        StatementKind, walk_expression,
    },
};

/// The steps of the evaluator that the survey is allowed: so many, and some more for each token.
const BASE_FUEL: usize = 500_000;
const FUEL_FOR_EACH_TOKEN: usize = 32;
/// The most tokens in a formula.
const MAX_FORMULA_TOKENS: usize = 400;
const MAX_CHOOSERS: usize = 256;

#[derive(Default)]
pub(super) struct Survey {
    pub formulas: Vec<Formula>,
    pub data: Vec<StoredDatum>,
    pub choosers: Vec<Chooser>,
    /// The tokens of conditions and of constants, whose numbers need not be in any map.
    pub asides: Vec<Range<usize>>,
    /// The statement at which the evaluator's steps ran out, if they did.
    pub cut_short_at: Option<usize>,
}

/// The numbers of one statement.
pub(super) struct StoredDatum {
    pub datum: Datum,
    pub place: Place,
    /// The indices and fields after the name that it is assigned to, as they are written: `[2]`, `.a`.
    pub path: Vec<Name>,
}

impl Survey {
    pub fn new(program: &Program, outline: &Outline) -> Self {
        let mut walker = SurveyWalker {
            machine: Machine::new(
                program,
                outline,
                BASE_FUEL + FUEL_FOR_EACH_TOKEN * program.tokens.len(),
            ),
            survey: Self::default(),
            counts: AssignmentCounts::new(program, &program.body),
            here: Place::default(),
            tested: None,
            is_in_branch: false,
            halves: Vec::new(),
            open_formula: false,
            visited: BTreeSet::new(),
        };
        walker.define_helpers();
        // A constant may be defined below the formula that uses it.
        for assignment in assignments(&program.body) {
            walker.store_if_constant(assignment);
        }
        walker.block(&program.body);
        if walker.machine.fuel == 0 {
            walker
                .survey
                .cut_short_at
                .get_or_insert(walker.here.statement);
        }
        walker.survey
    }
}

pub(super) struct SurveyWalker<'a> {
    pub machine: Machine<'a>,
    pub survey: Survey,
    /// Of the innermost function, or else of the whole text.
    pub counts: AssignmentCounts,
    pub here: Place,
    /// The variable of the chooser that the walk is in.
    pub tested: Option<Name>,
    pub is_in_branch: bool,
    /// The last few assignments, which may be the first formula of a map.
    pub halves: Vec<Half>,
    /// Whether the last formula may still be changed by a `+=`.
    pub open_formula: bool,
    /// The first tokens of the statements of classes, of which some are listed twice.
    pub visited: BTreeSet<usize>,
}

impl SurveyWalker<'_> {
    /// Defines the short functions that take more than a point, and so may apply a map whose numbers they are given.
    fn define_helpers(&mut self) {
        for statement in self.machine.program.body.iter() {
            if let StatementKind::Function(function) = &statement.kind
                && function.parameters.len() > 2
                && function.tokens.len() <= MAX_FORMULA_TOKENS
                && self.machine.outline.fractions(&function.tokens) == 0
                && !self.machine.outline.may_draw(&function.tokens)
                && matches!(
                    function.body.last().map(|last| &last.kind),
                    Some(StatementKind::Return(_))
                )
            {
                self.machine.run(std::slice::from_ref(statement));
            }
        }
    }

    pub(super) fn block(&mut self, block: &[Statement]) {
        self.end_formulas();
        self.statements(block);
        self.end_formulas();
    }

    fn end_formulas(&mut self) {
        self.halves.clear();
        self.open_formula = false;
    }

    fn statements(&mut self, statements: &[Statement]) {
        let mut explored: Option<&Name> = None;
        for (index, statement) in statements.iter().enumerate() {
            if let StatementKind::If(branches) = &statement.kind
                && let Some(variable) = tested_variable(branches)
                && explored != Some(variable)
                && self.tested.as_ref() != Some(variable)
                && self.survey.choosers.len() < MAX_CHOOSERS
            {
                explored = Some(variable);
                self.survey.choosers.extend(Chooser::explore(
                    &mut self.machine,
                    &statements[index..],
                    variable,
                ));
            }
            self.statement(statement);
        }
    }

    pub(super) fn statement(&mut self, statement: &Statement) {
        if self.machine.fuel == 0 {
            self.survey.cut_short_at.get_or_insert(self.here.statement);
            return;
        }
        self.machine.jump = None;
        self.here.statement = statement.start;
        match &statement.kind {
            StatementKind::Expression(Expr {
                kind: ExprKind::Assignment(assignment),
                ..
            }) => self.assignment(assignment),
            StatementKind::Expression(expression) => {
                self.note_data(expression, None);
                self.find_formulas(expression, self.is_in_branch);
                self.bare_half(expression);
            }
            StatementKind::Return(Some(expression)) => {
                self.note_data(expression, None);
                self.find_formulas(expression, true);
            }
            StatementKind::If(branches) => {
                for branch in branches {
                    self.branch(branch, tested_variable(branches));
                }
            }
            StatementKind::While { body, .. } | StatementKind::DoWhile { body, .. } => {
                self.block(body)
            }
            StatementKind::ForEach { source, body, .. } => {
                self.note_data(source, None);
                self.block(body);
            }
            StatementKind::Function(function) => self.function(function, &function.name),
            StatementKind::Class(class) => self.within(statement.start, &class.name, |walker| {
                for statement in class.fields.iter().chain(class.shared.iter()) {
                    if walker.visited.insert(statement.start) {
                        walker.statement(statement);
                    }
                }
            }),
            StatementKind::Block(block) | StatementKind::Case(block) => self.statements(block),
            _ => {}
        }
    }

    /// Walks what a function, a branch or a list holds.
    pub(super) fn within(&mut self, start: usize, name: &Name, walk: impl FnOnce(&mut Self)) {
        let outer = self.here.clone();
        let holder = Holder {
            start,
            name: name.clone(),
        };
        self.here.holders = outer.holders.iter().cloned().chain([holder]).collect();
        walk(self);
        self.here = outer;
    }

    /// The branches of a chooser all belong to one system, however they are nested. Others may each hold their own.
    fn branch(&mut self, branch: &Branch, tested: Option<&Name>) {
        self.survey.asides.extend(
            branch
                .condition
                .as_ref()
                .map(|condition| condition.tokens.clone()),
        );
        let was_in_branch = std::mem::replace(&mut self.is_in_branch, true);
        if tested.is_some() {
            let outer = std::mem::replace(&mut self.tested, tested.cloned());
            self.block(&branch.body);
            self.tested = outer;
        } else {
            let compared = branch
                .condition
                .as_ref()
                .and_then(|condition| match &condition.kind {
                    ExprKind::Binary(Operator::Equal, _, label) => {
                        Some(self.machine.evaluate(label))
                    }
                    _ => None,
                });
            let name = if let Some(Value::Text(text)) = &compared {
                text.clone()
            } else {
                Name::default()
            };
            self.within(branch.start, &name, |walker| {
                walker.here.label = compared.as_ref().and_then(Value::constant);
                walker.block(&branch.body);
            });
        }
        self.is_in_branch = was_in_branch;
    }

    pub(super) fn function(&mut self, function: &Function, name: &Name) {
        let program = self.machine.program;
        let outer_counts = std::mem::replace(
            &mut self.counts,
            AssignmentCounts::new(program, &function.body),
        );
        let outer_scope = self.machine.open_scope();
        let was_in_branch = std::mem::replace(&mut self.is_in_branch, false);
        let outer_tested = self.tested.take();
        for parameter in &function.parameters {
            let own_name = program.spelling(&parameter.pattern.tokens);
            self.machine.declare(&own_name, Value::outside(&own_name));
        }
        self.within(function.tokens.start, name, |walker| {
            walker.here.name = name.clone();
            for parameter in &function.parameters {
                if let Some(default) = &parameter.default {
                    walker.note_data(default, Some(&parameter.pattern));
                }
            }
            walker.block(&function.body);
        });
        self.tested = outer_tested;
        self.is_in_branch = was_in_branch;
        self.machine.scope = outer_scope;
        self.counts = outer_counts;
    }

    pub(super) fn store_if_constant(&mut self, assignment: &Assignment) {
        let Assignment {
            target,
            value: expression,
            ..
        } = assignment;
        let is_variable = matches!(
            target.kind,
            ExprKind::Name(_) | ExprKind::Member(..) | ExprKind::List(_)
        );
        if assignment.operator.is_some()
            || !is_variable
            || !self.counts.is_assigned_once(self.machine.program, target)
            || !self.is_formula(expression)
        {
            return;
        }
        let value = self.machine.evaluate(expression);
        if is_constant(&mut self.machine, target, &value) {
            if value.constant().is_some() {
                self.survey.asides.push(expression.tokens.clone());
            }
            self.machine.bind(target, value);
        }
    }

    /// Whether an expression is short, and has no statements in it.
    pub(super) fn is_formula(&self, expression: &Expr) -> bool {
        let mut is_formula = expression.tokens.len() <= MAX_FORMULA_TOKENS;
        walk_expression(expression, &mut |part| {
            is_formula &= matches!(part, Part::Expression(part) if !matches!(part.kind, ExprKind::Assignment(_) | ExprKind::Comprehension(_)));
            is_formula
        });
        is_formula
    }
}
