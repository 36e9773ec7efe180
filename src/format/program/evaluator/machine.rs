//! The evaluator's state, its limits, and its access to the memory.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::Range,
    rc::Rc,
};

use super::{
    memory::{Memory, Table, TableKind},
    number::Number,
    outline::Outline,
    trace::Trace,
    value::{Closure, TableId, Value},
};
use crate::format::program::syntax::{Expr, Language, Name, Program, Statement};

/// The deepest that expressions, statements and calls may nest together. This protects the stack.
const MAX_DEPTH: usize = 100;
/// The most elements that a list keeps.
pub(super) const MAX_ITEMS: usize = 4096;
/// The elements that stand for a very long list, or one of unknown length. They last for the rounds that are looked at.
pub(super) const STAND_IN_ITEMS: usize = 16;
/// The most levels of tables within tables that are copied or searched. A table may even hold itself.
pub(super) const MAX_LEVELS: usize = 4;

/// Why the statements that follow are not run.
#[derive(Clone)]
pub(in crate::format) enum Jump {
    Break,
    Continue,
    Return(Value),
    Goto(Name),
    /// The path is given up.
    Halt,
}

/// The forks that a path takes.
#[derive(Clone, Default)]
pub(in crate::format) struct Route {
    /// Whether the path takes the first way at each fork.
    pub turns: Vec<bool>,
    /// How many of those it has passed.
    pub passed: usize,
    /// The probability of coming so far.
    pub share: f64,
}

/// The branches whose conditions depend on something outside the text, such as a menu.
#[derive(Default)]
pub(in crate::format) struct Settings {
    /// Those for which the usual guess is reversed, by their first tokens.
    pub reversed: Vec<usize>,
    /// Those that have been guessed, in turn.
    pub guessed: Vec<usize>,
    /// Those of them that may choose between systems.
    pub weighty: BTreeSet<usize>,
    /// What was guessed for each test such as `mode == 2`, by its spelling. It holds wherever that test comes again.
    pub answers: BTreeMap<Name, bool>,
}

/// How the evaluator is being used to look into a round of a loop.
#[derive(Clone, Default)]
pub(in crate::format) struct Experiment {
    /// The results with these serial numbers are taken as unknowns.
    pub carried: Range<u32>,
    /// Whether the usual guesses at conditions on the point are reversed.
    pub is_contrary: bool,
    /// The result with this serial number is replaced by this number.
    pub replacement: Option<(u32, Number)>,
}

pub(in crate::format) struct Machine<'a> {
    pub program: &'a Program<'a>,
    pub outline: &'a Outline,
    pub memory: Memory,
    pub scope: TableId,
    /// The token that is being worked on.
    pub at: usize,
    /// The first token of its statement.
    pub statement: usize,
    pub jump: Option<Jump>,
    /// How many more steps may be taken.
    pub fuel: usize,
    depth: usize,
    /// The functions that are running, by their first tokens, and all that have run.
    pub running: Vec<usize>,
    pub has_run: BTreeSet<usize>,
    /// How often the innermost function that draws has called itself.
    pub self_calls: usize,
    /// The last index of the list that is being indexed, which MATLAB calls `end`.
    pub last_index: f64,

    /// Set while all paths are being explored. Otherwise just one is taken.
    pub route: Option<Route>,
    /// How many forks there have been, and how many tests that depended on chance.
    pub forks: usize,
    pub chance_tests: usize,
    /// How often a result of the last round has been an operand.
    pub uses_of_results: usize,
    pub trace: Trace,
    pub experiment: Experiment,
    pub settings: Settings,
    /// A variable that is taken as a random number though the text does not say what it is, with that number.
    pub assumed_draw: Option<(Name, Value)>,
    /// Is shown each loop that forks.
    pub examiner: Option<Box<dyn LoopExaminer + 'a>>,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program<'a>, outline: &'a Outline, fuel: usize) -> Self {
        Self {
            program,
            outline,
            memory: Memory::new(),
            scope: Memory::GLOBALS,
            at: 0,
            statement: 0,
            jump: None,
            fuel,
            depth: 0,
            running: Vec::new(),
            has_run: BTreeSet::new(),
            self_calls: 0,
            last_index: 0.0,
            route: None,
            forks: 0,
            chance_tests: 0,
            uses_of_results: 0,
            trace: Trace::default(),
            experiment: Experiment::default(),
            settings: Settings::default(),
            assumed_draw: None,
            examiner: None,
        }
    }

    pub fn language(&self) -> Language {
        self.program.language
    }

    /// Uses up some fuel. When there is none left, the path halts.
    pub fn spend(&mut self, steps: usize) {
        self.fuel = self.fuel.saturating_sub(steps);
        if self.fuel == 0 {
            self.jump = Some(Jump::Halt);
        }
    }

    pub fn has_halted(&self) -> bool {
        matches!(self.jump, Some(Jump::Halt))
    }

    /// Takes one step, a level deeper. Its value is unknown if that is too deep, or if there is no fuel.
    pub(super) fn deeper(&mut self, step: impl FnOnce(&mut Self) -> Value) -> Value {
        self.spend(1);
        if self.depth >= MAX_DEPTH || self.has_halted() {
            return self.unknown();
        }
        self.depth += 1;
        let value = step(self);
        self.depth -= 1;
        value
    }

    /// A value that is not understood.
    pub fn unknown(&self) -> Value {
        Value::Number(Number::lost(self.at, &[]))
    }

    pub fn snapshot(&mut self) -> Memory {
        self.spend(self.memory.cost_of_copy());
        self.memory.clone()
    }

    /// Goes back to an earlier memory.
    pub fn restore(&mut self, memory: &Memory) {
        self.memory = memory.clone();
        self.jump = None;
        self.spend(1 + memory.cost_of_copy());
    }

    pub fn table(&self, id: TableId) -> &Table {
        self.memory.table(id)
    }

    pub fn table_mut(&mut self, id: TableId) -> &mut Table {
        if Rc::strong_count(&self.memory.tables[id.0]) > 1 {
            self.spend(self.table(id).size() / 4);
        }
        Rc::make_mut(&mut self.memory.tables[id.0])
    }

    pub fn new_table(&mut self, kind: TableKind, mut items: Vec<Value>) -> Value {
        items.truncate(MAX_ITEMS);
        self.spend(1 + items.len());
        Value::Table(self.memory.add(Table::new(kind, items)))
    }

    pub fn kind_of(&self, value: &Value) -> Option<TableKind> {
        Some(self.table(value.table()?).kind)
    }

    /// The elements of a list, a record or a range. `None` for anything else.
    pub fn elements(&mut self, value: &Value) -> Option<Vec<Value>> {
        let elements = match value {
            Value::Table(id) => self.table(*id).elements(),
            Value::Span(span) => {
                let count = kept_count(Some(span.count() as f64));
                (0..count)
                    .map(|index| Value::known(span.nth(index)))
                    .collect()
            }
            _ => return None,
        };
        self.spend(elements.len());
        if self.has_halted() {
            None
        } else {
            Some(elements)
        }
    }

    /// All that is in a list and in the lists within it, or else the value itself.
    pub fn flattened(&mut self, value: &Value) -> Vec<Value> {
        let mut flat = vec![value.clone()];
        for _ in 0..MAX_LEVELS {
            let mut flatter = Vec::new();
            for value in flat {
                match self.elements(&value) {
                    Some(elements) => flatter.extend(elements),
                    None => flatter.push(value),
                }
            }
            flat = flatter;
        }
        flat
    }

    /// A copy that shares no list with the original.
    pub(super) fn copied(&mut self, value: &Value) -> Value {
        self.copied_to_depth(value, MAX_LEVELS)
    }

    fn copied_to_depth(&mut self, value: &Value, levels: usize) -> Value {
        let Some(id) = value.table().filter(|_| levels > 0 && !self.has_halted()) else {
            return value.clone();
        };
        let mut table = self.table(id).clone();
        if table.kind == TableKind::Class {
            return value.clone();
        }
        self.spend(1 + table.size());
        for item in &mut table.items {
            *item = self.copied_to_depth(item, levels - 1);
        }
        for (name, field) in table.fields() {
            let field = self.copied_to_depth(&field, levels - 1);
            table.set_field(&name, field);
        }
        Value::Table(self.memory.add(table))
    }
}

/// How many elements to make for a list that should have `count`.
pub(super) fn kept_count(count: Option<f64>) -> usize {
    /// A longer list holds a game's points or its random numbers, and not its maps.
    const LONGEST_WHOLE_LIST: f64 = 256.0;

    match count {
        Some(count) if count <= LONGEST_WHOLE_LIST => count as usize,
        _ => STAND_IN_ITEMS,
    }
}

/// One round of a loop, which can be run again and again.
pub(in crate::format) struct Round<'r> {
    /// The loop's first token.
    pub start: usize,
    pub kind: RoundKind<'r>,
}

pub(in crate::format) enum RoundKind<'r> {
    While {
        condition: &'r Expr,
        update: &'r [Statement],
        body: &'r [Statement],
        tests_first: bool,
    },
    Each {
        pattern: &'r Expr,
        source: Value,
        body: &'r [Statement],
    },
    /// A function that is applied to each element of a list.
    Callback { function: Value, source: Value },
    /// A function that is given what it last returned, and the next element of a list.
    Fold { function: Value, source: Value },
    /// A function that calls itself, or that something outside calls for each frame.
    Call(Rc<Closure>),
}

/// Looks into loops for chaos games.
pub(in crate::format) trait LoopExaminer {
    /// Examines a loop whose next round is numbered `index`, and leaves the memory as it was.
    fn examine(&mut self, machine: &mut Machine, round: &Round, index: usize);

    /// How many games have been met, and how many of those were new.
    fn games_met(&self) -> usize;
    fn new_games(&self) -> usize;
}
