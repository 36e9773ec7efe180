//! Examining a loop in which chance plays a part, and keeping what is found.
//!
//! The step is followed several times, each after a different map. The result must be the same every time. If it is not,
//! the program remembers its last choice, and so has a rule, which `rule.rs` works out.

use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
};

use super::{
    followed::Game,
    rule::game_with_rule,
    step::{Step, run_round},
};
use crate::format::program::{
    branch_bugs::BranchIndex,
    evaluator::{Experiment, LoopExaminer, Machine, Memory, Path, Round, Trace},
    obstacle::{Cause, Obstacle},
};

/// How many different maps are tried before the step.
const MAX_PREDECESSORS: usize = 4;
/// A loop is given up after so many examinations that find nothing.
const MAX_FAILURES: usize = 4;
/// The most games that are taken from one text.
const MAX_GAMES: usize = 64;

#[derive(Default)]
pub(in crate::format) struct Findings {
    pub games: Vec<Game>,
    /// What stood in the way in the other loops that move a point.
    pub obstacles: Vec<Obstacle>,
    /// The tokens of the numbers of games that are in three dimensions, or have a rule that was not worked out.
    pub ruled_out: BTreeSet<usize>,
    /// How often a game has been met, whether it was new or not.
    meetings: usize,
    /// How often each loop has been examined in vain, by its first token.
    failures: BTreeMap<usize, usize>,
}

pub(super) struct Examiner<'a> {
    pub findings: &'a RefCell<Findings>,
    pub branches: &'a BranchIndex<'a>,
}

impl LoopExaminer for Examiner<'_> {
    fn examine(&mut self, machine: &mut Machine, round: &Round, index: usize) {
        if self.findings.borrow().failures.get(&round.start) == Some(&MAX_FAILURES) {
            return;
        }
        let start = machine.snapshot();
        let first_paths = machine
            .explore(&start, &|machine| run_round(machine, round, index))
            .unwrap_or_default();
        let outcome = self.follow(machine, round, index, &start, &first_paths);
        machine.experiment = Experiment::default();
        machine.restore(&start);
        self.findings
            .borrow_mut()
            .record(outcome, round.start, &first_paths);
    }

    fn games_met(&self) -> usize {
        self.findings.borrow().meetings
    }

    fn new_games(&self) -> usize {
        self.findings.borrow().games.len()
    }
}

impl Examiner<'_> {
    /// The game that the loop plays after any of its `first_paths` from `start`.
    fn follow(
        &self,
        machine: &mut Machine,
        round: &Round,
        index: usize,
        start: &Memory,
        first_paths: &[Path],
    ) -> Result<Option<Game>, Obstacle> {
        let mut found: Option<Game> = None;
        let mut obstacle = None;
        for (before, rounds) in &earlier_rounds(machine, round, index, first_paths) {
            let index = index + rounds;
            machine.experiment = Experiment {
                carried: start.serials..before.serials,
                ..Experiment::default()
            };

            match (self.game_from(machine, round, index, before), &found) {
                // With only one map left, the choice was made in the round before.
                (Ok(Some(game)), _) if game.maps.len() == 1 => {
                    obstacle = obstacle.or(Some(Obstacle::new(round.start, Cause::NoStep)))
                }
                (Ok(Some(game)), None) => found = Some(game),
                (Ok(Some(game)), Some(first)) if !game.is_same(first) => {
                    let step_after = |memory: &Memory, rounds: usize| {
                        machine.experiment = Experiment {
                            carried: start.serials..memory.serials,
                            ..Experiment::default()
                        };
                        self.game_from(machine, round, index + rounds, memory)
                            .ok()?
                    };
                    let whole = game_with_rule(game, step_after);
                    return whole
                        .map(Some)
                        .ok_or(Obstacle::new(round.start, Cause::Rule));
                }
                (Err(met), _) if met.rules_out_a_system() => return Err(met),
                (Err(met), _) => obstacle = obstacle.or(Some(met)),
                _ => {}
            }
        }
        match (found, obstacle) {
            (None, Some(obstacle)) => Err(obstacle),
            // What could be followed only after some maps may depend on those.
            (Some(game), Some(obstacle)) => Ok(Some(Game {
                doubt: Some(obstacle),
                ..game
            })),
            (found, None) => Ok(found),
        }
    }

    /// The game of one round. A test that had to be guessed, such as whether the point is on the screen, is tried both ways.
    fn game_from(
        &self,
        machine: &mut Machine,
        round: &Round,
        index: usize,
        before: &Memory,
    ) -> Result<Option<Game>, Obstacle> {
        let Some(step) = Step::explore(machine, round, index, before) else {
            return Ok(None);
        };
        let Some(mut game) = Game::of_step(machine, &step, round.start, self.branches)? else {
            return Ok(None);
        };
        let first_of = |token: fn(&Trace) -> Option<usize>| {
            step.paths.iter().find_map(|path| token(&path.trace))
        };
        let test_of_point = first_of(|trace| trace.test_of_point);
        let test_of_chance = first_of(|trace| trace.test_of_chance);
        if test_of_point.or(test_of_chance).is_some() {
            machine.experiment.is_contrary = true;
            let step = Step::explore(machine, round, index, before);
            let contrary = step
                .and_then(|step| Game::of_step(machine, &step, round.start, self.branches).ok()?);
            // A test of the point may well end the game, or start it afresh.
            let doubt = match contrary {
                Some(contrary) if contrary.is_same(&game) => None,
                Some(_) if test_of_point.is_some() => {
                    test_of_point.map(|test| Obstacle::new(test, Cause::TestOfPoint))
                }
                _ => test_of_chance.map(|test| Obstacle::new(test, Cause::Statement)),
            };
            game.doubt = game.doubt.or(doubt);
        }
        Ok(Some(game))
    }
}

/// Some memories that the step may start from, each with the number of rounds that led to it.
///
/// After two rounds, all that the step reads has been worked out in them. But under a rule, different first rounds may
/// then have led to the same map, so the memories after one round are tried too.
fn earlier_rounds(
    machine: &mut Machine,
    round: &Round,
    index: usize,
    first_paths: &[Path],
) -> Vec<(Memory, usize)> {
    // The likeliest paths are those that need no second draw, and so each leads to another map.
    let mut likeliest: Vec<&Path> = first_paths.iter().collect();
    likeliest.sort_by(|one, other| other.share.total_cmp(&one.share));
    likeliest.truncate(MAX_PREDECESSORS);

    let mut memories = Vec::new();
    for path in &likeliest {
        let next_round = |machine: &mut Machine| run_round(machine, round, index + 1);
        let (again, went_on) = machine.follow_route(&path.memory, path.turns.clone(), &next_round);
        if went_on {
            memories.push((again.memory, 2));
        }
    }
    memories.extend(likeliest.iter().map(|path| (path.memory.clone(), 1)));
    memories
}

impl Findings {
    pub(super) fn has_met_a_game(&self) -> bool {
        self.meetings > 0
    }

    /// A loop that has shown a rule or a third coordinate once may only have hidden it at another time.
    pub(super) fn drop_games_ruled_out(&mut self) {
        let shows_rule = |obstacle: &Obstacle, game: &Game| {
            let shares_numbers =
                2 * game.literals.intersection(&self.ruled_out).count() > game.literals.len();
            obstacle.rules_out_a_system() && obstacle.token == game.loop_start
                || obstacle.cause == Cause::Rule && shares_numbers
        };
        let with_rules: Vec<Game> = self
            .games
            .iter()
            .filter(|game| !game.rule.is_empty())
            .cloned()
            .collect();
        self.games.retain(|game| {
            let is_same_loop = |ruled: &Game| {
                ruled.loop_start == game.loop_start || game.literals.is_subset(&ruled.literals)
            };
            !game.rule.is_empty() || !with_rules.iter().any(is_same_loop)
        });
        self.games.retain(|game| {
            !game.rule.is_empty()
                || !self
                    .obstacles
                    .iter()
                    .any(|obstacle| shows_rule(obstacle, game))
        });
    }

    fn record(
        &mut self,
        outcome: Result<Option<Game>, Obstacle>,
        loop_start: usize,
        paths: &[Path],
    ) {
        let obstacle = match outcome {
            Ok(Some(game)) => return self.add_game(game),
            Ok(None) => None,
            Err(obstacle) => Some(obstacle),
        };
        *self.failures.entry(loop_start).or_default() += 1;
        let Some(obstacle) = obstacle else { return };
        if obstacle.rules_out_a_system() {
            self.meetings += 1;
            self.ruled_out
                .extend(paths.iter().flat_map(|path| &path.trace.literals));
        }
        if !self
            .obstacles
            .iter()
            .any(|known| known.token == obstacle.token)
        {
            self.obstacles.push(obstacle);
        }
    }

    /// A game with the same numbers in the text as another is the next frame of a film, and not a system of its own.
    fn add_game(&mut self, game: Game) {
        self.meetings += 1;
        let is_known = |known: &Game| {
            known.literals == game.literals && known.rule == game.rule || known.is_same(&game)
        };
        if self.games.len() < MAX_GAMES && !self.games.iter().any(is_known) {
            self.games.push(game);
        }
    }
}
