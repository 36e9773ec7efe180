//! Going through a program from each place where it may start, so that the examiner is shown all its loops.
//!
//! Many programs never call their own functions. A framework calls `setup` once and `draw` for each frame, and a browser
//! calls whatever waits for a click. So after the statements at the top, each function that may draw a random number and
//! has not yet run is taken as the body of a loop.

use std::{
    cell::RefCell,
    collections::{BTreeMap, VecDeque},
    rc::Rc,
};

use super::examiner::{Examiner, Findings};
use crate::format::program::{
    branch_bugs::BranchIndex,
    evaluator::{Closure, Machine, Outline, Round, RoundKind, Settings},
    syntax::{Expr, ExprKind, Program},
};

/// The steps of the evaluator that a text is allowed: so many, and some more for each token.
const BASE_FUEL: usize = 4_000_000;
const FUEL_FOR_EACH_TOKEN: usize = 16;
/// One start may use only this share of them, so that a long loop which has nothing to do with a game cannot use all.
const STARTS_THAT_USE_ALL: usize = 5;
/// The most times that the program is gone through, each with other answers to its menus.
const MAX_RUNS: usize = 24;
/// The most levels of functions that are defined in functions and called from outside.
const MAX_LEVELS: usize = 3;

/// What the functions are called that are run once, before all others. The names start so, in any case.
const SETUP_NAMES: [&str; 9] = [
    "settings", "preload", "setup", "init", "main", "load", "awake", "start", "_ready",
];

pub(in crate::format) fn find_games(
    program: &Program,
    outline: &Outline,
    branches: &BranchIndex,
) -> Findings {
    let findings = RefCell::new(Findings::default());
    if !outline.may_draw(&(0..program.tokens.len())) {
        return findings.into_inner();
    }
    let mut fuel = BASE_FUEL + FUEL_FOR_EACH_TOKEN * program.tokens.len();
    let fuel_for_a_start = fuel / STARTS_THAT_USE_ALL;

    // Each run reverses one more of the guesses that an earlier run made at a setting which may choose the system.
    let mut waiting = VecDeque::from([Vec::new()]);
    let mut tried = Vec::new();
    for _ in 0..MAX_RUNS {
        let Some(reversed) = waiting.pop_front().filter(|_| fuel > 0) else {
            break;
        };
        let mut machine = Machine::new(program, outline, 0);
        machine.settings.reversed = reversed.clone();
        machine.examiner = Some(Box::new(Examiner {
            findings: &findings,
            branches,
        }));
        let mut run = ProgramRun {
            machine,
            findings: &findings,
            fuel,
            fuel_for_a_start,
        };
        run.run_all();
        fuel = run.fuel;

        // Until there is a game, any guess may be the one that hides it.
        let Settings {
            guessed, weighty, ..
        } = &run.machine.settings;
        let has_game = !findings.borrow().games.is_empty();
        for guess in guessed
            .iter()
            .filter(|guess| weighty.contains(guess) || !has_game)
        {
            if !tried.contains(guess) {
                tried.push(*guess);
                waiting.push_back([&reversed[..], &[*guess]].concat());
            }
        }
    }
    let mut findings = findings.into_inner();
    findings.drop_games_ruled_out();
    findings
}

/// One pass through a program.
struct ProgramRun<'a> {
    machine: Machine<'a>,
    findings: &'a RefCell<Findings>,
    fuel: usize,
    fuel_for_a_start: usize,
}

impl<'a> ProgramRun<'a> {
    fn run_all(&mut self) {
        let body = &self.machine.program.body;
        self.start(|machine| {
            machine.run_with_definitions(body);
        });
        let top_forks = self.machine.forks;
        self.run_uncalled(0, MAX_LEVELS);

        // A fragment may be just the body of its loop.
        if top_forks > 0 && self.findings.borrow().games.is_empty() {
            let condition = Expr::new(ExprKind::Unknown, 0..0);
            let kind = RoundKind::While {
                condition: &condition,
                update: &[],
                body,
                tests_first: false,
            };
            self.start(|machine| {
                machine.run_loop(&Round { start: 0, kind });
            });
        }
    }

    /// Runs something with the fuel of one start.
    fn start(&mut self, run: impl FnOnce(&mut Machine<'a>)) {
        let allowed = self.fuel.min(self.fuel_for_a_start);
        self.machine.fuel = allowed;
        self.machine.memory.next_arguments.clear();
        run(&mut self.machine);
        self.machine.jump = None;
        self.fuel -= allowed - self.machine.fuel;
    }

    /// Runs the functions that nothing has called, from the one that was defined as number `first`.
    fn run_uncalled(&mut self, first: usize, levels: usize) {
        let closures = self.machine.memory.closures[first..].to_vec();
        for name in SETUP_NAMES {
            for closure in &closures {
                if closure.function.name.to_lowercase().starts_with(name) && !self.has_run(closure)
                {
                    self.start(|machine| {
                        let round = called(machine, closure);
                        machine.run_round(&round, 0);
                    });
                }
            }
        }

        let closures = self.drawing_functions(first);
        for closure in closures {
            // Setting up may have run a function once that is also called for each frame.
            if self.fuel == 0 || self.has_run(&closure) && !self.is_worth_running_again(&closure) {
                continue;
            }
            let before = self.machine.memory.clone();
            self.fuel = self.fuel.saturating_sub(before.cost_of_copy());
            self.start(|machine| {
                let round = called(machine, &closure);
                machine.run_loop(&round);
            });
            if levels > 1 {
                self.run_uncalled(before.closures.len(), levels - 1);
            }
            self.machine.memory = before;
        }
    }

    /// Not once a game has been met. Nor if it has defaults, which the program may well have overruled.
    fn is_worth_running_again(&self, closure: &Closure) -> bool {
        let mut parameters = closure.function.parameters.iter();
        !self.findings.borrow().has_met_a_game()
            && parameters.all(|parameter| parameter.default.is_none())
    }

    fn has_run(&self, closure: &Closure) -> bool {
        self.machine
            .has_run
            .contains(&closure.function.tokens.start)
    }

    /// The functions that may draw, each once. Those that no other of them names come first, since they may supply the
    /// others' arguments.
    fn drawing_functions(&mut self, first: usize) -> Vec<Rc<Closure>> {
        let Machine {
            program,
            outline,
            memory,
            ..
        } = &self.machine;
        let mut closures = memory.closures[first..].to_vec();
        closures.retain(|closure| outline.may_draw(&closure.function.tokens));
        closures.sort_by_key(|closure| closure.function.tokens.start);
        closures.dedup_by_key(|closure| closure.function.tokens.start);

        let mut mentions = BTreeMap::new();
        for token in closures
            .iter()
            .flat_map(|closure| closure.function.tokens.clone())
        {
            *mentions.entry(program.text(token)).or_insert(0_usize) += 1;
        }
        self.fuel = self.fuel.saturating_sub(mentions.values().sum());
        closures.sort_by_key(|closure| {
            !closure.function.name.is_empty() && mentions.get(&*closure.function.name) > Some(&1)
        });
        closures
    }
}

/// A function as the body of a loop.
fn called(machine: &mut Machine, closure: &Rc<Closure>) -> Round<'static> {
    Round {
        start: closure.function.tokens.start,
        kind: RoundKind::Call(machine.with_some_object(closure)),
    }
}
