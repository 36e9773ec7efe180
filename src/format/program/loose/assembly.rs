//! Data that a program gives one number at a time becomes the arrays and records that it fills.

use super::{
    datum::{Content, Datum},
    neighbours::Text,
    place::{Place, stem_and_number},
    row::Row,
    survey::StoredDatum,
};
use crate::format::program::syntax::Name;

/// The most arrays or variables that may be filled in turn.
const MAX_NAMED: usize = 10;

/// The nests of numbers that some statements make.
pub(super) fn nests(text: &Text, stored: &[StoredDatum]) -> Vec<(Datum, Place)> {
    with_records(text, assembled(stored))
}

/// Joins the assignments to the elements of one array, such as `a[0] = …` and `a[1] = …`, into one datum.
fn assembled(stored: &[StoredDatum]) -> Vec<(Datum, Place)> {
    let mut data: Vec<(Datum, Place)> = Vec::new();
    // The arrays that are being filled, as places in the `data`.
    let mut open: Vec<usize> = Vec::new();
    for StoredDatum { datum, place, path } in stored {
        if path.is_empty() {
            data.push((datum.clone(), place.clone()));
            continue;
        }
        let earlier = open
            .iter()
            .rev()
            .take(MAX_NAMED)
            .find(|&&at| data[at].1.name == place.name && data[at].1.holders == place.holders);
        if let Some(&at) = earlier
            && insert(&mut data[at].0, path, datum)
        {
            data[at].1.tokens.end = place.tokens.end;
            continue;
        }
        let mut array = Datum {
            name: place.name.clone(),
            content: Content::Nest(Vec::new()),
            tokens: place.tokens.clone(),
        };
        insert(&mut array, path, datum);
        open.push(data.len());
        data.push((array, place.clone()));
    }
    data
}

/// Puts an element into a nest, unless it has one there already.
fn insert(nest: &mut Datum, path: &[Name], element: &Datum) -> bool {
    let (Content::Nest(parts), [key, rest @ ..]) = (&mut nest.content, path) else {
        return false;
    };
    nest.tokens.end = element.tokens.end;
    if let Some(part) = parts
        .iter_mut()
        .rev()
        .take(MAX_NAMED)
        .find(|part| part.name == *key)
    {
        return insert(part, rest, element);
    }
    let mut part = Datum {
        name: key.clone(),
        ..element.clone()
    };
    if !rest.is_empty() {
        part.content = Content::Nest(Vec::new());
        insert(&mut part, rest, element);
    }
    parts.push(part);
    true
}

/// Makes a record of each run of variables that are one map's numbers, such as `a2 = 0.85; b2 = 0.04; …`. Other single
/// numbers are dropped.
fn with_records(text: &Text, data: Vec<(Datum, Place)>) -> Vec<(Datum, Place)> {
    let mut kept = Vec::new();
    let mut run: Vec<(Datum, Place)> = Vec::new();
    for (datum, place) in data {
        let has_name = |(other, _): &(Datum, Place)| other.name == datum.name;
        let continues = run.last().is_some_and(|(last, last_place)| {
            let numbers = [last, &datum].map(|datum| stem_and_number(&datum.name).1);
            let is_index = numbers.iter().flatten().any(|&number| number >= 10)
                || run.iter().any(|(other, _)| other.name.ends_with("11"));
            last_place.holders == place.holders && (numbers[0] == numbers[1] || is_index)
        });
        if datum.is_nest() || !continues || run.iter().any(has_name) || run.len() > 2 * MAX_NAMED {
            kept.extend(record(text, std::mem::take(&mut run)));
        }
        if datum.is_nest() {
            kept.push((datum, place))
        } else {
            run.push((datum, place))
        }
    }
    kept.extend(record(text, run));
    kept
}

fn record(text: &Text, run: Vec<(Datum, Place)>) -> Option<(Datum, Place)> {
    let mut place = run.first()?.1.clone();
    place.tokens.end = run.last()?.1.tokens.end;
    let mut parts: Vec<Datum> = run.into_iter().map(|(datum, _)| datum).collect();
    let number = stem_and_number(&parts[0].name).1;
    if parts
        .iter()
        .all(|part| stem_and_number(&part.name).1 == number)
    {
        for part in &mut parts {
            part.name = stem_and_number(&part.name).0.into();
        }
    }
    Row::by_keys(&parts, text.context)?;
    Some((
        Datum {
            name: Name::default(),
            content: Content::Nest(parts),
            tokens: place.tokens.clone(),
        },
        place,
    ))
}
