//! Numbers in brackets. However they are nested, they come out as a flat run of innermost lists.

use std::{collections::BTreeMap, ops::Range};

use super::source::Source;
use crate::format::{FormatError, expression::Spacing, token::TokenKind, typography::suffix};

/// The deepest that brackets of numbers may nest.
const MAX_DEPTH: usize = 32;

/// An innermost list of numbers, or a number that stands beside such lists.
#[derive(Clone)]
pub(super) struct List {
    pub values: Vec<f64>,
    pub tokens: Range<usize>,
    /// The list of lists that it is in: its first token, and how many it holds.
    pub parent: (usize, usize),
    /// What the outermost brackets are assigned to, and their first token.
    pub name: String,
    pub root: usize,
    /// If not, the name is only the word before the brackets.
    pub is_assigned: bool,
    /// Whether it multiplies the point.
    pub is_applied: bool,
    /// The outermost brackets, with the words and the factor that belong to them.
    pub operand: Range<usize>,
}

impl List {
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// The 2 of `A2 = [ … ]`.
    pub fn number(&self) -> Option<u32> {
        suffix(&self.name)
            .filter(|_| self.is_assigned && !self.name.ends_with("2x2") && self.name != "mat2")
    }

    pub fn has_fraction(&self) -> bool {
        self.values.iter().any(|value| value.fract() != 0.0)
    }
}

enum Node {
    Leaf(Vec<f64>, Range<usize>),
    Branch(Vec<Node>, Range<usize>),
}

enum Element {
    Number(f64, Range<usize>),
    /// The brackets that open here.
    Group(usize),
    /// Whether it is a semicolon, and not just a line's end.
    RowEnd(bool),
}

pub(super) fn lists(source: &Source) -> Result<Vec<List>, FormatError> {
    // Inner brackets close first, so each pair finds those inside it done. What stays here is outermost.
    let mut nodes: BTreeMap<usize, (Node, usize)> = BTreeMap::new();
    for (open, close) in (0..source.tokens.len())
        .filter_map(|close| Some((source.partner(close).filter(|&open| open < close)?, close)))
    {
        let Some(elements) =
            elements(source, open, close, &nodes).filter(|_| !is_index(source, open, close))
        else {
            continue;
        };
        let (node, depth) = node(source, elements, open..close + 1, &mut nodes);
        // Any that are left were parts of expressions, or colours.
        drop(nodes.split_off(&open));
        if depth > MAX_DEPTH {
            let found = format!("brackets nested more than {MAX_DEPTH} deep");
            return Err(FormatError::too_large(found, "a list of numbers").at(source.line(open)));
        }
        nodes.insert(open, (node, depth));
    }

    let mut lists = Vec::new();
    for (open, (node, _)) in nodes {
        let (first, start) = (lists.len(), prefix_start(source, open));
        let end = source.partner(open).unwrap_or(open) + 1;
        let has_numbers = !matches!(&node, Node::Branch(none, _) if none.is_empty());
        let (factor, operand) = has_numbers
            .then(|| scale(source, start..end))
            .flatten()
            .unwrap_or((1.0, start..end));
        // In `p = mat2( … ) * p`, it is the product that is assigned.
        let is_applied =
            matches!(source.text(operand.end), "*" | "@") && source.ends_point(operand.end + 1);
        let assigned = matches!(source.back(operand.start, 1), "=" | ":") && !is_applied;
        let assigned = assigned
            .then(|| source.name_before(operand.start - 1))
            .flatten();
        let is_assigned = assigned.is_some();
        let name = assigned
            .or_else(|| source.name_before(open))
            .map(|name| name.0)
            .unwrap_or_default();
        let like = List {
            values: Vec::new(),
            tokens: 0..0,
            parent: (open, 1),
            name,
            root: open,
            is_assigned,
            is_applied,
            operand,
        };
        flatten(node, &like, &mut lists);
        if is_colour(&like.name) && lists[first..].iter().all(|list| list.len() <= 4) {
            lists
                .drain(first..)
                .for_each(|list| source.claim(list.tokens));
        }
        lists[first..]
            .iter_mut()
            .flat_map(|list| &mut list.values)
            .for_each(|value| *value = *value * factor + 0.0);
    }
    Ok(lists)
}

fn is_colour(name: &str) -> bool {
    ["color", "colour", "rgb"]
        .iter()
        .any(|word| name.to_lowercase().contains(word))
}

/// `a[4]` is no list.
fn is_index(source: &Source, open: usize, close: usize) -> bool {
    let is_attached = !source.tokens[open].spaced
        && (source.is(open.wrapping_sub(1), TokenKind::Word) || source.back(open, 1) == "]");
    is_attached
        && source.text(open) == "["
        && close <= open + 2
        && !source.text(open + 1).contains('.')
}

/// What stands between two brackets, unless it is more than numbers, lists of them, and words that name or describe them.
fn elements(
    source: &Source,
    open: usize,
    close: usize,
    nodes: &BTreeMap<usize, (Node, usize)>,
) -> Option<Vec<Element>> {
    let (mut elements, mut at, mut after_word) = (Vec::new(), open + 1, false);
    while at < close {
        let (token, follows_number) = (
            source.tokens[at],
            matches!(elements.last(), Some(Element::Number(..))),
        );
        if token.kind == TokenKind::Word && matches!(source.text(at + 1), "=" | ":") {
            // A key is another finder's business, unless it is for a word or for the array's shape.
            let is_aside = token.is_any(&["nrow", "ncol", "color", "colour"])
                || source.is(at + 2, TokenKind::Word) && source.constant(at + 2).is_none();
            at += (is_aside && !source.tokens.get(at + 3)?.opens()).then_some(3)?;
            continue;
        }
        if let Some((value, end)) = source
            .constant_in(at..close, Spacing::List)
            .filter(|_| !token.opens() || token.text == "(")
        {
            // A word among numbers would be one of them.
            (!(after_word && follows_number)).then_some(())?;
            elements.push(Element::Number(value, at..end));
            (at, after_word) = (end, false);
            continue;
        }
        match (token.text, source.partner(at)) {
            (_, Some(end)) => {
                if !is_colour(source.back(at, 1)) && !is_index(source, at, end) {
                    elements.extend(
                        nodes
                            .contains_key(&at)
                            .then_some(Element::Group(at))
                            .map(Some)?,
                    );
                }
                (at, after_word) = (end, false);
            }
            (";" | "\n", _) => {
                (
                    elements.push(Element::RowEnd(token.text == ";")),
                    after_word = false,
                )
                    .0
            }
            ("," | "." | ".." | "..." | "::" | "#" | "!" | "&" | "@", _) => {}
            ("<" | ">", _)
                if source.is(at - 1, TokenKind::Word)
                    && !follows_number
                    && !source.is(at + 1, TokenKind::Number) => {}
            // `(x + 2)` is no list, though `(map -2 3)` is one.
            _ if matches!(source.text(at + 1), "+" | "-")
                && (!source.tokens[at + 1].spaced || source.tokens[at + 2].spaced) =>
            {
                return None;
            }
            _ if token.kind == TokenKind::Word => after_word = true,
            _ => return None,
        }
        at += 1;
    }
    // What follows the numbers of `matrix(c( … ), 2, 2)` is only its shape.
    let has_numbers = matches!(elements.first(), Some(Element::Group(_)));
    match source.back(open, 1) {
        "reshape" if !has_numbers || source.back(open, 3) == ")" => return None,
        "reshape" => elements.truncate(1),
        "matrix" if has_numbers => elements.retain(|element| matches!(element, Element::Group(_))),
        _ => {}
    }
    Some(elements)
}

/// The node for some elements, and its depth. It takes its children out of `nodes`.
fn node(
    source: &Source,
    elements: Vec<Element>,
    tokens: Range<usize>,
    nodes: &mut BTreeMap<usize, (Node, usize)>,
) -> (Node, usize) {
    // A line's end ends a row unless it only wraps a short list.
    let lines = elements
        .split(|element| matches!(element, Element::RowEnd(_)))
        .map(<[_]>::len)
        .filter(|&length| length > 0);
    let (count, has_commas) = (
        lines.clone().sum::<usize>(),
        source.tokens[tokens.clone()]
            .iter()
            .take(8)
            .any(|token| token.text == ","),
    );
    let lines_are_rows = lines.clone().max() > Some(1)
        && (count > 10 && lines.clone().max() > Some(3) || !has_commas && count < 7);

    let (mut children, mut depth, mut row_is_open) = (Vec::new(), 0, false);
    for element in elements {
        match (element, children.last_mut()) {
            (Element::Number(value, range), Some(Node::Leaf(values, row))) if row_is_open => {
                values.push(value);
                row.end = range.end;
            }
            (Element::Number(value, range), _) => {
                (
                    children.push(Node::Leaf(vec![value], range)),
                    row_is_open = true,
                )
                    .0
            }
            (Element::RowEnd(is_semicolon), _) => row_is_open &= !is_semicolon && !lines_are_rows,
            (Element::Group(open), _) => {
                let Some((child, below)) = nodes.remove(&open) else {
                    continue;
                };
                children.extend(
                    (!matches!(&child, Node::Branch(none, _) if none.is_empty())).then_some(child),
                );
                (depth, row_is_open) = (depth.max(below), false);
            }
        }
    }
    // A column is a list too.
    let single = |child: &Node| {
        if let Node::Leaf(values, _) = child {
            values.first().copied().filter(|_| values.len() == 1)
        } else {
            None
        }
    };
    let node = match children.iter().map(single).collect::<Option<Vec<f64>>>() {
        Some(values) if !values.is_empty() => Node::Leaf(values, tokens),
        _ if children.len() == 1 => match children.remove(0) {
            Node::Leaf(values, _) => Node::Leaf(values, tokens),
            Node::Branch(children, _) => Node::Branch(children, tokens),
        },
        _ => Node::Branch(children, tokens),
    };
    (node, depth + 1)
}

/// `like` has what the node's lists inherit.
fn flatten(node: Node, like: &List, lists: &mut Vec<List>) {
    match node {
        Node::Leaf(values, tokens) => lists.push(List {
            values,
            tokens,
            ..like.clone()
        }),
        Node::Branch(children, tokens) => {
            let (like, first) = (
                List {
                    parent: (tokens.start, children.len()),
                    ..like.clone()
                },
                lists.len(),
            );
            children
                .into_iter()
                .for_each(|child| flatten(child, &like, lists));
            // The brackets belong to the first and the last.
            lists[first..]
                .first_mut()
                .into_iter()
                .for_each(|list| list.tokens.start = tokens.start);
            lists[first..]
                .last_mut()
                .into_iter()
                .for_each(|list| list.tokens.end = tokens.end);
        }
    }
}

/// Where the words before a bracket start, as in `np.array(` or `new double[][] {`.
pub(super) fn prefix_start(source: &Source, open: usize) -> usize {
    let is_prefix = |at: &usize| {
        let is_size = (at.saturating_sub(2)..=*at).any(|open| {
            source
                .partner(open)
                .is_some_and(|close| close >= *at && close > open && is_index(source, open, close))
        });
        let is_wrapped = source.text(*at) == "\n" && matches!(source.back(*at, 1), "=" | "]" | ">");
        is_size
            || is_wrapped
            || source.is(*at, TokenKind::Word)
            || matches!(source.text(*at), "." | "::" | "!" | "#" | "&" | "<" | ">")
    };
    open - (0..open).rev().take(16).take_while(is_prefix).count()
}

/// The factor of the list at `tokens`, as in `0.5 * [ … ]`, `1/√2 [ … ]`, `[ … ] / 3` or `-[ … ]`, and the tokens of both.
pub(super) fn scale(source: &Source, tokens: Range<usize>) -> Option<(f64, Range<usize>)> {
    let Range { start, end } = tokens;
    let after = matches!(source.text(end), "*" | "/").then(|| {
        let (factor, last) = source
            .constant_in(end + 1..end + 2, Spacing::List)
            .or_else(|| source.constant(end + 1))?;
        Some((
            if source.text(end) == "/" {
                1.0 / factor
            } else {
                factor
            },
            last,
        ))
    });
    let (after, last) = after.flatten().unwrap_or((1.0, end));
    let (before, first) = factor_before(source, start).unwrap_or((1.0, start));
    // A dash may also be a bullet, or follow a label.
    let is_negated = source.back(first, 1) == "-"
        && match source.back(first, 2) {
            "=" | "return" | "->" => true,
            ")" | "(" | "," | ":" => {
                !source.tokens[first].spaced && source.tokens[first - 1].spaced
            }
            _ => false,
        };
    let first = first - usize::from(is_negated);
    [first..start, end..last]
        .into_iter()
        .for_each(|factor| source.claim(factor));
    (first < start || last > end).then_some((
        if is_negated { -before } else { before } * after,
        first..last,
    ))
}

/// The constant that multiplies what starts at `start`, and its first token.
fn factor_before(source: &Source, start: usize) -> Option<(f64, usize)> {
    let last = start - usize::from(source.back(start, 1) == "*");
    // A sign after the point is the sum's, and not the factor's.
    let is_sum = |at: usize| {
        source.text(at) == "+" || (source.text(at) == "-" && source.ends_point(at.wrapping_sub(1)))
    };
    let is_boundary = |&at: &usize| {
        let ends_parameters = source
            .partner(at)
            .is_some_and(|open| open < at && source.back(open, 1) == "@");
        ends_parameters
            || is_sum(at)
            || matches!(source.text(at), "=" | "->" | "return" | "\n" | "," | ":")
    };
    let boundary = (0..last).rev().take(32).find(is_boundary)?;
    let is_factor = last < start || source.text(boundary) == "=" || is_sum(boundary);
    let (factor, end) = source.constant_in(boundary + 1..last, Spacing::Formula)?;
    (is_factor && end == last).then_some((factor, boundary + 1))
}
