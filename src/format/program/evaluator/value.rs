//! What an expression can stand for.

use std::rc::Rc;

use super::number::{Number, Symbol};
use crate::format::program::syntax::{Function, Name};

/// The longest name of an outside thing. Without a limit, `p = p.next` in a loop would make ever longer ones.
const MAX_NAME_BYTES: usize = 64;

/// A table's place in the memory.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::format) struct TableId(pub usize);

#[derive(Clone)]
pub(in crate::format) enum Value {
    /// Also true and false, as 1 and 0, and anything unknown.
    Number(Number),
    Text(Name),
    /// A list, a matrix, a record, an object or a class.
    Table(TableId),
    Function(Rc<Closure>),
    Span(Span),
    /// A random choice that has not been looked at yet.
    Pick(Rc<Pick>),
    /// Something that gives a new random number whenever it is called.
    Distribution(Rc<Distribution>),
    /// A pointer to a variable.
    Reference(TableId, Name),
    Nothing,
}

/// A function, with the variables that it can see.
pub(in crate::format) struct Closure {
    pub function: Rc<Function>,
    pub scope: TableId,
    /// The object that it is a method of.
    pub object: Option<TableId>,
}

/// Evenly spaced numbers, such as `range(1, 10)`.
#[derive(Clone, Copy)]
pub(in crate::format) struct Span {
    pub from: f64,
    /// Infinite if it is not known.
    pub to: f64,
    pub step: f64,
    pub includes_end: bool,
}

/// One of several values, by the place of a draw between 0 and 1.
pub(in crate::format) struct Pick {
    pub draw: usize,
    pub choices: Rc<[Choice]>,
}

pub(in crate::format) struct Choice {
    pub value: Value,
    /// The probability of this choice and all before it.
    pub total: f64,
}

#[derive(Clone)]
pub(in crate::format) enum Distribution {
    /// Any number from the first up to the second.
    Real(f64, f64),
    /// Any whole number from the first up to the second, which is left out.
    Whole(f64, f64),
    Weighted(Rc<[Choice]>),
}

impl Value {
    pub fn known(value: f64) -> Self {
        Self::Number(Number::known(value))
    }

    pub fn truth(holds: bool) -> Self {
        Self::known(f64::from(u8::from(holds)))
    }

    pub fn outside(name: &str) -> Self {
        let name = if name.len() > MAX_NAME_BYTES {
            "a value"
        } else {
            name
        };
        Self::Number(Number::symbol(Symbol::Outside(name.into())))
    }

    pub fn number(&self) -> Option<&Number> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The number that it is, if it is one without unknowns.
    pub fn constant(&self) -> Option<f64> {
        self.number()?.value()
    }

    pub fn table(&self) -> Option<TableId> {
        match self {
            Self::Table(table) => Some(*table),
            _ => None,
        }
    }

    /// Its name, if it is just something that the text does not define.
    pub fn outside_name(&self) -> Option<&Name> {
        match self.number()?.as_symbol()? {
            Symbol::Outside(name) => Some(name),
            _ => None,
        }
    }

    /// Whether both are surely one and the same.
    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(one), Self::Number(other)) => {
                one.value().is_some() && one.value() == other.value()
            }
            (Self::Text(one), Self::Text(other)) => one == other,
            (Self::Table(one), Self::Table(other)) => one == other,
            (Self::Function(one), Self::Function(other)) => Rc::ptr_eq(one, other),
            (Self::Nothing, Self::Nothing) => true,
            _ => false,
        }
    }
}

impl Span {
    /// From 0 up to `count`, which is left out.
    pub fn below(count: f64) -> Self {
        Self {
            from: 0.0,
            to: count,
            step: 1.0,
            includes_end: false,
        }
    }

    pub fn count(self) -> usize {
        /// A step that falls short of the end by less than this has reached it.
        const SLACK: f64 = 1e-9;

        let steps = (self.to - self.from) / self.step;
        let count = if self.includes_end {
            (steps + SLACK).floor() + 1.0
        } else {
            (steps - SLACK).ceil()
        };
        count as usize
    }

    pub fn nth(self, index: usize) -> f64 {
        self.from + self.step * index as f64
    }
}
