//! Maps in arrays: a list for each map or for each coefficient, or as in `matrices.rs`.

use super::{
    Found, Series,
    layout::{Text, adds_up, is_by_columns, is_named_chance, join, run, siblings},
    literal::List,
    matrices::{apart, by_number, in_parts},
    product::Products,
    source::Source,
};
use crate::format::{
    FormatError,
    columns::Columns,
    context::ReadContext,
    grid::ColumnOrder,
    message::counted,
    role::{Role, is_name, normal_name},
};

/// Reads one way of laying maps out, from the start of the lists. Returns how many of them that took.
type Layout = fn(&Text, &[List]) -> Option<(Series, usize)>;

pub(super) fn find(source: &Source, lists: &[List], context: &ReadContext) -> Vec<Series> {
    let text = Text {
        source,
        context,
        products: Products::new(source),
    };
    let layouts: [Layout; 9] = [
        by_coefficient,
        drawn,
        by_axis,
        by_number,
        apart,
        in_parts,
        by_column,
        flat,
        rows,
    ];
    let lists: Vec<List> = lists
        .iter()
        .filter(|list| !source.is_used(list.tokens.start))
        .cloned()
        .collect();
    let (mut all, mut rest) = (Vec::new(), lists.as_slice());
    while !rest.is_empty() {
        let found = layouts.iter().find_map(|layout| layout(&text, rest));
        rest = &rest[found.as_ref().map_or(1, |found| found.1.max(1))..];
        all.extend(found.map(|found| found.0));
    }
    all
}

/// A map for each place in the lists. An error if they are not all equally long.
fn transposed(source: &Source, lists: &[&List], order: ColumnOrder) -> Series {
    let (count, tokens) = (
        lists.iter().map(|list| list.len()).max().unwrap_or(0),
        join(source, lists.iter().copied()).tokens,
    );
    let map = |index: usize| Found {
        row: lists
            .iter()
            .map(|list| list.values.get(index).copied())
            .collect(),
        tokens: tokens.clone(),
    };
    let mut series = Series::new((0..count).map(map).collect(), order);
    let fault = |list: &&List| {
        let error = FormatError::syntax(
            counted(list.len(), "number"),
            format!("{count}, one for each map"),
        );
        (tokens.start, error.at(source.line(list.tokens.start)))
    };
    series
        .errors
        .extend(lists.iter().find(|list| list.len() != count).map(fault));
    series
}

/// `a = [ … ]`, `b = [ … ]` and so on.
fn by_coefficient(
    Text {
        source, context, ..
    }: &Text,
    lists: &[List],
) -> Option<(Series, usize)> {
    let name = |list: &List| normal_name(list.name.rsplit('.').next().unwrap_or_default());
    let is_named = |list: &List| {
        list.parent.1 == 1
            && (is_name(&name(list))
                || context
                    .stated
                    .letters
                    .iter()
                    .flatten()
                    .any(|letter| *letter == name(list)))
    };
    let named = run(&lists[..lists.len().min(8)], is_named);
    let named = &named[..(0..named.len())
        .take_while(|&at| {
            named[..at]
                .iter()
                .all(|earlier| earlier.name != named[at].name)
        })
        .count()];
    let columns = (named.len() >= 5).then(|| {
        Columns::named(
            &named.iter().map(name).collect::<Vec<_>>(),
            context.stated.letters.as_ref(),
        )
    })?;
    let used: Vec<&List> = columns.used().map(|(place, _)| &named[place]).collect();
    let order = ColumnOrder::Named(Columns {
        roles: columns.used().map(|(_, role)| role).collect(),
        ..columns.clone()
    });
    let mut series = (used.len() >= 5 && used.iter().any(|list| list.has_fraction()))
        .then(|| transposed(source, &used, order))?;
    let missing = |role: Role| {
        FormatError::syntax(format!("no list {}", role.name()), "one for each of a to f")
            .at(source.line(used[0].root))
    };
    series.errors.extend(
        columns
            .missing
            .map(|role| (used[0].tokens.start, missing(role))),
    );
    Some((series, columns.used().last()?.0 + 1))
}

/// Matrices drawn over two lines: `[a b] [x] + [e]` above `[c d] [y]   [f]`.
fn drawn(Text { source, .. }: &Text, lists: &[List]) -> Option<(Series, usize)> {
    let is_map = |four: &&[List; 4]| {
        let lines = four.each_ref().map(|list| source.line(list.tokens.start));
        let is_bracketed = four.iter().all(|list| list.parent.1 == 1);
        four.each_ref().map(List::len) == [2, 1, 2, 1]
            && is_bracketed
            && lines[0] == lines[1]
            && lines[2] == lines[3]
            && (1..=2).contains(&(lines[2] - lines[0]))
    };
    let maps: Vec<Found> = lists
        .as_chunks()
        .0
        .iter()
        .take_while(is_map)
        .map(|four| join(source, four))
        .collect();
    let taken = 4 * maps.len();
    (taken > 0).then(|| {
        (
            Series::new(maps, ColumnOrder::Fixed(Columns::row_major())),
            taken,
        )
    })
}

/// The rows `a b e` of all the maps in one array, and their rows `c d f` in another: `cx` and `cy`.
fn by_axis(Text { source, .. }: &Text, lists: &[List]) -> Option<(Series, usize)> {
    let xs = siblings(lists, 3)?;
    let ys = siblings(&lists[xs.len()..], 3).filter(|ys| ys.len() == xs.len())?;
    let (x_name, y_name) = (xs[0].name.to_lowercase(), ys[0].name.to_lowercase());
    (x_name != y_name && x_name.replace('x', "y") == y_name.replace('x', "y")).then_some(())?;
    let tokens = xs[0].tokens.start..ys[ys.len() - 1].tokens.end;
    let maps = xs
        .iter()
        .zip(ys)
        .map(|(x, y)| Found {
            tokens: tokens.clone(),
            ..join(source, [x, y])
        })
        .collect();
    Some((
        Series::new(maps, ColumnOrder::Fixed(Columns::row_major())),
        2 * xs.len(),
    ))
}

/// Six or seven lists in one array that are too short to be maps. Each is then a coefficient.
fn by_column(Text { source, .. }: &Text, lists: &[List]) -> Option<(Series, usize)> {
    let length = Some(lists[0].len()).filter(|length| (2..5).contains(length))?;
    let rows = siblings(lists, length).filter(|rows| {
        (6..=7).contains(&rows.len())
            && rows[..4]
                .iter()
                .flat_map(|row| &row.values)
                .all(|value| value.abs() < 1.0)
    })?;
    let mut series = transposed(
        source,
        &rows.iter().collect::<Vec<_>>(),
        ColumnOrder::Unstated,
    );
    series.notes.push((
        rows[0].tokens.start,
        "each list is taken as one coefficient of all the maps".into(),
    ));
    Some((series, rows.len()))
}

/// All the maps in one list, with nothing to show where each ends.
fn flat(Text { source, .. }: &Text, lists: &[List]) -> Option<(Series, usize)> {
    let list = lists
        .first()
        .filter(|list| list.len() > 10 && list.parent.1 == 1 && list.has_fraction())?;
    let width = [7, 6].into_iter().find(|width| list.len() % width == 0)?;
    let whole = join(source, [list]);
    let (count, line, by_columns) = (
        list.len() / width,
        source.line(list.root),
        is_by_columns(source, list),
    );
    let map = |map: usize| {
        let row = (0..width).map(|place| {
            whole.row[if by_columns {
                place * count + map
            } else {
                map * width + place
            }]
        });
        Found {
            row: row.collect(),
            tokens: whole.tokens.clone(),
        }
    };
    let mut series = Series::new((0..count).map(map).collect(), ColumnOrder::Unstated);
    let note = match by_columns {
        true => format!(
            "the matrix on line {line} is taken to have {width} columns, filled one after another"
        ),
        false => format!(
            "line {line} does not show where each map ends, so the numbers are taken {width} at a time"
        ),
    };
    series.notes.push((whole.tokens.start, note));
    Some((series, 1))
}

/// A list for each map. One that is a number short or long is kept, so that it gets an error.
fn rows(Text { source, .. }: &Text, lists: &[List]) -> Option<(Series, usize)> {
    let is_row = |list: &List| {
        let is_chances = is_named_chance(list) || (list.parent.1 == 1 && adds_up(list));
        (5..=11).contains(&list.len()) && !is_chances && (list.has_fraction() || list.parent.1 > 1)
    };
    let is_aside = |list: &List| list.len() == 1 || (list.len() < 5 && !list.has_fraction());
    let near = run(
        lists.first().filter(|first| is_row(first)).map(|_| lists)?,
        |list| is_row(list) || is_aside(list),
    );
    let rows: Vec<&List> = near.iter().filter(|list| is_row(list)).collect();

    // The probabilities of five to eleven maps are as long as a row.
    let is_chances =
        |last: &List| rows.len() == last.len() + 1 && last.parent.1 == 1 && rows[0].parent.1 > 1;
    let rows = &rows[..rows.len() - usize::from(rows.last().is_some_and(|last| is_chances(last)))];
    let maps = rows.iter().map(|row| join(source, [*row])).collect();
    let end = rows.last()?.tokens.end;
    Some((
        Series::new(maps, ColumnOrder::Unstated),
        near.iter()
            .take_while(|list| list.tokens.start < end)
            .count(),
    ))
}
