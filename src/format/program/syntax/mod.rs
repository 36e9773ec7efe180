//! A program's text becomes a tree of a few kinds of statement, whatever its language.
//!
//! `language.rs` guesses the language, and `lexer.rs` cuts the text into tokens without its comments. One recursive-descent
//! parser then serves every language, since they differ far less in what they say than in how they spell it. Its place in
//! the text is in `parser.rs`, and its rules are in the other files. `tree.rs` is what it makes.
//!
//! The parser never fails. It passes over types and other words that it does not need, and what it cannot make sense of
//! becomes an unknown value. It never goes back further than a few tokens, so its time is linear in the size of the text.

mod brackets;
mod branch;
mod class;
mod declaration;
mod expression;
mod function;
mod guess;
mod lambda;
mod language;
mod lexer;
mod loops;
mod operand;
mod parameters;
mod parser;
mod program;
mod statement;
mod switch;
mod tree;
mod walk;

pub(in crate::format) use guess::guess_language;
pub(in crate::format) use language::Language;
pub(super) use lexer::{CodeKind, CodeToken};
pub(in crate::format) use program::Program;
pub(super) use tree::{
    Assignment, Branch, Class, Comprehension, Expr, ExprKind, Function, Item, Manner, Name,
    Operator, RangeExpr, Statement, StatementKind, Unary,
};
pub(super) use walk::{Part, walk_block, walk_expression};
