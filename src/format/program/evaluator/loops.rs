//! Running loops. A short one, such as one that works out the corners of a polygon, is run to its end. Of a long one only
//! the first rounds are run, and if chance forks those, it is examined as a game.

use super::{
    machine::{Jump, Machine, Round, RoundKind},
    memory::TableKind,
    value::Value,
};

/// The most rounds of a loop, and the most steps that they may take together.
const MAX_ROUNDS: usize = 1024;
const MAX_LOOP_STEPS: usize = 20_000;
/// The rounds that are run of a loop whose end is unknown.
const GUESSED_ROUNDS: usize = 3;
/// A loop that draws until it likes the number is given up after so many tries. The paths that are left have the right
/// shares among themselves.
const MAX_REDRAWS: usize = 3;

impl Machine<'_> {
    /// Runs a loop, and returns the value of each round.
    pub fn run_loop(&mut self, round: &Round) -> Vec<Value> {
        let mut values = Vec::new();
        let mut steps = 0;
        let mut redraws = 0;
        let mut is_examined = false;
        for index in 0..MAX_ROUNDS {
            let (fuel, forks, draws) = (self.fuel, self.forks, self.memory.draws.len());
            let (games, new_games) = self.game_counts();
            if !self.has_round(round, index) {
                break;
            }
            values.push(self.run_round(round, index));
            if self.jump.is_some() {
                break;
            }

            if self.game_counts().0 > games {
                // The game is within this loop. That is worth going on with only while it brings other games.
                if self.game_counts().1 == new_games {
                    break;
                }
                continue;
            }
            steps += fuel - self.fuel;
            if self.forks > forks && self.route.is_none() && !is_examined {
                is_examined = true;
                self.examine(round, index + 1);
                if self.game_counts().0 > games {
                    break;
                }
            }
            if self.forks > forks && self.memory.draws.len() > draws && self.route.is_some() {
                redraws += 1;
                if redraws == MAX_REDRAWS && matches!(round.kind, RoundKind::While { .. }) {
                    self.jump = Some(Jump::Halt);
                }
            }
            if steps > MAX_LOOP_STEPS || self.jump.is_some() {
                break;
            }
        }
        self.jump.take_if(|jump| matches!(jump, Jump::Break));
        values
    }

    fn game_counts(&self) -> (usize, usize) {
        self.examiner.as_ref().map_or((0, 0), |examiner| {
            (examiner.games_met(), examiner.new_games())
        })
    }

    fn examine(&mut self, round: &Round, index: usize) {
        if let Some(mut examiner) = self.examiner.take() {
            examiner.examine(self, round, index);
            self.examiner = Some(examiner);
        }
    }

    /// Whether the loop goes on to the round with this number, counted from 0.
    pub fn has_round(&mut self, round: &Round, index: usize) -> bool {
        let count = match &round.kind {
            RoundKind::While {
                tests_first: false, ..
            } if index == 0 => return true,
            RoundKind::While { condition, .. } => {
                let value = self.evaluate(condition);
                return self.holds(&value).unwrap_or_else(|unknown| {
                    if unknown.depends_on_chance() && !unknown.depends_on_point() {
                        self.trace.unfollowed = Some(round.start);
                    }
                    index < GUESSED_ROUNDS
                });
            }
            RoundKind::Each { source, .. }
            | RoundKind::Callback { source, .. }
            | RoundKind::Fold { source, .. } => match source {
                Value::Span(span) if span.to.is_finite() => span.count(),
                Value::Table(id) => self.table(*id).size(),
                _ => GUESSED_ROUNDS,
            },
            RoundKind::Call(_) => GUESSED_ROUNDS,
        };
        index < count
    }

    /// Runs one round, whether or not the loop would go on to it.
    pub fn run_round(&mut self, round: &Round, index: usize) -> Value {
        match &round.kind {
            RoundKind::While { update, body, .. } => {
                self.run_body(body);
                self.jump.take_if(|jump| matches!(jump, Jump::Continue));
                self.run(update)
            }
            RoundKind::Each {
                pattern,
                source,
                body,
            } => {
                let element = self.nth_element(source, index);
                self.bind(pattern, element);
                let value = self.run_body(body);
                self.jump.take_if(|jump| matches!(jump, Jump::Continue));
                value
            }
            RoundKind::Callback { function, source } => {
                let element = self.nth_element(source, index);
                self.apply(function, vec![element, Value::known(index as f64)])
            }
            RoundKind::Fold { function, source } => {
                let mut arguments = self.memory.next_arguments.clone();
                arguments.push(self.nth_element(source, index));
                let result = self.apply(function, arguments);
                self.memory.next_arguments = vec![result.clone()];
                result
            }
            RoundKind::Call(closure) => self.run_call_as_round(closure, index),
        }
    }

    fn nth_element(&mut self, source: &Value, index: usize) -> Value {
        let element = match source {
            Value::Span(span) => Some(Value::known(span.nth(index))),
            Value::Table(id)
                if self.table(*id).items.is_empty() && self.table(*id).kind == TableKind::List =>
            {
                // A loop over a record goes through its keys.
                self.spend(self.table(*id).size());
                self.table(*id)
                    .fields()
                    .get(index)
                    .map(|(name, _)| Value::Text(name.clone()))
            }
            Value::Table(id) => self.table(*id).items.get(index).cloned(),
            _ => None,
        };
        match element {
            Some(element) => self.picked(element),
            None => self.part_of_unknown(source, &format!("[{index}]")),
        }
    }
}
