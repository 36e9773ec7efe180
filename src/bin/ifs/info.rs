//! `ifs info` and `ifs presets`: what a file or the built-in list holds.

use std::io::{self, BufWriter, Write};

use anyhow::{Context, Result, ensure};
use fern::{Dimension, Entry, Map, Preset, System};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::{
    args::Info,
    input::{self, Input},
};

/// One entry, from wherever it came.
struct Listing<'a> {
    number: usize,
    name: &'a str,
    line: Option<usize>,
    maps: &'a [Map],
    warnings: &'a [String],
    system: Result<(System, Dimension), String>,
}

/// Entries surveyed at a time, on all cores. A huge collection thus needs no more memory than a small one.
const BATCH: usize = 256;

pub fn run(flags: &Info) -> Result<()> {
    let label = flags.file.as_deref().map(input::label).unwrap_or_default();
    let input = match &flags.file {
        Some(path) => input::read(path, &flags.reading)?,
        None => Input::Scene(Box::new(
            input::preset(flags.preset.as_deref().unwrap_or_default())?.scene()?,
        )),
    };
    let listings: Box<dyn Iterator<Item = Listing<'_>>> = match &input {
        Input::Scene(scene) => {
            let (maps, system) = (
                scene.system().maps(),
                Ok((scene.system().clone(), scene.system().dimension())),
            );
            Box::new(
                [Listing {
                    number: 1,
                    name: &scene.name,
                    line: None,
                    maps,
                    warnings: &[],
                    system,
                }]
                .into_iter(),
            )
        }
        Input::Text(file) => {
            let only = flags
                .entry
                .as_deref()
                .map(|name| file.find(name))
                .transpose()
                .context(label.clone())?;
            let survey = move |(batch, entries): (usize, &'_ [Entry])| {
                let numbered = entries
                    .par_iter()
                    .enumerate()
                    .map(|(index, entry)| (batch * BATCH + index + 1, entry));
                numbered
                    .filter(|(_, entry)| only.is_none_or(|only| std::ptr::eq(only, *entry)))
                    .map(|(number, _)| listing(number, &file.entries()[number - 1]))
                    .collect::<Vec<_>>()
            };
            Box::new(file.entries().chunks(BATCH).enumerate().flat_map(survey))
        }
    };

    let mut out = BufWriter::new(io::stdout().lock());
    let (mut first_error, mut any_usable) = (None, false);
    for (index, listing) in listings.enumerate() {
        if flags.json {
            write!(
                out,
                "{}\n{}",
                if index == 0 { '[' } else { ',' },
                as_json(&listing)
            )?;
        } else {
            write!(out, "{}", if index == 0 { "" } else { "\n" })?;
            describe(&listing, &mut out)?;
        }
        any_usable |= listing.system.is_ok();
        first_error = first_error.or(listing.system.err());
    }
    write!(out, "{}", if flags.json { "\n]\n" } else { "" })?;
    out.flush()?;
    ensure!(any_usable, "{label}: {}", first_error.unwrap_or_default());
    Ok(())
}

fn listing(number: usize, entry: &Entry) -> Listing<'_> {
    let system = entry
        .system()
        .map(|system| (system.clone(), system.dimension()))
        .map_err(|error| error.to_string());
    Listing {
        number,
        name: entry.name(),
        line: Some(entry.line()),
        maps: entry.maps(),
        warnings: entry.warnings(),
        system,
    }
}

fn as_json(listing: &Listing<'_>) -> Value {
    let row = |map: &Map| {
        map.coefficients()
            .map(Some)
            .into_iter()
            .chain([map.p()])
            .collect::<Value>()
    };
    let (system, dimension) = listing
        .system
        .as_ref()
        .ok()
        .map(|(system, dimension)| (system, *dimension))
        .unzip();
    let kind = |dimension| {
        if matches!(dimension, Dimension::Similarity(_)) {
            "similarity"
        } else {
            "box-counting"
        }
    };
    let mut object = json!({
        "name": listing.name,
        "line": listing.line,
        "maps": listing.maps.iter().map(row).collect::<Value>(),
        "contractions": listing.maps.iter().map(Map::contraction).collect::<Value>(),
        "bounds": system.map(System::bounds),
        "dimension": dimension.map(Dimension::value),
        "dimension_kind": dimension.map(kind),
        "dimension_note": dimension.map(Dimension::caveat),
        "warnings": listing.warnings,
    });
    if let Err(error) = &listing.system {
        object["error"] = json!(error);
    }
    object
}

fn describe(listing: &Listing<'_>, out: &mut impl Write) -> io::Result<()> {
    let name = if listing.name.is_empty() {
        "(no name)"
    } else {
        listing.name
    };
    let line = listing
        .line
        .map(|line| format!(", from line {line}"))
        .unwrap_or_default();
    let count = listing.maps.len();
    writeln!(
        out,
        "#{} {name}: {count} map{}{line}",
        listing.number,
        if count == 1 { "" } else { "s" }
    )?;

    let mut row = |first: &str, cells: &[String]| {
        writeln!(
            out,
            "  {first:>4}{}",
            cells
                .iter()
                .map(|cell| format!(" {cell:>11}"))
                .collect::<String>()
        )
    };
    if count > 0 {
        row(
            "map",
            &["a", "b", "c", "d", "e", "f", "p", "contraction"].map(String::from),
        )?;
    }
    for (index, map) in listing.maps.iter().enumerate() {
        let numbers = map
            .coefficients()
            .map(Some)
            .into_iter()
            .chain([map.p(), Some(map.contraction())]);
        row(
            &(index + 1).to_string(),
            &numbers
                .map(|number| number.map_or("by area".into(), brief))
                .collect::<Vec<_>>(),
        )?;
    }

    match &listing.system {
        Ok((system, dimension)) => {
            let [x0, y0, x1, y1] = system.bounds().map(brief);
            writeln!(out, "  bounds: x from {x0} to {x1}, y from {y0} to {y1}")?;
            writeln!(out, "  dimension: {dimension}")?;
        }
        Err(error) => writeln!(out, "  error: {error}")?,
    }
    listing
        .warnings
        .iter()
        .try_for_each(|warning| writeln!(out, "  note: {warning}"))
}

/// Six significant digits.
fn brief(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs()) {
        (rounded + 0.0).to_string()
    } else {
        format!("{rounded:e}")
    }
}

pub fn presets() -> Result<()> {
    let mut out = io::stdout().lock();
    Ok(Preset::all()
        .iter()
        .try_for_each(|preset| writeln!(out, "{:<12}{}", preset.name(), preset.title()))?)
}
