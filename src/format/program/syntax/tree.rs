//! The syntax tree: the few kinds of statement and expression that all languages come down to.

use std::{ops::Range, rc::Rc};

pub(in crate::format) type Name = Rc<str>;
pub(in crate::format) type Block = Rc<[Statement]>;

#[derive(Clone)]
pub(in crate::format) struct Statement {
    pub kind: StatementKind,
    /// Its first token.
    pub start: usize,
}

#[derive(Clone)]
pub(in crate::format) enum StatementKind {
    /// Mostly an assignment or a call.
    Expression(Expr),
    /// The first branch whose condition holds is run. A `switch` is one of these too.
    If(Vec<Branch>),
    /// The `update` of a `for` loop is run after each round.
    While {
        condition: Expr,
        update: Block,
        body: Block,
    },
    /// The condition is first tested after one round.
    DoWhile {
        condition: Expr,
        body: Block,
    },
    ForEach {
        pattern: Expr,
        source: Expr,
        body: Block,
    },
    Return(Option<Expr>),
    Break,
    Continue,
    Function(Rc<Function>),
    Class(Rc<Class>),
    /// These names mean variables outside the function.
    Global(Vec<Name>),
    Block(Block),
    /// The statements of one case of a `switch`, which a `break` leaves.
    Case(Block),
    /// The number of a line of BASIC or Fortran, and a jump to one.
    Label(Name),
    Goto(Name),
    /// Something that may change what runs next, such as a `gosub`, and that is not understood.
    Unreadable,
}

#[derive(Clone)]
pub(in crate::format) struct Branch {
    /// `None` for `else`.
    pub condition: Option<Expr>,
    pub body: Block,
    /// Its first token, and the one after its last.
    pub start: usize,
    pub end: usize,
}

#[derive(Clone)]
pub(in crate::format) struct Expr {
    pub kind: ExprKind,
    pub tokens: Range<usize>,
}

#[derive(Clone)]
pub(in crate::format) enum ExprKind {
    Number(f64),
    Imaginary(f64),
    Text(Name),
    Name(Name),
    /// A list, a tuple or a record.
    List(Rc<[Item]>),
    /// A matrix that is written row by row, as `[a b; c d]`.
    Rows(Rc<[Vec<Expr>]>),
    Member(Rc<Expr>, Name),
    Index(Rc<Expr>, Rc<[Item]>),
    Call(Rc<Expr>, Rc<[Item]>),
    Unary(Unary, Rc<Expr>),
    Binary(Operator, Rc<Expr>, Rc<Expr>),
    Range(Rc<RangeExpr>),
    Assignment(Rc<Assignment>),
    Comprehension(Rc<Comprehension>),
    Function(Rc<Function>),
    /// Statements that stand for the value of the last one that is run, as does `a ? b : c`.
    Block(Block),
    Unknown,
}

/// An element of a list, or an argument of a call.
#[derive(Clone)]
pub(in crate::format) struct Item {
    pub key: Option<Name>,
    pub value: Expr,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::format) enum Unary {
    Negate,
    Not,
    Transpose,
    /// `&x`.
    Address,
    /// `*list` or `...list`, which stands for all its elements.
    Spread,
    New,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::format) enum Operator {
    Add,
    Subtract,
    Multiply,
    ElementProduct,
    MatrixProduct,
    Divide,
    WholeDivide,
    Remainder,
    Power,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    In,
    And,
    Or,
    /// One that no chaos game needs, such as a shift of bits.
    Other,
}

impl Operator {
    /// Whether it is one of `<`, `<=`, `>` and `>=`.
    pub fn is_ordering(self) -> bool {
        matches!(
            self,
            Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual
        )
    }

    pub fn is_comparison(self) -> bool {
        self.is_ordering() || matches!(self, Self::Equal | Self::NotEqual)
    }
}

/// `1:n`, `0..n` or a slice. An end that is left out is that of the list which is sliced.
pub(in crate::format) struct RangeExpr {
    pub from: Option<Expr>,
    pub to: Option<Expr>,
    pub step: Option<Expr>,
    pub includes_end: bool,
}

pub(in crate::format) struct Assignment {
    pub target: Expr,
    /// The `+` of `+=`.
    pub operator: Option<Operator>,
    pub value: Expr,
    pub manner: Manner,
}

/// How an assignment finds its variable.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::format) enum Manner {
    Plain,
    /// It makes a new variable.
    Declaration,
    /// JavaScript's `var`, which lasts to the end of its function.
    Hoisted,
    /// It makes a pointer or a reference, so that the value is never copied.
    Alias,
    /// R's `<<-`, which changes a variable outside the function.
    Outer,
    /// `i++`, whose value is that from before.
    Postfix,
}

/// `[element for pattern in source if filter]`.
pub(in crate::format) struct Comprehension {
    pub element: Expr,
    pub pattern: Expr,
    pub source: Expr,
    pub filter: Option<Expr>,
}

pub(in crate::format) struct Function {
    /// Empty if it has none.
    pub name: Name,
    /// The class that it belongs to, where it is defined apart from that.
    pub owner: Option<Name>,
    /// What it calls its object, where it says so.
    pub receiver: Option<Name>,
    pub parameters: Vec<Parameter>,
    /// The variables whose values it returns, where it names them.
    pub results: Vec<Name>,
    pub body: Block,
    pub tokens: Range<usize>,
}

pub(in crate::format) struct Parameter {
    pub pattern: Expr,
    pub default: Option<Expr>,
    /// Whether assigning to it changes the caller's variable.
    pub is_reference: bool,
}

pub(in crate::format) struct Class {
    pub name: Name,
    pub base: Option<Name>,
    /// Whether it is a `struct`, which C# and Swift copy on assignment.
    pub is_struct: bool,
    /// The names of its values, if it is an enumeration. They are known outside it too.
    pub constants: Vec<Name>,
    pub field_names: Vec<Name>,
    /// The statements that give each new object its fields.
    pub fields: Block,
    /// Its methods, and the variables that all its objects share.
    pub shared: Block,
}

impl Branch {
    pub fn tokens(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl Function {
    /// Whether it is what makes the objects of the class of this name.
    pub fn constructs(&self, class: &str) -> bool {
        &*self.name == class
            || matches!(
                &*self.name,
                "constructor" | "__init__" | "initialize" | "__construct"
            )
    }
}

impl Expr {
    pub fn new(kind: ExprKind, tokens: Range<usize>) -> Self {
        Self { kind, tokens }
    }

    pub fn name(&self) -> Option<&Name> {
        match &self.kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The last word of `a.b.c`, of `a.b.c[i]` or of `c(i)`.
    pub fn last_name(&self) -> Option<&Name> {
        match &self.kind {
            ExprKind::Name(name) | ExprKind::Member(_, name) => Some(name),
            ExprKind::Index(inner, _) | ExprKind::Call(inner, _) => inner.last_name(),
            _ => None,
        }
    }

    pub(super) fn binary(operator: Operator, left: Self, right: Self) -> Self {
        let tokens = left.tokens.start..right.tokens.end.max(left.tokens.end);
        Self::new(
            ExprKind::Binary(operator, left.into(), right.into()),
            tokens,
        )
    }

    /// A call of one of the functions that the evaluator knows.
    pub(super) fn call(function: &str, arguments: Vec<Self>, tokens: Range<usize>) -> Self {
        let callee = Self::new(ExprKind::Name(function.into()), tokens.clone());
        let items = arguments.into_iter().map(Item::unnamed).collect();
        Self::new(ExprKind::Call(callee.into(), items), tokens)
    }

    pub(super) fn tuple(elements: Vec<Self>, tokens: Range<usize>) -> Self {
        let items = elements.into_iter().map(Item::unnamed).collect();
        Self::new(ExprKind::List(items), tokens)
    }

    pub(super) fn assignment(target: Self, value: Self, manner: Manner) -> Self {
        Self::compound_assignment(target, None, value, manner)
    }

    pub(super) fn compound_assignment(
        target: Self,
        operator: Option<Operator>,
        value: Self,
        manner: Manner,
    ) -> Self {
        let tokens = target.tokens.start..value.tokens.end.max(target.tokens.end);
        let assignment = Assignment {
            target,
            operator,
            value,
            manner,
        };
        Self::new(ExprKind::Assignment(assignment.into()), tokens)
    }

    pub(super) fn into_statement(self) -> Statement {
        Statement {
            start: self.tokens.start,
            kind: StatementKind::Expression(self),
        }
    }
}

impl Item {
    pub fn unnamed(value: Expr) -> Self {
        Self { key: None, value }
    }
}
