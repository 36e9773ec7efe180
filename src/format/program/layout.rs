//! What the layouts of maps in arrays have in common.

use super::{Found, literal::List, product::Products, source::Source, spanning};
use crate::format::{
    context::ReadContext,
    role::{Role, normal_name},
};

/// Lists with more tokens than this between them have nothing to do with each other.
pub(super) const NEAR: usize = 120;

/// What a layout may know beyond its lists.
pub(super) struct Text<'a> {
    pub source: &'a Source<'a>,
    pub context: &'a ReadContext<'a>,
    pub products: Products<'a>,
}

/// The map whose numbers are those of `parts`, one after another.
pub(super) fn join<'l>(source: &Source, parts: impl IntoIterator<Item = &'l List>) -> Found {
    let mut found = Found {
        row: Vec::new(),
        tokens: 0..0,
    };
    for part in parts {
        source.claim(part.tokens.clone());
        found.row.extend(part.values.iter().copied().map(Some));
        found.tokens = spanning(found.tokens, &part.tokens);
    }
    found
}

/// The lists from the first on, for as long as each is near the last and passes the test.
pub(super) fn run(lists: &[List], passes: impl Fn(&List) -> bool) -> &[List] {
    let is_near = |at: usize| at == 0 || lists[at].tokens.start < lists[at - 1].tokens.end + NEAR;
    &lists[..(0..lists.len())
        .take_while(|&at| is_near(at) && passes(&lists[at]))
        .count()]
}

/// All the lists in the first one's brackets, if it is the first there and they hold only lists of this length.
pub(super) fn siblings(lists: &[List], length: usize) -> Option<&[List]> {
    let first = lists
        .first()
        .filter(|first| first.parent.1 > 1 && first.tokens.start <= first.parent.0)?;
    lists.get(..first.parent.1).filter(|all| {
        all.iter()
            .all(|list| list.parent == first.parent && list.len() == length)
    })
}

/// Whether a list is surely of probabilities. A matrix has a zero, a negative number or a larger sum.
pub(super) fn adds_up(list: &List) -> bool {
    let is_matrix =
        list.is_applied || (list.number().is_some() && list.name.starts_with(['A', 'M', 'm']));
    !is_matrix
        && list.values.iter().all(|&p| p > 0.0)
        && (list.values.iter().sum::<f64>() - 1.0).abs() < 1e-6
}

pub(super) fn is_named_chance(list: &List) -> bool {
    list.parent.1 == 1 && Role::probability_named(&normal_name(&list.name)).is_some()
}

/// R, GLSL and MATLAB's `reshape` fill a matrix column by column.
pub(super) fn is_by_columns(source: &Source, list: &List) -> bool {
    let near = &source.tokens
        [list.tokens.start.saturating_sub(3)..source.tokens.len().min(list.tokens.end + 16)];
    let has = |words: &[&str]| near.iter().any(|token| token.is_any(words));
    let by_rows = near
        .windows(3)
        .any(|three| three[0].is_any(&["byrow"]) && !three[2].is_any(&["f", "false"]));
    let is_reshaped = source.back(list.root, 1) == "reshape" && source.back(list.root, 2) != ".";
    is_reshaped
        || has(&["mat2"])
        || (has(&["matrix"]) && near.iter().any(|token| token.text == "c") && !by_rows)
}
