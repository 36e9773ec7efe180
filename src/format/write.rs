//! Systems to text: course, Fractint and CSV.

use std::collections::HashMap;

use super::{
    FormatError,
    error::{counted, printable, quote},
    fractint::{GIVEN_WEIGHTS, draws_other_maps},
    grid::are_running_totals,
    number_text,
    table::FORMULA_STARTS,
};
use crate::system::{MAX_MAPS, Map, weights};

/// How far from 1 the probabilities may sum before Fractint would draw them wrongly: enough for three times 0.33.
const FRACTINT_SLACK: f64 = 0.011;
const FRACTINT_MAX_MAPS: usize = 63;
/// Fractint tells names apart by this many characters, in any case.
const FRACTINT_NAME: usize = 18;

/// Refuses what could not be read back.
pub(super) fn check(entries: &[(&str, &[Map])]) -> Result<(), FormatError> {
    if entries.is_empty() {
        return Err(FormatError::found("no systems to write", "at least one"));
    }
    for (name, maps) in entries {
        let fault = |found, expected| {
            Err(FormatError::found(
                format!("{found} in {}", quote(name)),
                expected,
            ))
        };
        if !(1..=MAX_MAPS).contains(&maps.len()) {
            return fault(counted(maps.len(), "map"), format!("1 to {MAX_MAPS}"));
        }
        let mut values = maps
            .iter()
            .flat_map(|map| map.coefficients().into_iter().chain(map.p()));
        if let Some(value) = values.find(|value| !value.is_finite()) {
            return fault(value.to_string(), "a finite number".into());
        }
    }
    Ok(())
}

pub(super) fn course(maps: &[Map]) -> String {
    let mut text = format!("{}\n", maps.len());
    for (map, p) in maps.iter().zip(all_weights(maps)) {
        let [a, b, c, d, e, f] = map.coefficients().map(number_text);
        text += &format!("{}\n{a} {b} {e}\n{c} {d} {f}\n0 0 1\n", number_text(p));
    }
    text
}

pub(super) fn fractint(entries: &[(&str, &[Map])]) -> String {
    let mut taken = HashMap::new();
    let entries = (1..).zip(entries).map(|(position, (name, maps))| {
        fractint_entry(&distinct(fractint_name(name, position), &mut taken), maps)
    });
    entries.collect::<Vec<_>>().join("\n")
}

fn fractint_entry(name: &str, maps: &[Map]) -> String {
    let mut text = format!("{name} {{\n");
    if maps.len() > FRACTINT_MAX_MAPS {
        text += &format!("  ; Fractint itself takes at most {FRACTINT_MAX_MAPS} maps.\n");
    }
    // Fractint takes p at face value. Other weights are normalised for it, and kept in a comment for us.
    let mut ps = all_weights(maps);
    let given: Vec<Map> = maps
        .iter()
        .zip(&ps)
        .map(|(map, &p)| Map::new(map.coefficients(), Some(p)))
        .collect();
    let is_off =
        ps.iter().any(|&p| p < 0.0) || (ps.iter().sum::<f64>() - 1.0).abs() > FRACTINT_SLACK;
    if is_off || draws_other_maps(&given).is_some() {
        text.extend(ps.chunks(6).map(|some| {
            format!(
                "  ; {GIVEN_WEIGHTS} {}\n",
                joined(some.iter().copied(), " ")
            )
        }));
        ps = weights::probabilities(&given);
    }
    for (map, p) in maps.iter().zip(ps) {
        text += &format!(
            "  {}\n",
            joined(map.coefficients().into_iter().chain([p]), " ")
        );
    }
    text + "}\n"
}

/// One word that cannot end the entry, start a comment, mark it as 3D or be taken for another format.
fn fractint_name(name: &str, position: usize) -> String {
    let safe = |c: char| {
        if c.is_whitespace() || "{}();<\"|".contains(c) {
            '_'
        } else {
            c
        }
    };
    match printable(name.trim()).map(safe).collect::<String>() {
        name if name.is_empty() => format!("ifs{position}"),
        name if name.eq_ignore_ascii_case("comment") => name + "_",
        name => name,
    }
}

/// The name, or one that ends in `~2` or so if Fractint would take it for an earlier one. `taken` counts their uses.
fn distinct(name: String, taken: &mut HashMap<Vec<u8>, usize>) -> String {
    let key = |name: &str| {
        name.bytes()
            .take(FRACTINT_NAME)
            .map(|byte| byte.to_ascii_lowercase())
            .collect::<Vec<u8>>()
    };
    let mut chosen = name.clone();
    while taken.contains_key(&key(&chosen)) {
        let uses = taken
            .entry(key(&name))
            .and_modify(|uses| *uses += 1)
            .or_default();
        let ending = format!("~{uses}");
        let room = (0..=FRACTINT_NAME - ending.len())
            .rfind(|&length| name.is_char_boundary(length))
            .unwrap_or(0);
        chosen = format!("{}{ending}", &name[..room]);
    }
    taken.insert(key(&chosen), 1);
    chosen
}

/// One system is a plain table. With more, each row also says which system and which of its maps it is.
pub(super) fn csv(entries: &[(&str, &[Map])]) -> String {
    let many = entries.len() > 1;
    let is_like_totals =
        |maps: &[Map]| are_running_totals(&maps.iter().filter_map(Map::p).collect::<Vec<_>>());
    let p = if entries.iter().any(|(_, maps)| is_like_totals(maps)) {
        "weight"
    } else {
        "p"
    };
    let mut text = format!("{}a,b,c,d,e,f,{p}\n", if many { "system,map," } else { "" });
    for (name, maps) in entries {
        let name = csv_name(name);
        for (index, map) in maps.iter().enumerate() {
            let label = if many {
                format!("{name},{},", index + 1)
            } else {
                String::new()
            };
            let p = map.p().map(number_text).unwrap_or_default();
            text += &format!("{label}{},{p}\n", joined(map.coefficients(), ","));
        }
    }
    text
}

/// A quoted cell. A leading apostrophe keeps a spreadsheet from running it as a formula.
fn csv_name(name: &str) -> String {
    let name: String = printable(name).collect();
    let guard = if name.trim().starts_with(FORMULA_STARTS) {
        "'"
    } else {
        ""
    };
    format!("\"{guard}{}\"", name.trim().replace('"', "\"\""))
}

/// A weight for every map: its own, or else its derived probability on the scale of the others.
fn all_weights(maps: &[Map]) -> Vec<f64> {
    let pairs = || maps.iter().zip(weights::probabilities(maps));
    let likeliest = pairs()
        .filter_map(|(map, share)| Some((map.p()?, share)))
        .max_by(|p, q| p.1.total_cmp(&q.1));
    let scale = likeliest
        .filter(|&(_, share)| share > 0.0)
        .map_or(1.0, |(weight, share)| weight / share);
    pairs()
        .map(|(map, share)| map.p().unwrap_or((share * scale).min(f64::MAX)))
        .collect()
}

fn joined(values: impl IntoIterator<Item = f64>, separator: &str) -> String {
    values
        .into_iter()
        .map(number_text)
        .collect::<Vec<_>>()
        .join(separator)
}
