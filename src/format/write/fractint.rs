//! Writing Fractint's format, so that Fractint draws what we draw and we can read back what we were given.

use std::collections::HashMap;

use super::weights::complete_weights;
use crate::{
    format::{
        fractint::{GIVEN_WEIGHTS, draws_other_maps},
        message::printable,
        number::{number_text, numbers_text},
    },
    system::{Map, weights::probabilities},
};

/// How far from 1 the probabilities may sum before Fractint would draw them wrongly: enough for three times 0.33.
const SUM_TOLERANCE: f64 = 0.011;
const FRACTINT_MAX_MAPS: usize = 63;
/// Fractint tells names apart by this many bytes, in any case.
const SIGNIFICANT_NAME_BYTES: usize = 18;
/// The comment that keeps the given weights is cut into lines of this many.
const WEIGHTS_PER_LINE: usize = 6;

/// An entry for each system, with blank lines between them.
pub(super) fn write(entries: &[(&str, &[Map])]) -> String {
    let mut used_names = UsedNames::default();
    let mut texts = Vec::new();
    for (index, (name, maps)) in entries.iter().enumerate() {
        let name = used_names.make_distinct(&safe_name(name, index + 1));
        texts.push(write_entry(&name, maps));
    }
    texts.join("\n")
}

fn write_entry(name: &str, maps: &[Map]) -> String {
    let mut text = format!("{name} {{\n");
    if maps.len() > FRACTINT_MAX_MAPS {
        text += &format!("  ; Fractint itself takes at most {FRACTINT_MAX_MAPS} maps.\n");
    }

    // Fractint takes p at face value. Other weights are normalised for it, and kept in a comment for us.
    let mut weights = complete_weights(maps);
    let weighted: Vec<Map> = maps
        .iter()
        .zip(&weights)
        .map(|(map, &p)| Map::new(map.coefficients(), Some(p)))
        .collect();
    let has_negative = weights.iter().any(|&p| p < 0.0);
    let sum: f64 = weights.iter().sum();
    if has_negative || (sum - 1.0).abs() > SUM_TOLERANCE || draws_other_maps(&weighted).is_some() {
        for line in weights.chunks(WEIGHTS_PER_LINE) {
            text += &format!("  ; {GIVEN_WEIGHTS} {}\n", numbers_text(line, " "));
        }
        weights = probabilities(&weighted);
    }

    for (map, p) in maps.iter().zip(weights) {
        let coefficients = numbers_text(&map.coefficients(), " ");
        text += &format!("  {coefficients} {}\n", number_text(p));
    }
    text + "}\n"
}

/// One word that cannot end the entry, start a comment, mark it as 3D or be taken for another format.
fn safe_name(name: &str, position: usize) -> String {
    let mut safe = String::new();
    for c in printable(name.trim()) {
        let is_special = c.is_whitespace() || "{}();<\"|".contains(c);
        safe.push(if is_special { '_' } else { c });
    }
    if safe.is_empty() {
        return format!("ifs{position}");
    }
    if safe.eq_ignore_ascii_case("comment") {
        safe.push('_');
    }
    safe
}

/// The names that a file has so far, as Fractint sees them.
#[derive(Default)]
struct UsedNames {
    /// For each, the last number that was put after its `~`, so that the search for a free one need not start again.
    last_number: HashMap<Vec<u8>, usize>,
}

impl UsedNames {
    /// The name, or one that ends in `~2`, `~3` and so on if Fractint would take it for an earlier one.
    fn make_distinct(&mut self, name: &str) -> String {
        let mut distinct = name.to_owned();
        while self.last_number.contains_key(&significant_part(&distinct)) {
            let number = self.last_number.entry(significant_part(name)).or_default();
            *number += 1;
            distinct = numbered(name, *number);
        }
        self.last_number.insert(significant_part(&distinct), 1);
        distinct
    }
}

fn significant_part(name: &str) -> Vec<u8> {
    name.bytes()
        .take(SIGNIFICANT_NAME_BYTES)
        .map(|byte| byte.to_ascii_lowercase())
        .collect()
}

/// The name with a number at its end, cut short so that Fractint sees the number.
fn numbered(name: &str, number: usize) -> String {
    let ending = format!("~{number}");
    let mut length = SIGNIFICANT_NAME_BYTES - ending.len();
    while !name.is_char_boundary(length) {
        length -= 1;
    }
    format!("{}{ending}", &name[..length])
}
