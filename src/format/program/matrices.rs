//! The layouts in which a map is a matrix and a shift.

use super::{
    Found, Series,
    layout::{NEAR, Text, adds_up, is_by_columns, is_named_chance, join, run, siblings},
    literal::List,
    source::{Source, is_point},
};
use crate::format::{FormatError, columns::Columns, grid::ColumnOrder, token::TokenKind};

/// A 2×2 matrix, as two rows or as four numbers in a row.
fn matrix(lists: &[List]) -> Option<&[List]> {
    let flat = || {
        lists
            .get(..1)
            .filter(|one| one[0].len() == 4 && !is_named_chance(&one[0]) && !adds_up(&one[0]))
    };
    siblings(lists, 2)
        .filter(|rows| rows.len() == 2)
        .or_else(flat)
}

/// Adds the map of a matrix and a shift, whose six numbers are `found` as they stand.
fn add_product(
    text: &Text,
    series: &mut Series,
    mut found: Found,
    matrix: &[List],
    shift: Option<&List>,
) {
    let by_columns = match matrix {
        [flat] => is_by_columns(text.source, flat),
        _ => matches!(
            text.source.back(matrix[0].root, 1),
            "cbind" | "column_stack" | "mat2"
        ),
    };
    let at = found.tokens.start;
    match text
        .products
        .straighten(&mut found.row, &matrix[0], shift, by_columns)
    {
        Ok(note) => series.notes.extend(note.map(|note| (at, note.into()))),
        Err(what) => series.errors.push((
            at,
            FormatError::syntax(what, "just one shift").at(text.source.line(at)),
        )),
    }
    series.maps.push(found);
}

fn no_shift(source: &Source, matrix: &List) -> String {
    format!(
        "the matrix on line {} has no shift, so that is taken as 0",
        source.line(matrix.root)
    )
}

/// The matrices that the lists start with, all written in one way, and the lists after them.
fn matrices(lists: &[List]) -> (Vec<&[List]>, &[List]) {
    let (mut matrices, mut rest) = (Vec::<&[List]>::new(), lists);
    while let Some(next) = matrix(rest).filter(|next| {
        matrices
            .first()
            .is_none_or(|first| first.len() == next.len())
    }) {
        matrices.push(next);
        rest = &rest[next.len()..];
    }
    (matrices, rest)
}

/// Matrices such as `A1` and `A2`, or one for all, and then shifts such as `b2`, which belong to them by number.
pub(super) fn by_number(text: &Text, lists: &[List]) -> Option<(Series, usize)> {
    let near = run(&lists[..lists.len().min(256)], |list| list.is_assigned);
    let (matrices, rest) = matrices(near);
    let rest = &rest[rest.iter().take_while(|list| is_named_chance(list)).count()..];
    let shifts = run(rest, |list| {
        list.len() == 2 && list.parent.1 == 1 && list.number().is_some()
    });
    let shift_of = |matrix: &[List]| {
        shifts
            .iter()
            .find(|shift| shift.number() == matrix[0].number())
    };
    let pairs: Vec<(&[List], Option<&List>)> = match matrices[..] {
        [matrix] if matrix[0].number().is_none() => {
            shifts.iter().map(|shift| (matrix, Some(shift))).collect()
        }
        _ => matrices
            .iter()
            .map(|&matrix| (matrix, shift_of(matrix)))
            .collect(),
    };
    (shifts.len() > 1 && pairs.iter().filter_map(|pair| pair.1).count() == shifts.len())
        .then_some(())?;

    let mut series = Series::new(Vec::new(), ColumnOrder::Named(Columns::usual()));
    let tokens = lists[0].tokens.start..shifts[shifts.len() - 1].tokens.end;
    for (matrix, shift) in pairs {
        let mut row = join(text.source, matrix.iter().chain(shift)).row;
        row.resize(6, Some(0.0));
        series.notes.extend(
            shift
                .is_none()
                .then(|| (tokens.start, no_shift(text.source, &matrix[0]))),
        );
        add_product(
            text,
            &mut series,
            Found {
                row,
                tokens: tokens.clone(),
            },
            matrix,
            shift,
        );
    }
    Some((series, near.len() - rest.len() + shifts.len()))
}

/// All the matrices, and then all the shifts.
pub(super) fn apart(text: &Text, lists: &[List]) -> Option<(Series, usize)> {
    let near = run(&lists[..lists.len().min(256)], |_| true);
    let (mut matrices, rest) = matrices(near);
    let mut at = near.len() - rest.len();
    // The shifts of two maps look like one more matrix, and so do four shifts' x and y.
    let like_shifts = match matrices[..] {
        [_, _, last]
            if last.len() == 2
                && last[0].root != lists[0].root
                && matrices[1][0].root == lists[0].root =>
        {
            1
        }
        [_, _, _, _, e, f]
            if e.len() + f.len() == 2
                && e[0].root != lists[0].root
                && matrices[3][0].root == lists[0].root =>
        {
            2
        }
        _ => 0,
    };
    at -= matrices
        .split_off(matrices.len() - like_shifts)
        .iter()
        .map(|matrix| matrix.len())
        .sum::<usize>();
    let count = Some(matrices.len()).filter(|&count| count > 1)?;
    at += near[at..]
        .iter()
        .take_while(|list| is_named_chance(list))
        .count();

    // The rows of a later matrix are no shifts.
    let shifts = run(&near[at..], |list| list.len() == 2);
    let shifts = &shifts[..(1..shifts.len())
        .find(|&next| matrix(&shifts[next..]).is_some())
        .unwrap_or(shifts.len())];
    let (taken, shift): (&[List], &dyn Fn(usize) -> [f64; 2]) =
        match (shifts.get(..count), near.get(at..at + 2)) {
            (Some(shifts), _) => (shifts, &|map| {
                [near[at + map].values[0], near[at + map].values[1]]
            }),
            (_, Some(both)) if count > 2 && both.iter().all(|list| list.len() == count) => {
                (both, &|map| {
                    [near[at].values[map], near[at + 1].values[map]]
                })
            }
            _ => return None,
        };
    let tokens = lists[0].tokens.start..join(text.source, taken).tokens.end;
    let mut series = Series::new(Vec::new(), ColumnOrder::Named(Columns::usual()));
    for (index, &matrix) in matrices.iter().enumerate() {
        let row = join(text.source, matrix)
            .row
            .into_iter()
            .chain(shift(index).map(Some))
            .collect();
        let found = Found {
            row,
            tokens: tokens.clone(),
        };
        add_product(
            text,
            &mut series,
            found,
            matrix,
            taken.get(index).or(taken.first()),
        );
    }
    Some((series, at + taken.len()))
}

/// Each map in a few lists: a matrix and its shift, or the two or three rows of a matrix that includes the shift.
pub(super) fn in_parts(text: &Text, lists: &[List]) -> Option<(Series, usize)> {
    let (source, mut maps, mut at) = (text.source, Vec::<Parts>::new(), 0);
    while at < lists.len()
        && (at == 0 || lists[at].tokens.start < lists[at - 1].tokens.end + 4 * NEAR)
    {
        // A probability or a size may stand between two maps.
        let is_aside = |list: &&List| {
            list.len() == 1 || adds_up(list) || (list.len() < 4 && !list.has_fraction())
        };
        let asides = if at == 0 {
            0
        } else {
            lists[at..].iter().take(3).take_while(is_aside).count()
        };
        let Some((skipped, map)) =
            (0..=asides).find_map(|skip| Some((skip, parts(source, &lists[at + skip..])?)))
        else {
            break;
        };
        at += skipped + map.lists().count();
        maps.push(map);
        // Matrices alone are not a system.
        (maps.len() != 8 || maps.iter().any(|map| map.order().is_some())).then_some(())?;
    }

    let mut series = Series::new(Vec::new(), maps.iter().find_map(Parts::order)?);
    for map in maps {
        let mut found = join(source, map.lists());
        let Parts::Product(matrix, shift) = map else {
            series.maps.push(found);
            continue;
        };
        if shift.is_none() {
            found.row.extend([Some(0.0); 2]);
            // A formula that just multiplies is plain enough.
            let after = (found.tokens.end..found.tokens.end + 12).map(|at| source.text(at));
            let is_applied = matches!(source.text(found.tokens.end), "*" | "@" | "[" | "(")
                || source.is(found.tokens.end, TokenKind::Word);
            let goes_on = after
                .take_while(|&text| !matches!(text, "\n" | "="))
                .any(|text| matches!(text, "+" | "-"));
            series.notes.extend(
                (!is_applied || goes_on)
                    .then(|| (found.tokens.start, no_shift(source, &matrix[0]))),
            );
        }
        add_product(text, &mut series, found, matrix, shift);
    }
    Some((series, at))
}

/// The lists of one map.
#[derive(Clone, Copy)]
enum Parts<'l> {
    /// Of a matrix that includes the shift.
    Rows(&'l [List]),
    Product(&'l [List], Option<&'l List>),
}

impl<'l> Parts<'l> {
    /// In the order of the map's numbers.
    fn lists(self) -> impl Iterator<Item = &'l List> {
        match self {
            Self::Rows(rows) => rows.iter().chain(None),
            Self::Product(matrix, shift) => matrix.iter().chain(shift),
        }
    }

    /// `None` if it has no shift.
    fn order(&self) -> Option<ColumnOrder> {
        match self {
            Self::Rows([_, _]) => Some(ColumnOrder::Named(Columns::row_major())),
            Self::Rows(_) => Some(ColumnOrder::Unstated),
            Self::Product(_, shift) => shift.map(|_| ColumnOrder::Named(Columns::usual())),
        }
    }
}

fn parts<'l>(source: &Source, lists: &'l [List]) -> Option<Parts<'l>> {
    if let Some(rows) = siblings(lists, 3).or_else(|| drawn_rows(source, lists)) {
        return (rows.len() <= 3 && rows.iter().any(List::has_fraction))
            .then_some(Parts::Rows(rows));
    }
    if let Some(rows) =
        siblings(lists, 2).filter(|rows| rows.len() == 3 && rows.iter().any(List::has_fraction))
    {
        return Some(Parts::Rows(rows));
    }
    // Where matrix and shift share brackets, as in `([a b; c d], [e f])`, the shift may come first.
    let shift_first = lists
        .first()
        .filter(|shift| shift.len() == 2 && siblings(lists, 2).is_none());
    if let Some(shift) = shift_first.filter(|shift| {
        shift.tokens.start <= shift.parent.0 && shift.parent.1 > 1
            || source.text(shift.tokens.end) == "*"
    }) {
        return Some(Parts::Product(matrix(&lists[1..])?, Some(shift)));
    }
    let matrix = matrix(lists)?;
    let after = &lists[matrix.len()..];
    let shift = after.first().filter(|shift| {
        let is_near = shift.tokens.start < matrix[0].tokens.end + NEAR;
        shift.len() == 2
            && siblings(after, 2).is_none()
            && is_near
            && !is_foreign(source, &matrix[0], shift)
    });
    let is_matrix = shift.is_some() && (matrix.len() == 2 || matrix[0].has_fraction())
        || matrix.len() == 2
        || matrix[0].values.iter().all(|value| value.abs() < 1.0) && matrix[0].parent.1 == 1;
    is_matrix.then_some(Parts::Product(matrix, shift))
}

/// Whether the list after a matrix is something else than its shift: a starting point, a size, or another map's shift.
fn is_foreign(source: &Source, matrix: &List, list: &List) -> bool {
    let is_added = matches!(source.back(list.operand.start, 1), "+" | "-");
    match matrix.number() {
        _ if list.root == matrix.root || is_added => false,
        _ if !list.is_assigned => {
            matrix.is_assigned && (matrix.operand.end..list.root).any(|at| source.text(at) == "=")
        }
        Some(number) => list.number() != Some(number),
        None => is_point(&list.name) && list.name.starts_with(['x', 'X', 's']),
    }
}

/// A 3×3 matrix with each row on its own line, in its own brackets.
fn drawn_rows<'l>(source: &Source, lists: &'l [List]) -> Option<&'l [List]> {
    let rows = lists
        .get(..3)
        .filter(|rows| rows.iter().all(|row| row.len() == 3 && row.parent.1 == 1))?;
    (rows[2].values == [0.0, 0.0, 1.0]
        && source.line(rows[2].root) == source.line(rows[0].root) + 2)
        .then_some(rows)
}
