//! `ifs info`: lists a file's entries, with their maps, bounds and dimension.

use std::{
    io::{self, BufWriter, Write},
    ops::Range,
};

use anyhow::{Context, Result, bail};
use fern::{Dimension, Map, Rule, Scene, System, Unsure};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::{
    args::InfoFlags,
    files::names::label,
    messages::unsure_json,
    systems::{self, NumberedEntry, SystemFile},
};

/// This many entries are measured at a time, on all cores, and are printed before the next. So the listing of a huge
/// collection starts at once, and is never all in memory.
const BATCH_LENGTH: usize = 256;

const TABLE_HEADINGS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "p", "contraction"];
/// Numbers of these magnitudes are written without an exponent.
const PLAIN_MAGNITUDES: Range<f64> = 1e-4..1e9;

/// All that is printed about one entry, or about the one system of a PNG or a preset.
struct Listing<'a> {
    /// Counted from 1.
    number: usize,
    name: &'a str,
    /// Where the entry begins in its file.
    line: Option<usize>,
    maps: &'a [Map],
    rule: &'a Rule,
    warnings: &'a [String],
    unsure: Option<&'a Unsure>,
    /// The attractor's measures, or why the entry cannot be used.
    measures: Result<AttractorMeasures, String>,
}

struct AttractorMeasures {
    /// The least x and y, and then the greatest.
    bounds: [f64; 4],
    dimension: Dimension,
}

impl<'a> Listing<'a> {
    /// `rule` takes the place of the entry's own.
    fn of_entry(numbered: &NumberedEntry<'a>, rule: Option<&'a Rule>) -> Self {
        let entry = numbered.entry;
        let system = match rule {
            Some(rule) if !entry.maps().is_empty() => {
                System::with_rule(entry.maps().to_vec(), rule.clone())
                    .map_err(|error| error.to_string())
            }
            _ => entry.system().map_err(|error| error.to_string()),
        };
        let measures = system.map(|system| AttractorMeasures::of(&system));
        Self {
            number: numbered.number,
            name: entry.name(),
            line: Some(entry.line()),
            maps: entry.maps(),
            rule: rule.unwrap_or(entry.rule()),
            warnings: entry.warnings(),
            unsure: entry.unsure(),
            measures,
        }
    }

    fn of_scene(scene: &'a Scene, warnings: &'a [String]) -> Self {
        Self {
            number: 1,
            name: &scene.name,
            line: None,
            maps: scene.system().maps(),
            rule: scene.system().rule(),
            warnings,
            unsure: None,
            measures: Ok(AttractorMeasures::of(scene.system())),
        }
    }
}

impl AttractorMeasures {
    fn of(system: &System) -> Self {
        Self {
            bounds: system.bounds(),
            dimension: system.dimension(),
        }
    }
}

/// Lists every entry. It fails, after the listing, if none of them can be used.
pub fn run(flags: &InfoFlags) -> Result<()> {
    let Some(path) = &flags.file else {
        // Without a file, the parser has made sure that there is a preset.
        let preset = systems::preset(flags.preset.as_deref().unwrap_or_default())?;
        return list_scene(preset.scene()?, flags);
    };
    let collection = match systems::read(path, &flags.reading, flags.entry.as_deref())? {
        SystemFile::Scene(scene) => return list_scene(*scene, flags),
        SystemFile::Collection(collection) => collection,
    };
    let entries = systems::numbered_entries(&collection, flags.entry.as_deref())
        .with_context(|| label(path))?;

    let mut printer = ListingPrinter::new(flags.json);
    let mut any_usable = false;
    let mut first_error = None;
    for batch in entries.chunks(BATCH_LENGTH) {
        let listings: Vec<Listing<'_>> = batch
            .par_iter()
            .map(|entry| Listing::of_entry(entry, flags.rule.as_ref()))
            .collect();
        for listing in listings {
            printer.print(&listing)?;
            any_usable |= listing.measures.is_ok();
            if first_error.is_none() {
                first_error = listing.measures.err();
            }
        }
    }
    printer.finish()?;

    if !any_usable {
        bail!("{}: {}", label(path), first_error.unwrap_or_default());
    }
    Ok(())
}

fn list_scene(mut scene: Scene, flags: &InfoFlags) -> Result<()> {
    if let Some(rule) = &flags.rule {
        scene.set_rule(rule.clone()).context("--rule")?;
    }
    let mut printer = ListingPrinter::new(flags.json);
    printer.print(&Listing::of_scene(&scene, &scene.warnings()))?;
    Ok(printer.finish()?)
}

/// Prints listings as they come: as text with blank lines between them, or as a JSON array with one on each line.
struct ListingPrinter {
    out: BufWriter<io::StdoutLock<'static>>,
    json: bool,
    is_first: bool,
}

impl ListingPrinter {
    fn new(json: bool) -> Self {
        Self {
            out: BufWriter::new(io::stdout().lock()),
            json,
            is_first: true,
        }
    }

    fn print(&mut self, listing: &Listing<'_>) -> io::Result<()> {
        if self.json {
            let before = if self.is_first { '[' } else { ',' };
            write!(self.out, "{before}\n{}", listing_json(listing))?;
        } else {
            if !self.is_first {
                writeln!(self.out)?;
            }
            write_listing(&mut self.out, listing)?;
        }
        self.is_first = false;
        Ok(())
    }

    fn finish(mut self) -> io::Result<()> {
        if self.json {
            writeln!(self.out, "\n]")?;
        }
        self.out.flush()
    }
}

fn listing_json(listing: &Listing<'_>) -> Value {
    let maps: Vec<Value> = listing.maps.iter().map(map_json).collect();
    let contractions: Vec<f64> = listing.maps.iter().map(Map::contraction).collect();
    let measures = listing.measures.as_ref().ok();
    let dimension = measures.map(|measures| measures.dimension);
    let mut object = json!({
        "name": listing.name,
        "line": listing.line,
        "maps": maps,
        "contractions": contractions,
        "bounds": measures.map(|measures| measures.bounds),
        "dimension": dimension.map(Dimension::value),
        "dimension_kind": dimension.map(dimension_kind),
        "dimension_note": dimension.map(Dimension::caveat),
        "similarity_dimension": dimension.and_then(similarity_dimension),
        "parts_overlap": dimension.and_then(parts_overlap),
        "warnings": listing.warnings,
        "sure": listing.unsure.is_none(),
        "unsure": listing.unsure.map(unsure_json),
    });
    if !listing.rule.is_empty() {
        object["rule"] = json!(listing.rule.to_string());
    }
    if let Err(error) = &listing.measures {
        object["error"] = json!(error);
    }
    object
}

fn map_json(map: &Map) -> Value {
    let [a, b, c, d, e, f] = map.coefficients();
    json!([a, b, c, d, e, f, map.p()])
}

fn dimension_kind(dimension: Dimension) -> &'static str {
    match dimension {
        Dimension::Similarity(_) | Dimension::Overlapping { .. } => "similarity",
        _ => "box-counting",
    }
}

fn similarity_dimension(dimension: Dimension) -> Option<f64> {
    match dimension {
        Dimension::Similarity(similarity) | Dimension::Overlapping { similarity, .. } => {
            Some(similarity)
        }
        _ => None,
    }
}

/// `None` where that is not known. The dimension can prove an overlap, but never rule one out.
fn parts_overlap(dimension: Dimension) -> Option<bool> {
    matches!(dimension, Dimension::Overlapping { .. }).then_some(true)
}

fn write_listing(out: &mut impl Write, listing: &Listing<'_>) -> io::Result<()> {
    write_title(out, listing)?;
    if !listing.maps.is_empty() {
        write_table(out, listing.maps)?;
    }
    if !listing.rule.is_empty() {
        writeln!(out, "  rule: {}", listing.rule)?;
    }
    match &listing.measures {
        Ok(AttractorMeasures { bounds, dimension }) => {
            let [x0, y0, x1, y1] = bounds.map(six_digits);
            writeln!(out, "  bounds: x from {x0} to {x1}, y from {y0} to {y1}")?;
            writeln!(out, "  dimension: {dimension}")?;
        }
        Err(error) => writeln!(out, "  error: {error}")?,
    }
    // Where there are no maps, the error says the same.
    if let Some(unsure) = listing.unsure.filter(|_| !listing.maps.is_empty()) {
        writeln!(out, "  unsure: {unsure}")?;
    }
    for warning in listing.warnings {
        writeln!(out, "  note: {warning}")?;
    }
    Ok(())
}

/// Writes a line such as `#2 dust: 2 maps, from line 7`.
fn write_title(out: &mut impl Write, listing: &Listing<'_>) -> io::Result<()> {
    let name = match listing.name {
        "" => "(no name)",
        name => name,
    };
    let count = listing.maps.len();
    let noun = if count == 1 { "map" } else { "maps" };
    write!(out, "#{} {name}: {count} {noun}", listing.number)?;
    if let Some(line) = listing.line {
        write!(out, ", from line {line}")?;
    }
    writeln!(out)
}

fn write_table(out: &mut impl Write, maps: &[Map]) -> io::Result<()> {
    write_row(out, "map", &TABLE_HEADINGS.map(String::from))?;
    for (index, map) in maps.iter().enumerate() {
        let [a, b, c, d, e, f] = map.coefficients().map(six_digits);
        let p = match map.p() {
            Some(p) => six_digits(p),
            None => "by area".into(),
        };
        let contraction = six_digits(map.contraction());
        let number = (index + 1).to_string();
        write_row(out, &number, &[a, b, c, d, e, f, p, contraction])?;
    }
    Ok(())
}

fn write_row(out: &mut impl Write, heading: &str, cells: &[String]) -> io::Result<()> {
    write!(out, "  {heading:>4}")?;
    for cell in cells {
        write!(out, " {cell:>11}")?;
    }
    writeln!(out)
}

/// A number with at most six significant digits, and no trailing zeros.
fn six_digits(value: f64) -> String {
    // Scientific notation rounds to significant digits: one before the point, and five after it.
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 {
        // This also keeps a negative zero from showing its sign.
        "0".into()
    } else if PLAIN_MAGNITUDES.contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}
