//! Deciding which number of a row is which.
//!
//! The first of these decides: the notation itself, the person's `--columns`, a header, the `0 0 1` of a 3×3 matrix, a
//! general formula in the text, and last the usual order.

use super::row::{NumberRow, are_numbered, wrong_width};
use crate::format::{
    columns::Columns, context::ReadContext, error::FormatError, message::counted, role::Role,
};

/// What the text round some rows says about their order.
#[derive(Clone)]
pub(in crate::format) enum ColumnOrder {
    Unstated,
    /// By a header or by keys.
    Named(Columns),
    /// By the notation itself, as in a formula, so that nobody can choose another.
    Fixed(Columns),
}

/// The order that was decided on.
pub(super) struct OrderChoice {
    pub columns: Columns,
    /// The other orders that nothing rules out.
    pub rivals: Vec<Columns>,
    pub note: Option<String>,
}

impl OrderChoice {
    /// Decides for rows that all have `width` numbers. An error is not yet placed on a line.
    pub fn new(
        rows: &[NumberRow],
        width: usize,
        line: usize,
        order: &ColumnOrder,
        context: &ReadContext,
    ) -> Result<Self, FormatError> {
        if let Some(given) = given_columns(order, width, line, context) {
            let mut choice = Self::certain(fit_to_rows(given, rows, width)?);
            if matches!(order, ColumnOrder::Fixed(_)) && context.options.columns.is_some() {
                choice.note =
                    Some("the text says what each number is, so --columns has no effect".into());
            }
            return Ok(choice);
        }
        match homogeneous_matrix(rows, width) {
            Some(columns) => Ok(Self::certain(columns)),
            None => Self::guess(rows, width, context),
        }
    }

    fn certain(columns: Columns) -> Self {
        Self {
            columns,
            rivals: Vec::new(),
            note: None,
        }
    }

    /// Takes the likeliest order for rows without any names, and lists the others that people use.
    fn guess(rows: &[NumberRow], width: usize, context: &ReadContext) -> Result<Self, FormatError> {
        // Eight columns need a first that counts the rows, and seven may have one.
        let is_numbered = are_numbered(rows) && (width == 8 || (width == 7 && rows.len() > 1));
        let numbers = if is_numbered { width - 1 } else { width };
        if numbers != 6 && numbers != 7 {
            return Err(wrong_width(width));
        }
        let has_p = numbers == 7;

        let mut orders = match context.stated.order() {
            Some(stated) => vec![stated],
            None => vec![
                Columns::usual(),
                Columns::row_major(),
                Columns::column_major(),
                Columns::polar(),
            ],
        };
        if has_p {
            let p_last = orders.iter().map(|order| order.clone().with(6, Role::P));
            let p_first = orders.iter().map(|order| order.clone().with(0, Role::P));
            orders = p_last.chain(p_first).collect();
        }
        if is_numbered {
            for order in &mut orders {
                order.roles.insert(0, Role::Ignored);
            }
        }

        let columns = orders.remove(0);
        let mut choice = Self {
            columns,
            rivals: orders,
            note: None,
        };
        if is_numbered && !has_p {
            choice.note = Some("the first column is taken to number the maps".into());
        }
        Ok(choice)
    }
}

/// The columns as the text or the person names them, if either does. The rows start on `line`.
fn given_columns<'a>(
    order: &'a ColumnOrder,
    width: usize,
    line: usize,
    context: &'a ReadContext,
) -> Option<&'a Columns> {
    let chosen = context.options.columns.as_ref();
    match order {
        ColumnOrder::Fixed(columns) => Some(columns),
        ColumnOrder::Named(columns) => chosen.or(Some(columns)),
        ColumnOrder::Unstated if chosen.is_some() => chosen,
        ColumnOrder::Unstated => {
            // A line of names elsewhere in the text counts if it fits the rows, give or take p.
            let header = context.stated.header_for(line)?;
            let fits = width < 8 && header.roles.len().abs_diff(width) <= 1;
            fits.then_some(header)
        }
    }
}

/// Names may leave out a last column p or a first that counts the rows, and the rows may leave out a last p.
fn fit_to_rows(given: &Columns, rows: &[NumberRow], width: usize) -> Result<Columns, FormatError> {
    let mut columns = given.clone();
    if width > columns.roles.len() && are_numbered(rows) {
        columns.roles.insert(0, Role::Ignored);
    }
    if width > columns.roles.len() && columns.probability_role().is_none() {
        columns.roles.push(Role::P);
    }
    if width < columns.roles.len() {
        columns.roles.pop_if(|role| role.is_probability());
    }
    if width != columns.roles.len() {
        let expected = format!("one for each of the columns {given}");
        return Err(FormatError::syntax(counted(width, "number"), expected));
    }
    Ok(columns)
}

/// The columns of rows that are 3×3 matrices in homogeneous coordinates. Where their `0 0 1` stands shows whether they
/// are written row by row or column by column.
fn homogeneous_matrix(rows: &[NumberRow], width: usize) -> Option<Columns> {
    // a b e c d f 0 0 1, or else a c 0 b d 0 e f 1.
    matrix_with_last_row(rows, width, Columns::row_major(), [6, 7, 8])
        .or_else(|| matrix_with_last_row(rows, width, Columns::column_major(), [2, 5, 8]))
}

/// Tries one layout, in which `0 0 1` has the places `last_row` among the nine. A tenth number, before or after, is p.
fn matrix_with_last_row(
    rows: &[NumberRow],
    width: usize,
    mut columns: Columns,
    last_row: [usize; 3],
) -> Option<Columns> {
    for place in last_row {
        columns.roles.insert(place, Role::Ignored);
    }
    let matrix_starts_at = |start: usize| {
        rows.iter().all(|row| {
            last_row.map(|place| row.values[start + place]) == [Some(0.0), Some(0.0), Some(1.0)]
        })
    };
    match width {
        9 if matrix_starts_at(0) => Some(columns),
        10 if matrix_starts_at(0) => Some(columns.with(9, Role::P)),
        10 if matrix_starts_at(1) => Some(columns.with(0, Role::P)),
        _ => None,
    }
}
