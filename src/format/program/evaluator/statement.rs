//! Running statements, one after another.

use std::rc::Rc;

use super::{
    machine::{Jump, Machine, Round, RoundKind},
    memory::{Memory, Table, TableKind},
    value::{TableId, Value},
};
use crate::format::program::syntax::{Name, Statement, StatementKind};

impl Machine<'_> {
    /// Runs the statements of a program or a function, which may call functions that are defined further down.
    pub fn run_with_definitions(&mut self, block: &[Statement]) -> Value {
        self.define_all(block);
        self.run(block)
    }

    fn define_all(&mut self, block: &[Statement]) {
        self.spend(block.len() / 8);
        for statement in block {
            match &statement.kind {
                StatementKind::Function(function)
                    if function.owner.is_none() && !self.is_own(&function.name) =>
                {
                    self.define_function(function);
                }
                StatementKind::Class(class) => self.declare_class(class),
                StatementKind::Block(inner) => self.define_all(inner),
                _ => {}
            }
        }
    }

    fn is_own(&self, name: &str) -> bool {
        self.table(self.scope).field(name).is_some()
    }

    /// Runs statements until one jumps. The value is that of the last.
    pub fn run(&mut self, block: &[Statement]) -> Value {
        let mut value = Value::Nothing;
        let mut next = 0;
        while let Some(statement) = block.get(next).filter(|_| self.jump.is_none()) {
            value = self.deeper(|machine| machine.run_statement(statement));
            next = self.jump_within(block).unwrap_or(next + 1);
        }
        value
    }

    /// Where to go on, if there has been a `goto` to a line of this block. One to its first line ends a round.
    fn jump_within(&mut self, block: &[Statement]) -> Option<usize> {
        let Some(Jump::Goto(wanted)) = &self.jump else {
            return None;
        };
        let place = block.iter().position(
            |statement| matches!(&statement.kind, StatementKind::Label(label) if label == wanted),
        );
        if let Some(place) = place {
            self.jump = (place == 0).then_some(Jump::Continue);
        }
        self.spend(block.len() / 8);
        place
    }

    /// Runs the body of a branch or a loop, whose declarations end with it in most languages.
    pub(super) fn run_body(&mut self, block: &[Statement]) -> Value {
        if !self.language().has_block_scopes() {
            return self.run(block);
        }
        self.in_new_scope(
            Table::within(TableKind::BlockScope, self.scope),
            |machine| machine.run(block),
        )
    }

    /// Goes into a new function's scope, and returns the scope to go back to.
    pub fn open_scope(&mut self) -> TableId {
        let inner = self
            .memory
            .add(Table::within(TableKind::FunctionScope, self.scope));
        std::mem::replace(&mut self.scope, inner)
    }

    pub fn in_new_scope<T>(&mut self, scope: Table, run: impl FnOnce(&mut Self) -> T) -> T {
        let inner = self.memory.add(scope);
        let outer = std::mem::replace(&mut self.scope, inner);
        let result = run(self);
        self.scope = outer;
        result
    }

    fn run_statement(&mut self, statement: &Statement) -> Value {
        let start = statement.start;
        self.at = start;
        self.statement = start;
        if self.route.is_some() {
            self.trace.statements.insert(start);
        }
        match &statement.kind {
            StatementKind::Expression(expression) => return self.evaluate(expression),
            StatementKind::If(branches) => return self.run_branches(start, branches),
            StatementKind::Block(block) => return self.run(block),
            StatementKind::Case(block) => {
                let value = self.run(block);
                self.jump.take_if(|jump| matches!(jump, Jump::Break));
                return value;
            }
            StatementKind::While {
                condition,
                update,
                body,
            } => {
                self.run_loop(&Round {
                    start,
                    kind: RoundKind::While {
                        condition,
                        update,
                        body,
                        tests_first: true,
                    },
                });
            }
            StatementKind::DoWhile { condition, body } => {
                self.run_loop(&Round {
                    start,
                    kind: RoundKind::While {
                        condition,
                        update: &[],
                        body,
                        tests_first: false,
                    },
                });
            }
            StatementKind::ForEach {
                pattern,
                source,
                body,
            } => {
                let source = self.evaluate(source);
                self.run_loop(&Round {
                    start,
                    kind: RoundKind::Each {
                        pattern,
                        source,
                        body,
                    },
                });
            }
            StatementKind::Return(value) => {
                let value = value
                    .as_ref()
                    .map_or(Value::Nothing, |value| self.evaluate(value));
                self.jump.get_or_insert(Jump::Return(value));
            }
            StatementKind::Break => self.jump = Some(Jump::Break),
            StatementKind::Continue => self.jump = Some(Jump::Continue),
            StatementKind::Function(function) => {
                let is_defined = matches!(
                    self.table(self.scope).field(&function.name),
                    Some(Value::Function(closure)) if Rc::ptr_eq(&closure.function, function)
                );
                if !is_defined {
                    self.define_function(function);
                }
            }
            StatementKind::Class(class) => self.define_class(class),
            StatementKind::Global(names) => self.make_global(names),
            StatementKind::Label(_) => {}
            StatementKind::Goto(label) => self.jump = Some(Jump::Goto(label.clone())),
            StatementKind::Unreadable => self.trace.unfollowed = Some(start),
        }
        Value::Nothing
    }

    /// Makes local names stand for the variables of the scopes round this one.
    fn make_global(&mut self, names: &[Name]) {
        let Some(outer) = self.table(self.scope).parent else {
            return;
        };
        for name in names {
            let holder = self.memory.holder(outer, name).unwrap_or(Memory::GLOBALS);
            self.declare(name, Value::Reference(holder, name.clone()));
        }
    }
}
