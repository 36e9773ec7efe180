//! What every layout is given: data that stand side by side, and the text round them.

use super::{
    datum::Datum,
    place::Place,
    series::{FoundMap, Series},
};
use crate::format::{
    context::ReadContext,
    grid::ColumnOrder,
    program::{
        evaluator::Outline,
        syntax::{Expr, Program},
    },
};

/// A datum, and where it stands.
#[derive(Clone, Copy)]
pub(super) struct Placed<'d> {
    pub datum: &'d Datum,
    pub place: &'d Place,
}

/// What the layouts may ask about the text.
pub(super) struct Text<'t> {
    pub program: &'t Program<'t>,
    pub outline: &'t Outline,
    pub context: &'t ReadContext<'t>,
    /// The expressions that may say how a matrix is applied.
    pub formulas: Vec<&'t Expr>,
}

/// The place of some neighbours together, with the name of what holds them.
pub(super) fn place_of_all(neighbours: &[Placed]) -> Place {
    let first = neighbours[0].place;
    let end = neighbours
        .iter()
        .map(|neighbour| neighbour.place.tokens.end)
        .max();
    let name = first
        .holders
        .iter()
        .rev()
        .map(|holder| &holder.name)
        .find(|name| !name.is_empty());
    Place {
        tokens: first.tokens.start..end.unwrap_or(first.tokens.end),
        name: name.cloned().unwrap_or_default(),
        ..first.clone()
    }
}

/// A series whose maps are woven together in the text, and so all have one place.
pub(super) fn woven_series(
    rows: Vec<Vec<f64>>,
    order: ColumnOrder,
    neighbours: &[Placed],
) -> Series {
    let mut place = place_of_all(neighbours);
    let name = std::mem::take(&mut place.name);
    Series::new(
        &name,
        rows.into_iter()
            .map(|row| FoundMap::new(row, place.clone()))
            .collect(),
        order,
    )
}
