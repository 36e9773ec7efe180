//! The linear expressions in a text that are assigned to something, or that stand in pairs. Each may be a coordinate.

use std::{collections::HashMap, ops::Range};

use super::{
    literal::{prefix_start, scale},
    source::Source,
};
use crate::format::{expression::Linear, token::TokenKind};

pub(super) struct Operand {
    pub value: Linear,
    /// What it is assigned to. For one of a pair, what the pair is passed to.
    pub target: String,
    /// Whether it is the first of a pair such as `(0, 0.16*y)`, or the second.
    pub place: Option<usize>,
    pub tokens: Range<usize>,
}

impl Operand {
    /// Whether it only copies a variable or sets a number, as any program does here and there.
    pub fn is_plain(&self) -> bool {
        self.value.terms.is_empty() || self.copied().is_some()
    }

    fn copied(&self) -> Option<&str> {
        match &self.value.terms[..] {
            [(name, 1.0)] if self.value.constant == 0.0 => Some(name),
            _ => None,
        }
    }
}

pub(super) fn operands(source: &Source) -> Vec<Operand> {
    let (mut operands, mut at) = (Vec::new(), 0);
    while at < source.tokens.len() {
        if let Some(end) = add_on(source, at, &mut operands) {
            at = end;
            continue;
        }
        let found = pair(source, at)
            .map(Vec::from)
            .or_else(|| Some(vec![assignment(source, at)?]))
            .unwrap_or_default();
        // A copy may be a call with a formula inside it.
        at = found
            .last()
            .filter(|_| !found.iter().all(Operand::is_plain))
            .map_or(at + 1, |last| last.tokens.end);
        operands.extend(found);
    }
    // `np.array([1, 0])` is a list, and no variable.
    operands.retain(|operand| {
        !operand
            .value
            .terms
            .iter()
            .any(|(name, _)| name.contains("([") || name.contains("(c("))
    });
    // Older languages, and people, take X and x for the same.
    operands
        .iter_mut()
        .flat_map(|operand| &mut operand.value.terms)
        .filter(|(name, _)| name.len() == 1)
        .for_each(|(name, _)| name.make_ascii_lowercase());
    undo_copies(&mut operands);
    operands
}

/// Two expressions from `at` on, with a comma between them.
fn pair(source: &Source, at: usize) -> Option<[Operand; 2]> {
    let before = source.back(at, 1);
    (at == 0
        || matches!(
            before,
            "(" | "["
                | "{"
                | ","
                | "="
                | ":"
                | "->"
                | "\n"
                | "|"
                | "return"
                | "then"
                | "else"
                | "yield"
        ))
    .then_some(())?;
    let (first, middle) = source.expression(at)?;
    let is_bracketed = matches!(before, "(" | "[" | "{")
        || (before == "\n" && matches!(source.back(at, 2), "(" | "[" | "{"));
    match source.text(middle) {
        "," | "|" => {}
        ";" if before == "[" => {}
        _ => return None,
    }
    let start = middle + 1 + usize::from(source.text(middle + 1) == "\n");
    let (second, end) = source
        .expression(start)
        .filter(|&(_, end)| source.ends_value(end))?;
    // Two numbers are a list, unless they are all that a branch does.
    let is_result = matches!(
        source.back(at, 1 + usize::from(is_bracketed)),
        "return" | "->"
    ) || (before == "=" && source.back(at, 3) == ",");
    (is_result || !(first.terms.is_empty() && second.terms.is_empty())).then_some(())?;
    // A number before the pair is a probability or an index.
    let third = || {
        source
            .expression(end + 1)
            .filter(|_| source.text(end) == ",")
            .is_some_and(|(third, _)| !third.terms.is_empty())
    };
    (source.text(end) != ":" && !(first.terms.is_empty() && third())).then_some(())?;

    let callee = Some(source.back(at, 2)).filter(|word| {
        is_bracketed && *word != "return" && source.is(at.wrapping_sub(2), TokenKind::Word)
    });
    let operand = |value, place, tokens| Operand {
        value,
        target: callee.unwrap_or_default().into(),
        place: Some(place),
        tokens,
    };
    let mut pair = [
        operand(first, 0, at..middle),
        operand(second, 1, start..end),
    ];
    let is_vector = |word: &str| {
        ["array", "vec", "point"]
            .iter()
            .any(|kind| word.to_lowercase().contains(kind))
    };
    if source.partner(end) == at.checked_sub(1) && at > 0 && callee.is_none_or(is_vector) {
        as_vector(source, &mut pair);
    }
    Some(pair)
}

/// Takes in what is done to a pair in brackets as a whole, as in `1/2 (x, y) + (1/2, 0)`.
fn as_vector(source: &Source, pair: &mut [Operand; 2]) {
    let (mut open, mut close) = (pair[0].tokens.start - 1, pair[1].tokens.end);
    if source.back(open, 2) == "array" && source.partner(close + 1) == Some(open - 1) {
        (open, close) = (open - 1, close + 1);
    }
    let (factor, tokens) =
        scale(source, prefix_start(source, open)..close + 1).unwrap_or((1.0, open..close + 1));
    let shift = || {
        let sign = sign(source.text(tokens.end), ["+", "-"])?;
        let open = (tokens.end + 1..)
            .take(8)
            .find(|&at| !source.is(at, TokenKind::Word) && source.text(at) != ".")?;
        let close = source.partner(open).filter(|&close| close > open)?;
        let (x, middle) = source.constant(open + 1 + usize::from(source.text(open + 1) == "["))?;
        let (y, end) = source
            .constant(middle + 1)
            .filter(|_| matches!(source.text(middle), "," | ";"))?;
        (end + 1 >= close).then_some(([sign * x, sign * y], close + 1))
    };
    let (shift, end) = shift().unwrap_or(([0.0; 2], pair[1].tokens.end));
    for (operand, shift) in pair.iter_mut().zip(shift) {
        operand.value = std::mem::take(&mut operand.value).scaled(|value| value * factor);
        operand.value.constant += shift;
    }
    pair[1].tokens.end = end;
}

/// 1 for the first of two operators, and -1 for the second.
fn sign(operator: &str, both: [&str; 2]) -> Option<f64> {
    both.into_iter()
        .zip([1.0, -1.0])
        .find_map(|(known, sign)| (known == operator).then_some(sign))
}

/// `x = …`, `x: …`, `x *= …` or `xs.append(…)`, where the value starts at `at`.
fn assignment(source: &Source, at: usize) -> Option<Operand> {
    let operator = source.back(at, 1);
    let appends = operator == "("
        && source.back(at, 3) == "."
        && matches!(
            source.back(at, 2),
            "append" | "push" | "push_back" | "add" | "Add"
        );
    (appends || matches!(operator, "=" | ":" | "*=" | "/=")).then_some(())?;
    let (value, end) = source
        .expression(at + usize::from(operator == "=" && source.text(at) == "\n"))
        .filter(|&(_, end)| source.ends_value(end))?;
    let (target, start) = source.name_before(if appends { at - 3 } else { at - 1 })?;
    let value = match (operator, value.value()) {
        ("*=", factor) => {
            Linear::unknown(target.clone()).scaled(|one| one * factor.unwrap_or(f64::NAN))
        }
        ("/=", divisor) => {
            Linear::unknown(target.clone()).scaled(|one| one / divisor.unwrap_or(f64::NAN))
        }
        _ => value,
    };
    value.constant.is_finite().then_some(Operand {
        value,
        target,
        place: None,
        tokens: start..end,
    })
}

/// Where `y += 1.6` comes among the statements that set y, adds the value at `at` to that formula and returns its end.
fn add_on(source: &Source, at: usize, operands: &mut [Operand]) -> Option<usize> {
    let sign = sign(source.back(at, 1), ["+=", "-="])?;
    let (amount, end) = source
        .constant(at)
        .filter(|&(_, end)| source.ends_value(end))?;
    let (target, mut start) = source.name_before(at - 1)?;
    let statement = start..end;
    for operand in operands.iter_mut().rev().take(2) {
        let is_next = (operand.tokens.end..start)
            .take(64)
            .all(|at| matches!(source.text(at), ";" | "\n") || source.is_used(at));
        // In Python, only the indent ends a branch.
        let is_alongside = source.line(operand.tokens.start) == source.line(statement.start)
            || source
                .indent(statement.start)
                .is_some_and(|indent| source.indent(operand.tokens.start) == Some(indent));
        (is_next && is_alongside && operand.place.is_none()).then_some(())?;
        if operand.target == target {
            operand.value.constant += sign * amount;
            source.claim(statement);
            return Some(end);
        }
        start = operand.tokens.start;
    }
    None
}

/// After `old = x`, formulas may use both names for one coordinate. This leaves them only `x`.
fn undo_copies(operands: &mut [Operand]) {
    let mut roles: HashMap<String, [bool; 2]> = HashMap::new();
    for operand in operands.iter().filter(|operand| !operand.is_plain()) {
        roles.entry(operand.target.clone()).or_default()[0] = true;
        operand
            .value
            .terms
            .iter()
            .for_each(|(name, _)| roles.entry(name.clone()).or_default()[1] = true);
    }
    let is_copy = |operand: &&Operand| {
        let is_read = |name: &str| roles.get(name).is_some_and(|role| role[1]);
        operand.place.is_none()
            && roles.get(&operand.target) == Some(&[false, true])
            && operand.copied().is_some_and(is_read)
    };
    let originals: HashMap<String, String> = operands
        .iter()
        .filter(is_copy)
        .filter_map(|copy| Some((copy.target.clone(), copy.copied()?.into())))
        .collect();
    for (name, _) in operands
        .iter_mut()
        .flat_map(|operand| &mut operand.value.terms)
    {
        if let Some(original) = originals.get(name) {
            // The mark shows that it is the value from before the step.
            *name = format!("{original}{OLD}");
        }
    }
}

/// Ends the name of a variable that was read through a copy.
pub(super) const OLD: char = '°';
