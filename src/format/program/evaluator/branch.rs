//! Choosing a branch of an `if`.
//!
//! Some conditions cannot be worked out, since they depend on a key, a menu or the point. Those are guessed, in the way
//! that most likely leads to a game. The guesses are noted, so that the other way can be tried too.

use super::{machine::Machine, number::Number, value::Value};
use crate::format::program::syntax::{Branch, ExprKind, Operator, StatementKind};

/// The most guesses that are noted.
const MAX_GUESSES: usize = 256;

impl Machine<'_> {
    pub(super) fn run_branches(&mut self, start: usize, branches: &[Branch]) -> Value {
        let tests_before = self.chance_tests;
        for (index, branch) in branches.iter().enumerate() {
            let mut is_taken = true;
            if let Some(condition) = &branch.condition {
                let value = self.evaluate(condition);
                is_taken = match self.holds(&value) {
                    Ok(holds) => holds,
                    Err(unknown) => self.guess(branch, &branches[index + 1..], &unknown),
                };
            }
            if self.chance_tests > tests_before && self.route.is_some() {
                self.trace.random_chains.insert(start);
            }
            if self.jump.is_some() {
                break;
            }
            if is_taken {
                if self.route.is_some() {
                    self.trace.branches.insert(branch.start);
                }
                return self.run_body(&branch.body);
            }
        }
        Value::Nothing
    }

    /// Whether to take a branch whose condition is unknown. `later` are the branches after it.
    fn guess(&mut self, branch: &Branch, later: &[Branch], condition: &Number) -> bool {
        self.spend(later.len());
        let is_weighty = self.outline.is_weighty(&branch.tokens());
        let has_weighty_rival = later
            .iter()
            .any(|rival| self.outline.is_weighty(&rival.tokens()));
        let has_else = later.last().is_some_and(|last| last.condition.is_none());
        let usual = is_weighty || has_else && !has_weighty_rival && !gives_up(branch);

        if condition.depends_on_point() {
            self.trace.test_of_point = Some(branch.start);
            return usual != self.experiment.is_contrary;
        }
        if condition.depends_on_chance() {
            self.trace.test_of_chance = Some(branch.start);
            return usual != self.experiment.is_contrary;
        }
        // A setting is known before the step. What is unknown only after a random choice may well stand for that choice.
        if (is_weighty || has_weighty_rival)
            && self.route.as_ref().is_some_and(|route| route.passed > 0)
        {
            self.trace.unfollowed = Some(branch.start);
        }
        let test = branch
            .condition
            .as_ref()
            .filter(|test| matches!(test.kind, ExprKind::Binary(Operator::Equal, ..)));
        let spelling = test.map(|test| self.program.spelling(&test.tokens));
        let settings = &mut self.settings;
        if let Some(&answer) = spelling
            .as_ref()
            .and_then(|spelling| settings.answers.get(spelling))
        {
            return answer;
        }
        if settings.guessed.len() < MAX_GUESSES && !settings.guessed.contains(&branch.start) {
            settings.guessed.push(branch.start);
            if is_weighty || has_weighty_rival {
                settings.weighty.insert(branch.start);
            }
        }
        let answer = usual != settings.reversed.contains(&branch.start);
        // A test that guards nothing much must not decide for a later one that guards a game.
        if is_weighty || has_weighty_rival {
            settings
                .answers
                .extend(spelling.map(|spelling| (spelling, answer)));
        }
        answer
    }
}

/// Whether a branch ends by leaving, as one for an error does.
fn gives_up(branch: &Branch) -> bool {
    match branch.body.last().map(|statement| &statement.kind) {
        Some(StatementKind::Return(_) | StatementKind::Break | StatementKind::Continue) => true,
        Some(StatementKind::Expression(last)) if matches!(last.kind, ExprKind::Call(..)) => last
            .last_name()
            .is_some_and(|name| matches!(&**name, "exit" | "quit" | "error" | "stop" | "panic")),
        _ => false,
    }
}
