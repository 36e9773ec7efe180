//! The ways in which the data of a whole system is laid out.
//!
//! At each datum, the layouts that need several neighbours are tried first. If none fits, the datum may be one map's row.
//! If not, the same is done with what it holds. The rows are put together at the end, by where they stand.

use std::rc::Rc;

use super::{
    datum::{Content, Datum},
    matrices,
    neighbours::{Placed, Text, woven_series},
    place::{Holder, Place, by_numbering, families, stem_and_number},
    row::{Row, named_columns},
    series::{FoundMap, Series},
};
use crate::format::{
    columns::Columns,
    error::FormatError,
    grid::ColumnOrder,
    message::counted,
    program::{
        axis::are_x_and_y,
        syntax::{Name, Program},
    },
};

/// The most lists or numbers that are looked at together as the a to f and the p of a system.
const MAX_NAMED: usize = 10;

/// Reads one layout from the start of some neighbours. It returns a series, and how many of them that took.
type Layout = fn(&Text, &[Placed]) -> Option<(Series, usize)>;

const LAYOUTS: [Layout; 7] = [
    list_for_each_coefficient,
    rows_for_each_axis,
    matrices::in_arrays,
    matrices::by_names,
    short_columns,
    stacked_rows,
    one_flat_list,
];

struct PlacedRow {
    row: Row,
    place: Place,
    literals: Vec<usize>,
    has_spare_numbers: bool,
}

pub(super) fn series_of_data(text: &Text, data: &[(Datum, Place)]) -> Vec<Series> {
    let placed: Vec<Placed> = data
        .iter()
        .map(|(datum, place)| Placed { datum, place })
        .collect();
    let mut all = Vec::new();
    let mut rows = Vec::new();
    search(text, &placed, &mut all, &mut rows);
    for family in families(rows, &|row: &PlacedRow| &row.place) {
        for rows in by_numbering(family.members, &|row: &PlacedRow| &row.place) {
            let (bare, named): (Vec<PlacedRow>, Vec<PlacedRow>) = rows
                .into_iter()
                .partition(|row| matches!(row.row, Row::Bare(_)));
            all.extend(
                [bare, named]
                    .into_iter()
                    .filter_map(|rows| series_of_rows(text, &family.name, rows)),
            );
        }
    }
    all
}

fn search(text: &Text, neighbours: &[Placed], all: &mut Vec<Series>, rows: &mut Vec<PlacedRow>) {
    let mut rest = neighbours;
    while let Some(&Placed { datum, place }) = rest.first() {
        if let Some((mut series, taken)) = LAYOUTS.iter().find_map(|layout| layout(text, rest)) {
            for neighbour in &rest[..taken] {
                neighbour.datum.add_literals(&mut series.literals);
            }
            all.push(series);
            rest = &rest[taken..];
            continue;
        }
        rest = &rest[1..];
        if let Some(row) = Row::of(datum, text.context) {
            let mut literals = Vec::new();
            datum.add_literals(&mut literals);
            rows.push(PlacedRow {
                row,
                place: place.clone(),
                literals,
                has_spare_numbers: Row::has_spare_numbers(datum),
            });
            continue;
        }

        let holder = Holder {
            start: place.tokens.start,
            name: title(text.program, datum),
        };
        let holders: Rc<[Holder]> = place.holders.iter().cloned().chain([holder]).collect();
        let parts: Vec<&Datum> = datum.parts().iter().filter(|part| part.is_nest()).collect();
        let place_of = |part: &&Datum| Place {
            tokens: part.tokens.clone(),
            holders: holders.clone(),
            name: part.name.clone(),
            ..place.clone()
        };
        let places: Vec<Place> = parts.iter().map(place_of).collect();
        let inner: Vec<Placed> = parts
            .into_iter()
            .zip(&places)
            .map(|(datum, place)| Placed { datum, place })
            .collect();
        search(text, &inner, all, rows);
    }
}

/// What a nest is called: the text under its key `name`, or else its own key.
fn title(program: &Program, datum: &Datum) -> Name {
    let Content::Nest(parts) = &datum.content else {
        return datum.name.clone();
    };
    let named = parts
        .iter()
        .find(|part| matches!(&*part.name, "name" | "title") && part.tokens.len() == 1);
    named.map_or(datum.name.clone(), |part| program.spelling(&part.tokens))
}

/// Named rows are put in the order of the first that has all its names.
fn series_of_rows(text: &Text, name: &Name, rows: Vec<PlacedRow>) -> Option<Series> {
    let fullest = rows.iter().rev().max_by_key(|row| row.row.values().len())?;
    let order = match &fullest.row {
        Row::Bare(_) => ColumnOrder::Unstated,
        Row::Named(columns, _) => ColumnOrder::Named(columns.clone()),
    };
    let mut series = Series::new(name, Vec::new(), order);
    for PlacedRow {
        row,
        place,
        literals,
        has_spare_numbers,
    } in rows
    {
        series.has_spare_numbers |= has_spare_numbers;
        let mut values: Vec<Option<f64>> = row.values().iter().copied().map(Some).collect();
        if let (Row::Named(own, numbers), ColumnOrder::Named(columns)) = (&row, &series.order) {
            let value_of = |role| {
                own.roles
                    .iter()
                    .position(|own| own == role)
                    .map(|at| numbers[at])
            };
            values = columns.roles.iter().map(value_of).collect();
            let lacking = columns
                .roles
                .iter()
                .zip(&values)
                .find(|(role, value)| value.is_none() && !role.is_probability());
            if let Some(role) = own.missing.or(lacking.map(|(role, _)| *role)) {
                let error = FormatError::syntax(
                    format!("no {}", role.name()),
                    "each of a to f for every map",
                );
                series
                    .error
                    .get_or_insert(error.at(text.program.line(place.tokens.start)));
            }
        }
        series.literals.extend(literals);
        series.maps.push(FoundMap { values, place });
    }
    series.drop_repetitions();
    Some(series)
}

fn transposed(lists: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let count = lists.iter().map(Vec::len).min().unwrap_or(0);
    (0..count)
        .map(|map| lists.iter().map(|list| list[map]).collect())
        .collect()
}

/// `a = […]`, `b = […]` and so on.
fn list_for_each_coefficient(text: &Text, neighbours: &[Placed]) -> Option<(Series, usize)> {
    let mut data: Vec<&Datum> = Vec::new();
    for Placed { datum, .. } in neighbours.iter().take(MAX_NAMED) {
        if datum.name.is_empty()
            || datum.list().is_none()
            || data.iter().any(|earlier| earlier.name == datum.name)
        {
            break;
        }
        data.push(datum);
    }
    let (columns, places) =
        named_columns(&data, text.context).filter(|(_, places)| places[0] == 0)?;
    let lists: Vec<Vec<f64>> = places
        .iter()
        .filter_map(|&place| data[place].list())
        .collect();
    let taken = places.last()? + 1;
    let line = |place: usize| text.program.line(data[place].tokens.start);

    let mut series = woven_series(
        transposed(&lists),
        ColumnOrder::Named(columns.clone()),
        &neighbours[..taken],
    );
    let count = lists.iter().map(Vec::len).max()?;
    if let Some(role) = columns.missing {
        series.error = Some(
            FormatError::syntax(format!("no list {}", role.name()), "one for each of a to f")
                .at(line(0)),
        );
    } else if let Some(short) = lists.iter().position(|list| list.len() != count) {
        let found = counted(lists[short].len(), "number");
        series.error = Some(
            FormatError::syntax(found, format!("{count}, one for each map"))
                .at(line(places[short])),
        );
    }
    Some((series, taken))
}

/// The rows `a b e` of all the maps in one array, and their rows `c d f` in the next: `cx` and `cy`.
fn rows_for_each_axis(_: &Text, neighbours: &[Placed]) -> Option<(Series, usize)> {
    let [first, second, ..] = neighbours else {
        return None;
    };
    if !are_x_and_y(&first.datum.name, &second.datum.name)
        || stem_and_number(&first.datum.name).1.is_some()
    {
        return None;
    }
    let xs = first.datum.rows_of(3)?;
    let ys = second.datum.rows_of(3).filter(|ys| ys.len() == xs.len())?;
    let rows = xs
        .into_iter()
        .zip(ys)
        .map(|(x, y)| [x, y].concat())
        .collect();
    Some((
        woven_series(
            rows,
            ColumnOrder::Fixed(Columns::row_major()),
            &neighbours[..2],
        ),
        2,
    ))
}

/// Six or seven lists in one array that are too short to be maps. Each is then a coefficient.
fn short_columns(_: &Text, neighbours: &[Placed]) -> Option<(Series, usize)> {
    let array = neighbours[0].datum;
    let lists = (2..5)
        .find_map(|count| array.rows_of(count))
        .filter(|lists| matches!(lists.len(), 6 | 7))?;
    let is_stacked = lists[0].len() == 3 && lists.len() == 6;
    if is_stacked
        || lists[..4]
            .iter()
            .flatten()
            .any(|number| number.abs() >= 1.0)
    {
        return None;
    }
    let mut series = woven_series(transposed(&lists), ColumnOrder::Unstated, &neighbours[..1]);
    series
        .notes
        .push("each list is taken as one coefficient of all the maps".into());
    Some((series, 1))
}

/// One array of rows of three, of which each map has two, or three if the third is `0 0 1`.
fn stacked_rows(_: &Text, neighbours: &[Placed]) -> Option<(Series, usize)> {
    let rows = neighbours[0]
        .datum
        .rows_of(3)
        .filter(|rows| rows.len() >= 4)?;
    let height = if rows[2] == [0.0, 0.0, 1.0] { 3 } else { 2 };
    // A list of corners or of colours has this shape too, but hardly the diagonal of a matrix that shrinks.
    let is_map = |map: &[Vec<f64>]| {
        map.len() == height
            && map[1][1] != 0.0
            && map[..2].iter().all(|row| row[0].abs() + row[1].abs() < 1.5)
    };
    let has_zero_or_sign = rows.iter().flatten().any(|&number| number <= 0.0);
    if !rows.chunks(height).all(is_map) || !has_zero_or_sign {
        return None;
    }
    let maps = rows.chunks(height).map(|map| map[..2].concat()).collect();
    Some((
        woven_series(
            maps,
            ColumnOrder::Named(Columns::row_major()),
            &neighbours[..1],
        ),
        1,
    ))
}

/// All the maps in one list, with nothing to show where each ends.
fn one_flat_list(text: &Text, neighbours: &[Placed]) -> Option<(Series, usize)> {
    let datum = neighbours[0].datum;
    let numbers = datum.list().filter(|numbers| numbers.len() >= 12)?;
    let width = [7, 6]
        .into_iter()
        .find(|width| numbers.len() % width == 0)?;
    let mut series = woven_series(
        numbers.chunks(width).map(<[f64]>::to_vec).collect(),
        ColumnOrder::Unstated,
        &neighbours[..1],
    );
    let line = text.program.line(datum.tokens.start);
    series.notes.push(format!(
        "line {line} does not show where each map ends, so the numbers are taken {width} at a time"
    ));
    Some((series, 1))
}
