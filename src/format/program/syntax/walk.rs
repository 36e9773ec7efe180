//! Visiting every part of a tree, in the order of the text.

use std::rc::Rc;

use super::tree::{Expr, ExprKind, Function, Item, Statement, StatementKind};

#[derive(Clone, Copy)]
pub(in crate::format) enum Part<'a> {
    Statement(&'a Statement),
    Expression(&'a Expr),
    Function(&'a Rc<Function>),
}

/// Is given each part, and says whether to go on into that part's own parts.
type Visitor<'a, 'v> = &'v mut dyn FnMut(Part<'a>) -> bool;

pub(in crate::format) fn walk_block<'a>(block: &'a [Statement], visit: Visitor<'a, '_>) {
    for statement in block {
        if visit(Part::Statement(statement)) {
            walk_statement(statement, visit);
        }
    }
}

fn walk_statement<'a>(statement: &'a Statement, visit: Visitor<'a, '_>) {
    match &statement.kind {
        StatementKind::Expression(value) | StatementKind::Return(Some(value)) => {
            walk_expression(value, visit)
        }
        StatementKind::If(branches) => {
            for branch in branches {
                walk_all(&branch.condition, visit);
                walk_block(&branch.body, visit);
            }
        }
        StatementKind::While {
            condition,
            update,
            body,
        } => {
            walk_expression(condition, visit);
            walk_block(update, visit);
            walk_block(body, visit);
        }
        StatementKind::DoWhile { condition, body } => {
            walk_block(body, visit);
            walk_expression(condition, visit);
        }
        StatementKind::ForEach {
            pattern,
            source,
            body,
        } => {
            walk_all([pattern, source], visit);
            walk_block(body, visit);
        }
        StatementKind::Function(function) => walk_function(function, visit),
        StatementKind::Class(class) => {
            walk_block(&class.fields, visit);
            walk_block(&class.shared, visit);
        }
        StatementKind::Block(block) | StatementKind::Case(block) => walk_block(block, visit),
        _ => {}
    }
}

pub(in crate::format) fn walk_expression<'a>(expression: &'a Expr, visit: Visitor<'a, '_>) {
    if !visit(Part::Expression(expression)) {
        return;
    }
    match &expression.kind {
        ExprKind::List(items) => walk_items(items, visit),
        ExprKind::Rows(rows) => walk_all(rows.iter().flatten(), visit),
        ExprKind::Member(inner, _) | ExprKind::Unary(_, inner) => walk_expression(inner, visit),
        ExprKind::Index(inner, items) | ExprKind::Call(inner, items) => {
            walk_expression(inner, visit);
            walk_items(items, visit);
        }
        ExprKind::Binary(_, left, right) => walk_all([&**left, &**right], visit),
        ExprKind::Range(range) => walk_all(
            [&range.from, &range.step, &range.to].into_iter().flatten(),
            visit,
        ),
        ExprKind::Assignment(assignment) => {
            walk_all([&assignment.target, &assignment.value], visit)
        }
        ExprKind::Comprehension(list) => {
            walk_all([&list.element, &list.source], visit);
            walk_all(&list.filter, visit);
        }
        ExprKind::Function(function) => walk_function(function, visit),
        ExprKind::Block(block) => walk_block(block, visit),
        _ => {}
    }
}

fn walk_function<'a>(function: &'a Rc<Function>, visit: Visitor<'a, '_>) {
    if visit(Part::Function(function)) {
        walk_block(&function.body, visit);
    }
}

fn walk_items<'a>(items: &'a [Item], visit: Visitor<'a, '_>) {
    walk_all(items.iter().map(|item| &item.value), visit);
}

fn walk_all<'a>(expressions: impl IntoIterator<Item = &'a Expr>, visit: Visitor<'a, '_>) {
    for expression in expressions {
        walk_expression(expression, visit);
    }
}
