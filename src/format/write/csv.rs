//! Writing a table as CSV.

use crate::{
    format::{
        csv_name,
        number::{number_text, numbers_text},
        probability::are_running_totals,
    },
    system::Map,
};

/// One system is a plain table. With more, each row also says which system and which of its maps it is.
pub(super) fn write(entries: &[(&str, &[Map])]) -> String {
    let has_labels = entries.len() > 1;
    let label_headings = if has_labels { "system,map," } else { "" };
    // Under the heading p, such weights would be read back as running totals.
    let needs_weight = entries
        .iter()
        .any(|(_, maps)| look_like_running_totals(maps));
    let p_heading = if needs_weight { "weight" } else { "p" };

    let mut text = format!("{label_headings}a,b,c,d,e,f,{p_heading}\n");
    for (name, maps) in entries {
        let name = csv_name::escape(name);
        for (index, map) in maps.iter().enumerate() {
            if has_labels {
                text += &format!("{name},{},", index + 1);
            }
            let coefficients = numbers_text(&map.coefficients(), ",");
            let p = map.p().map(number_text).unwrap_or_default();
            text += &format!("{coefficients},{p}\n");
        }
    }
    text
}

fn look_like_running_totals(maps: &[Map]) -> bool {
    let weights: Vec<f64> = maps.iter().filter_map(Map::p).collect();
    are_running_totals(&weights)
}
