//! Programs, formulas and arrays, in any language or amid prose. Text is only parsed, never run.
//!
//! Three finders each look for maps in their own notation, and mark the tokens that they use. `gather.rs` then divides the
//! maps into systems, looks for their probabilities, and speaks up about any number among them that nothing used.

mod arrays;
mod branches;
mod calls;
mod chances;
mod formulas;
mod gather;
mod keyed;
mod layout;
mod literal;
mod matrices;
mod operands;
mod product;
mod source;

use std::ops::Range;

use source::Source;

use super::{Entry, FormatError, context::ReadContext, grid::ColumnOrder, token::Token};

/// One map's numbers, and the tokens that they came from.
#[derive(Clone)]
struct Found {
    row: Vec<Option<f64>>,
    tokens: Range<usize>,
}

/// Maps in one notation, in the order of the text. They may be of several systems.
struct Series {
    maps: Vec<Found>,
    order: ColumnOrder,
    /// Whether each map is a formula, rather than data in brackets.
    is_code: bool,
    /// Each with the token that it is about.
    notes: Vec<(usize, String)>,
    errors: Vec<(usize, FormatError)>,
    /// Where the text, if it is a program, does not do what it is read as doing.
    bugs: Vec<(usize, String)>,
}

impl Series {
    fn new(maps: Vec<Found>, order: ColumnOrder) -> Self {
        Self {
            maps,
            order,
            is_code: false,
            notes: Vec::new(),
            errors: Vec::new(),
            bugs: Vec::new(),
        }
    }
}

/// The systems in a text, and the bytes of the tokens that went into them, in order.
pub(super) fn read(
    tokens: &[Token],
    context: &ReadContext,
) -> Result<(Vec<Entry>, Vec<Range<usize>>), FormatError> {
    let source = Source::new(tokens);
    let mut all = formulas::find(&source);
    let lists = literal::lists(&source)?;
    all.extend(arrays::find(&source, &lists, context));
    all.extend(keyed::find(&source, context));
    let entries = gather::entries(&source, &lists, all, context);
    let used = (0..source.tokens.len())
        .filter(|&at| source.is_used(at))
        .map(|at| source.tokens[at]);
    Ok((
        entries,
        used.map(|token| token.start as usize..token.end as usize)
            .collect(),
    ))
}

/// The least range that holds both. The first may be empty.
fn spanning(all: Range<usize>, more: &Range<usize>) -> Range<usize> {
    if all.is_empty() {
        more.clone()
    } else {
        all.start.min(more.start)..all.end.max(more.end)
    }
}
