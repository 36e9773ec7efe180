//! Numbers in brackets, in the arguments of a call or under keys: all come down to nests of numbers.

use std::ops::Range;

use crate::format::{
    program::{
        evaluator::{Machine, Value},
        syntax::{Expr, ExprKind, Item, Name, Unary},
    },
    role::{Role, normal_name},
};

/// The most levels of a value that become levels of a nest. A list may even hold itself.
const MAX_LEVELS: usize = 4;

#[derive(Clone)]
pub(super) struct Datum {
    /// Its key, or the variable that it is assigned to. It may be empty.
    pub name: Name,
    pub content: Content,
    pub tokens: Range<usize>,
}

#[derive(Clone)]
pub(super) enum Content {
    /// With the token where it was first written, if it was.
    Number(f64, Option<usize>),
    Nest(Vec<Datum>),
    /// Anything else, such as a label or a variable.
    Other,
}

impl Datum {
    /// The numbers that an expression spells out. Only what is not plain brackets is left to the evaluator.
    pub fn of_expression(machine: &mut Machine, expression: &Expr) -> Self {
        let tokens = expression.tokens.clone();
        let content = match &expression.kind {
            ExprKind::List(items) => nest_of_items(machine, items),
            ExprKind::Text(_)
            | ExprKind::Function(_)
            | ExprKind::Block(_)
            | ExprKind::Assignment(_) => Content::Other,
            ExprKind::Unary(Unary::New | Unary::Address, call) if call.name().is_none() => {
                return Self::of_expression(machine, call);
            }
            ExprKind::Index(call, _) if matches!(call.kind, ExprKind::Call(..)) => {
                return Self::of_expression(machine, call);
            }
            ExprKind::Call(callee, items) => content_of_call(machine, expression, callee, items),
            _ => {
                let value = machine.evaluate(expression);
                content_of_value(machine, &value, &tokens, MAX_LEVELS)
            }
        };
        Self {
            name: Name::default(),
            content,
            tokens,
        }
        .without_idle_brackets()
    }

    pub fn named(self, name: &Name) -> Self {
        if name.is_empty() {
            self
        } else {
            Self {
                name: name.clone(),
                ..self
            }
        }
    }

    /// `[[1, 2]]` and `[[1], [2]]` are both just 1 and 2.
    fn without_idle_brackets(mut self) -> Self {
        let Content::Nest(parts) = &mut self.content else {
            return self;
        };
        for part in parts.iter_mut() {
            if let [only] = part.parts()
                && only.number().is_some()
            {
                part.content = only.content.clone();
            }
        }
        if let [only] = &mut parts[..]
            && only.name.is_empty()
            && matches!(only.content, Content::Nest(_))
        {
            self.content = std::mem::replace(&mut only.content, Content::Other);
        }
        self
    }

    pub fn number(&self) -> Option<f64> {
        match self.content {
            Content::Number(value, _) => Some(value),
            _ => None,
        }
    }

    pub fn is_nest(&self) -> bool {
        matches!(self.content, Content::Nest(_))
    }

    /// What it holds, without the labels and variables before the first number and after the last.
    pub fn parts(&self) -> &[Self] {
        let Content::Nest(parts) = &self.content else {
            return &[];
        };
        let is_data = |part: &Self| !matches!(part.content, Content::Other);
        match (
            parts.iter().position(is_data),
            parts.iter().rposition(is_data),
        ) {
            (Some(first), Some(last)) => &parts[first..=last],
            _ => &[],
        }
    }

    /// Its numbers, if it holds nothing else.
    pub fn list(&self) -> Option<Vec<f64>> {
        let numbers: Option<Vec<f64>> = self.parts().iter().map(Self::number).collect();
        numbers.filter(|numbers| !numbers.is_empty())
    }

    /// Its rows, if it holds nothing but lists of this length.
    pub fn rows_of(&self, width: usize) -> Option<Vec<Vec<f64>>> {
        let rows: Option<Vec<Vec<f64>>> = self
            .parts()
            .iter()
            .map(|row| row.list().filter(|row| row.len() == width))
            .collect();
        rows.filter(|rows| !rows.is_empty())
    }

    /// The a, b, c and d of a 2×2 matrix, which is written as two rows or as one list.
    pub fn matrix(&self) -> Option<[f64; 4]> {
        self.rows_of(2)
            .map(|rows| rows.concat())
            .or_else(|| self.list())?
            .try_into()
            .ok()
    }

    pub fn vector(&self) -> Option<[f64; 2]> {
        self.list()?.try_into().ok()
    }

    /// The kind of probability that its name speaks of, if any.
    pub fn probability_role(&self) -> Option<Role> {
        probability_role(&self.name)
    }

    /// Adds the tokens where its numbers were first written.
    pub fn add_literals(&self, literals: &mut Vec<usize>) {
        match &self.content {
            Content::Number(_, literal) => literals.extend(literal),
            Content::Nest(parts) => parts.iter().for_each(|part| part.add_literals(literals)),
            Content::Other => {}
        }
    }
}

/// The kind of probability that a name such as `p`, `fernWeights` or `cum_prob` speaks of, if any.
pub(super) fn probability_role(name: &str) -> Option<Role> {
    let name = normal_name(
        name.rsplit('_')
            .next()
            .filter(|end| *end == "p")
            .unwrap_or(name),
    );
    let within = ["cum", "thresh", "prob", "weight", "chance"]
        .into_iter()
        .find(|word| name.contains(word));
    Role::probability_named(&name).or_else(|| Role::probability_named(within?))
}

fn nest_of_items(machine: &mut Machine, items: &[Item]) -> Content {
    let mut parts = Vec::new();
    for item in items {
        let part = Datum::of_expression(machine, &item.value);
        parts.push(part.named(&item.key.clone().unwrap_or_default()));
    }
    nest(parts)
}

fn nest(parts: Vec<Datum>) -> Content {
    if parts
        .iter()
        .all(|part| matches!(part.content, Content::Other))
    {
        Content::Other
    } else {
        Content::Nest(parts)
    }
}

/// A call is its value, if the evaluator knows that, and otherwise its arguments.
fn content_of_call(machine: &mut Machine, call: &Expr, callee: &Expr, items: &[Item]) -> Content {
    let name = callee.last_name().map_or("", |name| name);
    // These calls stand for the sizes in a declaration, which matter only if the braces do not show them.
    if let ("in rows of" | "padded to", [list, _]) = (name, items) {
        let written = Datum::of_expression(machine, &list.value);
        if written.list().is_none() {
            return written.content;
        }
    }
    let arguments = nest_of_items(machine, items);
    let Content::Nest(parts) = &arguments else {
        // The numbers may stand before a method, as in `np.array(…).reshape(…)`.
        return match &callee.kind {
            ExprKind::Member(owner, _) if owner.name().is_none() => {
                Datum::of_expression(machine, owner).content
            }
            _ => Content::Other,
        };
    };
    if is_graphics_matrix(name, callee) && parts.len() == 6 {
        let keys = ["a", "c", "b", "d", "e", "f"].map(Name::from);
        return Content::Nest(
            parts
                .iter()
                .zip(&keys)
                .map(|(part, key)| part.clone().named(key))
                .collect(),
        );
    }
    let value = machine.evaluate(call);
    let is_known = machine
        .flattened(&value)
        .iter()
        .all(|part| part.constant().is_some());
    let changes_shape = matches!(
        name,
        "matrix"
            | "reshape"
            | "mat2"
            | "mat3"
            | "rbind"
            | "cbind"
            | "t"
            | "transpose"
            | "cumsum"
            | "in rows of"
            | "padded to"
    );
    if is_known && (changes_shape || value.constant().is_some()) {
        return content_of_value(machine, &value, &call.tokens, MAX_LEVELS);
    }
    arguments
}

/// SVG, CSS, the canvas and Java all list a matrix's six numbers column by column.
fn is_graphics_matrix(name: &str, callee: &Expr) -> bool {
    let is_method = callee.name().is_none();
    matches!(
        name,
        "matrix" | "AffineTransform" | "CGAffineTransform" | "setTransform"
    ) || is_method && name == "transform"
}

fn content_of_value(
    machine: &mut Machine,
    value: &Value,
    tokens: &Range<usize>,
    levels: usize,
) -> Content {
    if let Some(number) = value.number() {
        return number.value().map_or(Content::Other, |value| {
            Content::Number(value, number.literal)
        });
    }
    let Some(table) = value
        .table()
        .filter(|_| levels > 0 && !machine.has_halted())
    else {
        return Content::Other;
    };
    let table = machine.table(table);
    let mut named: Vec<(Name, Value)> = table
        .items
        .iter()
        .map(|item| (Name::default(), item.clone()))
        .collect();
    named.extend(table.fields());
    machine.spend(named.len());

    let mut parts = Vec::new();
    for (name, value) in named {
        let content = content_of_value(machine, &value, tokens, levels - 1);
        parts.push(
            Datum {
                name,
                content,
                tokens: tokens.clone(),
            }
            .without_idle_brackets(),
        );
    }
    nest(parts)
}
