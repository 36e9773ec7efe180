//! Tables with a map a row and no header.

use super::cells::{Row, numbers};
use crate::format::{
    FormatError,
    columns::Role,
    grid::{Grid, Order},
};

pub(super) fn read(title: &str, rows: &[Row]) -> Result<Grid, FormatError> {
    let values: Vec<(usize, Vec<&str>)> = rows.iter().map(|row| (row.line, row.values())).collect();

    // A few short lines may come first: the number of maps, or the corners of a frame.
    let short = values
        .iter()
        .take_while(|(_, cells)| cells.len() <= 4)
        .count();
    let is_preamble = short <= 3
        && values.len() > short
        && values[short..].iter().all(|(_, cells)| cells.len() >= 6);
    let (preamble, maps) = values.split_at(if is_preamble { short } else { 0 });
    let note = match preamble {
        [] => None,
        [(_, count)] if count.len() == 1 && count[0].parse() == Ok(maps.len()) => None,
        [(line, _), ..] => Some(format!(
            "the numbers from line {line} to the first map are too few for a map, and are left out"
        )),
    };
    let role = |place: usize| {
        if place < 6 {
            Role::Coefficient(place)
        } else {
            Role::P
        }
    };
    let row = |(line, cells): &(usize, Vec<&str>)| {
        Ok((
            *line,
            numbers(*line, (0..).map(role).zip(cells.iter().copied()))?,
        ))
    };
    let mut grid = Grid::new(
        title,
        rows[0].line,
        maps.iter().map(row).collect::<Result<_, _>>()?,
        Order::Unstated,
    );
    grid.notes.extend(note);
    Ok(grid)
}
