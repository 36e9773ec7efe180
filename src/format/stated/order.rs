//! Putting together all that a text says about the order of its numbers.

use super::{declaration, matrix, sums};
use crate::format::{
    columns::Columns,
    role::normal_name,
    token::{Token, TokenKind},
};

/// What a text calls a map's numbers, and where it looks for them in a row.
#[derive(Default)]
pub(in crate::format) struct StatedOrder {
    /// What the general formula calls a to f, as normal names.
    pub letters: Option<[String; 6]>,
    /// A number for each of a to f, which is lower for those that come earlier in a row.
    places: Option<[usize; 6]>,
    /// In the order of the text.
    headers: Vec<HeaderLine>,
}

/// A line of nothing but column names, such as a comment above an array.
struct HeaderLine {
    line: usize,
    columns: Columns,
}

impl StatedOrder {
    pub fn find(tokens: &[Token]) -> Self {
        let mut letters = None;
        let mut places = None;
        if let Some(names) = sums::find(tokens).or_else(|| matrix::find(tokens)) {
            letters = distinct_letters(&names);
            places = places_by_name(&names);
        }

        // Indices, as in `m[2]`, settle the order. Letters only suggest the alphabet's, so a declaration overrules
        // them.
        let is_indexed = places.is_some() && letters.is_none();
        if !is_indexed && let Some(declared) = declaration::find(tokens, letters.as_ref()) {
            places = Some(declared);
        }

        let lines = tokens.split(|token| token.kind == TokenKind::Break);
        let headers = lines
            .filter_map(|line| HeaderLine::parse(line, letters.as_ref()))
            .collect();
        Self {
            letters,
            places,
            headers,
        }
    }

    /// The nearest line of names that is not below `line`.
    pub fn header_for(&self, line: usize) -> Option<&Columns> {
        let count = self.headers.partition_point(|header| header.line <= line);
        let nearest = self.headers[..count].last()?;
        Some(&nearest.columns)
    }

    /// The order of a to f in a row, by the formula or the declaration.
    pub fn order(&self) -> Option<Columns> {
        let places = self.places?;
        let mut order = [0, 1, 2, 3, 4, 5];
        order.sort_by_key(|&coefficient| places[coefficient]);
        Some(Columns::in_order(order))
    }
}

impl HeaderLine {
    fn parse(line: &[Token], letters: Option<&[String; 6]>) -> Option<Self> {
        let mut words = Vec::new();
        for token in line {
            if matches!(token.text, "+" | ";" | "(") {
                // It is a formula or a statement.
                return None;
            }
            if token.kind != TokenKind::Mark {
                words.push(token.text);
            }
        }
        if !(6..=7).contains(&words.len()) {
            return None;
        }
        let columns = Columns::named(&words, letters);
        if columns.missing.is_some() || columns.used().count() != words.len() {
            return None;
        }
        Some(Self {
            line: line[0].line as usize,
            columns,
        })
    }
}

/// The letter in each name, such as the `a` of `self.a[i]` or `maps[i].a`. `None` unless all six differ.
fn distinct_letters(names: &[String; 6]) -> Option<[String; 6]> {
    let letters = names.each_ref().map(|name| {
        let last_word = name.rsplit(['.', '>']).next().unwrap_or(name);
        normal_name(last_word)
    });
    let has_repeat = (1..6).any(|place| letters[..place].contains(&letters[place]));
    if has_repeat { None } else { Some(letters) }
}

/// The order of six names that differ in just one character, if those characters follow on from one another: `m[0]` to
/// `m[5]`, or `a` to `f`. A name's place is the code of its character.
fn places_by_name(names: &[String; 6]) -> Option<[usize; 6]> {
    let names = names.each_ref().map(|name| name.as_bytes());
    let first = names[0];
    if names.iter().any(|name| name.len() != first.len()) {
        return None;
    }
    let differing: Vec<usize> = (0..first.len())
        .filter(|&at| names.iter().any(|name| name[at] != first[at]))
        .collect();
    let [at] = differing[..] else {
        return None;
    };
    let places = names.map(|name| usize::from(name[at].to_ascii_lowercase()));
    let lowest = *places.iter().min()?;
    let are_consecutive = (lowest..lowest + 6).all(|place| places.contains(&place));
    are_consecutive.then_some(places)
}
