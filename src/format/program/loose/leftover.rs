//! Looking for a number that should have been part of a system, and was not read.

use super::{
    datum::Datum,
    place::{Place, stem_and_number},
    series::Series,
};
use crate::format::program::{
    obstacle::{Cause, Obstacle},
    syntax::Program,
};
use std::ops::Range;

/// A fraction that stands among a series' maps, or just beside them, and that nothing accounts for.
pub(super) fn find_leftover(
    program: &Program,
    series: &Series,
    data: &[(Datum, Place)],
    is_accounted_for: impl Fn(usize) -> bool,
) -> Option<Obstacle> {
    let among = list_round(program, series).unwrap_or(series.tokens());
    let mut near = among.chain(numbered_neighbours(series, data).flatten());
    let token = near.find(|&token| program.is_fraction(token) && !is_accounted_for(token))?;
    Some(Obstacle::new(
        token,
        Cause::Leftover(program.text(token).into()),
    ))
}

/// The tokens of the brackets that hold a series' rows, if it has a row for each map and they are near.
fn list_round(program: &Program, series: &Series) -> Option<Range<usize>> {
    /// As far as a damaged first row may reach.
    const REACH: usize = 32;

    let span = series.tokens();
    let is_woven = series.maps.iter().any(|map| map.place.tokens == span);
    let pair = |start: usize| {
        Some(start..program.partners[start]?).filter(|pair| pair.end >= span.end && !is_woven)
    };
    (0..span.start).rev().take(REACH).find_map(pair)
}

/// The tokens of the data just before or after a series whose names go on with its numbering, as `A5` does after `A4`.
fn numbered_neighbours<'d>(
    series: &'d Series,
    data: &'d [(Datum, Place)],
) -> impl Iterator<Item = Range<usize>> {
    /// A matrix, its shift and its weights may stand between.
    const REACH: usize = 4;

    let span = series.tokens();
    let before = data.partition_point(|(_, place)| place.tokens.start < span.start);
    let after = data.partition_point(|(_, place)| place.tokens.start < span.end);
    let near = data[..before]
        .iter()
        .rev()
        .take(REACH)
        .chain(data[after..].iter().take(REACH));
    let goes_on = |name: &str| {
        let ends = [(series.maps.first(), -1), (series.maps.last(), 1)];
        ends.into_iter().any(|(map, step)| {
            let (stem, number) = stem_and_number(map.map_or("", |map| &map.place.name));
            number.is_some_and(|number| {
                stem_and_number(name) == (stem, number.checked_add_signed(step))
            })
        })
    };
    near.filter(move |(datum, _)| goes_on(&datum.name))
        .map(|(datum, _)| datum.tokens.clone())
}
