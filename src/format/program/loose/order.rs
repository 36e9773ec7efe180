//! Guessing the order of the numbers in a program's rows, where the step that reads them was not followed.

use super::{neighbours::Text, series::Series};
use crate::format::{
    columns::Columns,
    entry::{Doubt, ORDER_IN_DOUBT},
    grid::ColumnOrder,
};

/// The most series that have a say.
const MAX_SERIES: usize = 256;

/// A program may read its rows in any order, and reads them all in the same. If the usual one gives nonsense, or another
/// gives a well-known system, that other is taken for all the rows of that length.
pub(super) fn agree_on_order(text: &Text, all: &mut [Series]) {
    let is_open =
        |series: &Series| matches!(series.order, ColumnOrder::Unstated) && series.maps.len() > 1;
    let mut open: Vec<&mut Series> = all
        .iter_mut()
        .filter(|series| is_open(series))
        .take(MAX_SERIES)
        .collect();
    let preferences: Vec<_> = open
        .iter()
        .map(|series| series.to_grid(text.program).better_order(text.context))
        .collect();
    let Some(columns) = preferences.iter().flatten().next() else {
        return;
    };
    let is_against = |(series, preferred): (&&mut Series, &Option<Columns>)| {
        preferred.is_none()
            && series
                .to_grid(text.program)
                .is_worse_in(columns, text.context)
    };
    if open.iter().zip(&preferences).any(is_against) {
        return;
    }
    for series in open
        .iter_mut()
        .filter(|series| series.maps[0].values.len() == columns.roles.len())
    {
        let usual = series.to_grid(text.program).into_entry(text.context);
        let note = format!(
            "{ORDER_IN_DOUBT}: they are read as {columns}, by which the numbers make more sense; choose with --columns"
        );
        series.order_doubt = Some(Doubt::with_alternative(
            note,
            "The usual order",
            usual.maps().to_vec(),
        ));
        series.order = ColumnOrder::Named(columns.clone());
    }
}
