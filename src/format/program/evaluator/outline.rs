//! What the names in a program show, before anything is worked out: above all, which parts may draw random numbers.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::Range,
};

use crate::format::program::syntax::{
    CodeKind, Expr, ExprKind, Name, Part, Program, Statement, StatementKind, walk_block,
    walk_expression,
};

/// A branch with at least so many fractions may hold a system's numbers.
const WEIGHTY_FRACTIONS: usize = 4;

/// Names that have to do with chance, besides those with `rand` in them.
const RANDOM_NAMES: &str = "ran rnd rng choice choices choose sample wsample runif uniform integers next nextint nextdouble \
     nextfloat nextboolean nextsingle intn gen_range gen_bool gen";

pub(in crate::format) struct Outline {
    /// For each token, how many before it may draw a random number, by themselves or through the functions that they name.
    draws_before: Vec<usize>,
    /// For each token, how many before it are fractions.
    fractions_before: Vec<usize>,
    /// Whether `random` is numpy's, whose `randint` leaves out its upper end.
    pub has_numpy_random: bool,
    /// The greatest number that C's `rand` gives. A program that writes out the small one was made for it.
    pub rand_max: f64,
    /// The width and the height of the canvas, if the page round the program gives them.
    pub canvas: Option<[f64; 2]>,
}

pub(in crate::format) fn is_random_name(name: &str) -> bool {
    let name = name.to_lowercase();
    name.contains("rand")
        || name.ends_with("_distribution")
        || name.starts_with("mt19937")
        || RANDOM_NAMES.split(' ').any(|known| known == name)
}

impl Outline {
    pub fn new(program: &Program, canvas: Option<[f64; 2]>) -> Self {
        let drawing = drawing_names(program);
        let mut draws_before = vec![0];
        let mut fractions_before = vec![0];
        for (at, token) in program.tokens.iter().enumerate() {
            let draws = token.kind == CodeKind::Word && drawing.contains(&*token.text);
            let is_fraction = program.is_fraction(at);
            draws_before.push(draws_before[at] + usize::from(draws));
            fractions_before.push(fractions_before[at] + usize::from(is_fraction));
        }

        let has_phrase = |phrase: &str| {
            let words = phrase.split(' ').enumerate();
            (0..program.tokens.len()).any(|at| {
                words
                    .clone()
                    .all(|(offset, word)| program.text(at + offset) == word)
            })
        };
        let imports = [
            "numpy . random import",
            "numpy . random as",
            "numpy import random",
            "numpy import *",
            "pylab import",
        ];
        let has_standard_random =
            has_phrase("\n import random") || has_phrase("from random import");
        let has_small_rand = has_phrase("32767")
            || has_phrase("32767.0")
            || has_phrase("32768.0")
            || has_phrase("32768");
        Self {
            draws_before,
            fractions_before,
            canvas,
            has_numpy_random: imports.into_iter().any(has_phrase) && !has_standard_random,
            rand_max: if has_small_rand {
                f64::from(i16::MAX)
            } else {
                f64::from(i32::MAX)
            },
        }
    }

    pub fn may_draw(&self, tokens: &Range<usize>) -> bool {
        count_between(&self.draws_before, tokens) > 0
    }

    pub fn fractions(&self, tokens: &Range<usize>) -> usize {
        count_between(&self.fractions_before, tokens)
    }

    /// Whether some tokens may play a game or hold its numbers.
    pub fn is_weighty(&self, tokens: &Range<usize>) -> bool {
        self.may_draw(tokens) || self.fractions(tokens) >= WEIGHTY_FRACTIONS
    }
}

fn count_between(counts_before: &[usize], tokens: &Range<usize>) -> usize {
    let before = |at: usize| counts_before[at.min(counts_before.len() - 1)];
    before(tokens.end).saturating_sub(before(tokens.start))
}

/// The random names, and the names of all functions, classes and generators that lead to one.
fn drawing_names<'a>(program: &'a Program) -> BTreeSet<Name> {
    let mut users: BTreeMap<&'a str, BTreeSet<Name>> = BTreeMap::new();
    for (name, tokens) in definitions(&program.body) {
        for at in tokens {
            if program
                .tokens
                .get(at)
                .is_some_and(|token| token.kind == CodeKind::Word)
            {
                users
                    .entry(program.text(at))
                    .or_default()
                    .insert(name.clone());
            }
        }
    }

    let words = program
        .tokens
        .iter()
        .filter(|token| token.kind == CodeKind::Word);
    let words: BTreeSet<&str> = words.map(|token| &*token.text).collect();
    let mut waiting: Vec<Name> = words
        .into_iter()
        .filter(|word| is_random_name(word))
        .map(Name::from)
        .collect();
    let mut drawing = BTreeSet::new();
    while let Some(name) = waiting.pop() {
        if drawing.insert(name.clone()) {
            waiting.extend(users.remove(&*name).unwrap_or_default());
        }
    }
    drawing
}

/// The name and the tokens of each thing that can be called.
fn definitions(body: &[Statement]) -> Vec<(Name, Range<usize>)> {
    let mut definitions = Vec::new();
    walk_block(body, &mut |part| {
        match part {
            Part::Function(function) if !function.name.is_empty() => {
                definitions.push((function.name.clone(), function.tokens.clone()));
            }
            // To call a class is to call its constructor.
            Part::Statement(Statement {
                kind: StatementKind::Class(class),
                ..
            }) => {
                for statement in class.shared.iter() {
                    if let StatementKind::Function(method) = &statement.kind
                        && method.constructs(&class.name)
                    {
                        definitions.push((class.name.clone(), method.tokens.clone()));
                    }
                }
            }
            Part::Expression(expression) => {
                if let ExprKind::Assignment(assignment) = &expression.kind
                    && let Some(name) = assignment.target.last_name()
                    && is_callable(&assignment.value)
                {
                    definitions.push((name.clone(), assignment.value.tokens.clone()));
                }
            }
            _ => {}
        }
        true
    });
    definitions
}

/// Whether an expression makes a function, or one of C++'s distributions.
fn is_callable(value: &Expr) -> bool {
    let mut is_callable = false;
    walk_expression(value, &mut |part| {
        is_callable |= match part {
            Part::Function(_) => true,
            Part::Expression(expression) => expression.last_name().is_some_and(|name| {
                name.ends_with("_distribution")
                    || name.starts_with("mt19937")
                    || name.ends_with("_engine")
            }),
            Part::Statement(_) => false,
        };
        !is_callable
    });
    is_callable
}
