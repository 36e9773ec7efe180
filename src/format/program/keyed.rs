//! Numbers that each have a name: keys in JSON or YAML, keyword arguments, or `a = 0.85; b = 0.04`.

use std::ops::Range;

use super::{Found, Series, source::Source};
use crate::format::{
    columns::Columns,
    context::ReadContext,
    grid::ColumnOrder,
    role::{Role, is_name, normal_name},
    token::TokenKind,
};

/// Keys with more tokens than this between them have nothing to do with each other.
const NEAR: usize = 48;

struct Pair {
    key: String,
    /// The map's number, in `a[2]` or `a2`.
    index: Option<usize>,
    value: f64,
    tokens: Range<usize>,
}

pub(super) fn find(source: &Source, context: &ReadContext) -> Vec<Series> {
    let mut pairs: Vec<Pair> = (1..source.tokens.len())
        .filter_map(|at| pair(source, at))
        .collect();
    // b1 and b2 may be the shift, unless there is an f1 or f2.
    if pairs.iter().any(|pair| {
        pair.key
            .strip_prefix('f')
            .is_some_and(|digits| digits.parse::<usize>().is_ok())
    }) {
        for pair in &mut pairs {
            let letters = pair
                .key
                .trim_end_matches(|c: char| c.is_ascii_digit())
                .len();
            pair.index = pair.key[letters..].parse().ok().or(pair.index);
            pair.key.truncate(letters);
        }
    }
    pairs.retain(|pair| {
        is_name(&pair.key)
            || context
                .stated
                .letters
                .iter()
                .flatten()
                .any(|letter| *letter == pair.key)
    });
    let blocks = pairs.chunk_by_mut(|last, next| next.tokens.start < last.tokens.end + NEAR);
    blocks
        .filter_map(|block| series(source, block, context))
        .collect()
}

fn pair(source: &Source, at: usize) -> Option<Pair> {
    (matches!(source.text(at), "=" | ":") && !source.is_used(at)).then_some(())?;
    let (value, end) = source
        .constant(at + 1)
        .filter(|&(_, end)| source.ends_value(end))?;
    let (name, start) = source.name_before(at)?;
    let member = name.rsplit(['.', '>']).next()?;
    let index = member
        .split_once(['[', '('])
        .and_then(|(_, index)| index.trim_end_matches([']', ')']).parse().ok());
    let is_percent = source.text(end) == "%" && !source.is(end + 1, TokenKind::Word);
    Some(Pair {
        key: normal_name(member),
        index,
        value: if is_percent { value / 100.0 } else { value },
        tokens: start..end,
    })
}

fn series(source: &Source, pairs: &mut [Pair], context: &ReadContext) -> Option<Series> {
    let mut keys: Vec<&str> = pairs.iter().map(|pair| pair.key.as_str()).collect();
    keys.sort();
    keys.dedup();
    let columns = Columns::named(&keys, context.stated.letters.as_ref());
    // A shift that is 0 in every map may never be named.
    let unnamed = columns.missing;
    let columns = Some(columns).filter(|columns| {
        unnamed.is_none()
            || (matches!(unnamed, Some(Role::Coefficient(4..)))
                && columns
                    .used()
                    .filter(|(_, role)| !role.is_probability())
                    .count()
                    == 5)
    })?;
    let mut used: Vec<(Role, String)> = columns
        .used()
        .map(|(place, role)| (role, keys[place].into()))
        .collect();
    used.sort_by_key(|(role, _)| role.is_probability());
    let column = |pair: &Pair| used.iter().position(|(_, key)| *key == pair.key);

    // A map ends where its brackets or its index do, or where a key comes again.
    pairs.sort_by_key(|pair| pair.index);
    let (mut maps, mut last) = (Vec::<Found>::new(), None::<&Pair>);
    for (pair, column) in pairs.iter().filter_map(|pair| Some((pair, column(pair)?))) {
        let leaves = |last: &Pair| {
            source.depth_between(&last.tokens, &pair.tokens) < source.depth(last.tokens.start)
        };
        let is_new = last.is_none_or(|last| {
            last.index != pair.index
                || (pair.index.is_none() && leaves(last) && !used[column].0.is_probability())
        });
        if is_new || maps.last().is_some_and(|map| map.row[column].is_some()) {
            maps.push(Found {
                row: vec![None; used.len()],
                tokens: pair.tokens.clone(),
            });
        }
        let map = maps.last_mut()?;
        (map.row[column], map.tokens.end, last) = (
            Some(pair.value),
            map.tokens.end.max(pair.tokens.end),
            Some(pair),
        );
    }

    // Zeros before the first map only declare the variables.
    let is_blank = |map: &Found| {
        map.row.iter().zip(&used).all(|(value, (role, _))| {
            role.is_probability() || value.is_none_or(|value| value == 0.0)
        })
    };
    maps.drain(
        ..maps
            .iter()
            .take_while(|map| {
                is_blank(map)
                    && map
                        .row
                        .last()
                        .is_some_and(|last| last.is_none_or(|last| last == 0.0))
            })
            .count(),
    );
    let has_chances = maps
        .iter()
        .any(|map| !is_blank(map) && map.row[used.len() - 1].is_some())
        && used[used.len() - 1].0.is_probability();
    if !has_chances {
        maps.retain(|map| map.row.iter().flatten().count() > 1 || !is_blank(map));
        used.retain(|(role, _)| !role.is_probability());
    }
    pairs
        .iter()
        .filter(|pair| used.iter().any(|(_, key)| *key == pair.key))
        .for_each(|pair| source.claim(pair.tokens.clone()));

    let start = maps.first()?.tokens.start;
    let mut notes = Vec::from_iter(unnamed.map(|role| {
        (
            start,
            format!("no map has {}, so that is taken as 0", role.name()),
        )
    }));
    for map in &mut maps {
        map.row.truncate(used.len());
        for (value, (_, key)) in map
            .row
            .iter_mut()
            .zip(&used)
            .filter(|(value, (role, _))| value.is_none() && !role.is_probability())
        {
            notes.push((
                map.tokens.start,
                format!(
                    "the map on line {} has no {key}, so that is taken as 0",
                    source.line(map.tokens.start)
                ),
            ));
            *value = Some(0.0);
        }
    }
    let order = ColumnOrder::Named(Columns {
        roles: used.into_iter().map(|(role, _)| role).collect(),
        ..columns
    });
    Some(Series {
        notes,
        ..Series::new(maps, order)
    })
}
