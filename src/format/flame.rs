//! The XML of flam3 and Apophysis. Each `<flame>` is an entry, usable if all it does is affine.

use kurbo::Affine;

use super::{
    Entry, FormatError,
    error::quote,
    number::number_at,
    parse_number,
    words::words,
    xml::{Tag, tags},
};
use crate::system::Map;

const LINEAR: [&str; 2] = ["linear", "linear3D"];
/// Attributes of an `<xform>` that are not variations, or (`flatten`) that touch only z.
const SETTINGS: &str = "weight coefs post chaos opacity plotmode name animate symmetry flatten \
                        color var_color color_speed f9k_color2 f9k_colorweight";

pub(super) fn is_flame(text: &str) -> bool {
    let starts_tag = |line: &str| line.trim_start().starts_with('<');
    text.lines().any(|line| starts_tag(line) && line.contains("<flame"))
}

pub(super) fn read(text: &str) -> Result<Vec<Entry>, FormatError> {
    let mut entries = Vec::new();
    let mut tags = tags(text).peekable();
    while let Some(start) = tags.find(|tag| tag.name() == "flame") {
        let mut flame = Flame::default();
        let mut outcome = Ok(());
        let (mut closed, mut last_line) = (start.is_empty(), start.line);
        while !closed && let Some(tag) = tags.next_if(|tag| tag.name() != "flame") {
            outcome = outcome.and_then(|()| flame.add(&tag));
            (closed, last_line) = (tag.name() == "/flame", tag.line);
        }
        if !closed {
            outcome = outcome.and(Err(FormatError::found("a flame that is cut short", "</flame>").at(last_line)));
        }
        // Only the name is wanted from the opening tag, so a fault in it need not cost the maps.
        let attributes = start.attributes().unwrap_or_default();
        let name = value_of(&attributes, "name").unwrap_or_default();
        Entry::new(name, start.line, outcome.map(|()| flame.maps)).with_notes(flame.note).add_to(&mut entries)?;
    }
    Ok(entries)
}

#[derive(Default)]
struct Flame {
    maps: Vec<Map>,
    note: Option<String>,
}

impl Flame {
    fn add(&mut self, tag: &Tag) -> Result<(), FormatError> {
        match tag.name() {
            "xform" => self.add_xform(&tag.attributes()?, tag.line),
            "finalxform" => Err(not_affine("a final transform", tag.line)),
            "symmetry" => Err(not_affine("a <symmetry> element", tag.line)),
            _ => Ok(()),
        }
    }

    fn add_xform(&mut self, attributes: &[(String, String)], line: usize) -> Result<(), FormatError> {
        check_affine(attributes, line)?;
        let value = |name| value_of(attributes, name);
        let number = |name| value(name).map(|text| number_at(text, line)).transpose();
        let amount = LINEAR.into_iter().map(number).filter_map(Result::transpose).reduce(|p, q| Ok(p? + q?));
        let amount = amount.ok_or_else(|| not_affine("an xform without a linear variation", line))??;
        let coefs = value("coefs").ok_or_else(|| FormatError::found("an xform without coefs", "six").at(line))?;
        let post = value("post").map_or(Ok(Affine::IDENTITY), |post| affine(post, line))?;

        // flam3's y points down, so flip on the way in and on the way out.
        let whole = Affine::FLIP_Y * post * Affine::scale(amount) * affine(coefs, line)? * Affine::FLIP_Y;
        if !whole.is_finite() {
            return Err(FormatError::found("an xform that overflows", "finite numbers").at(line));
        }
        // Adding zero turns -0 into 0.
        self.maps.push(Map::from_affine(Affine::new(whole.as_coeffs().map(|value| value + 0.0)), number("weight")?));
        if number("opacity")? == Some(0.0) || value("plotmode") == Some("off") {
            self.note.get_or_insert_with(|| format!("the flame hides map {}, which is drawn here", self.maps.len()));
        }
        Ok(())
    }
}

/// Refuses an xform that uses another variation, or whose choice of the next map depends on this one.
fn check_affine(attributes: &[(String, String)], line: usize) -> Result<(), FormatError> {
    let is_off = |name: &str| value_of(attributes, name).and_then(parse_number) == Some(0.0);
    // `julian_power` is a parameter of `julian`, and does nothing while that is off.
    let is_idle = |name: &str| is_off(name) || name.rsplit_once('_').is_some_and(|(variation, _)| is_off(variation));
    let is_known = |name: &str| LINEAR.contains(&name) || SETTINGS.split(' ').any(|setting| setting == name);
    if let Some((name, _)) = attributes.iter().find(|(name, _)| !is_known(name) && !is_idle(name)) {
        return Err(not_affine(&format!("the variation {}", quote(name)), line));
    }
    let chaos = value_of(attributes, "chaos").unwrap_or_default();
    if chaos.split_whitespace().any(|word| parse_number(word) != Some(1.0)) {
        return Err(not_affine("a chaos table that is not all ones", line));
    }
    Ok(())
}

/// flam3 lists `a c b d e f`, column by column, just as kurbo does.
fn affine(text: &str, line: usize) -> Result<Affine, FormatError> {
    let values = words(text).into_iter().map(|word| number_at(word, line)).collect::<Result<Vec<_>, _>>()?;
    values.try_into().map(Affine::new).map_err(|_| FormatError::found(quote(text), "six numbers").at(line))
}

fn value_of<'a>(attributes: &'a [(String, String)], wanted: &str) -> Option<&'a str> {
    attributes.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.as_str())
}

fn not_affine(found: &str, line: usize) -> FormatError {
    FormatError::found(found, "an affine flame, made of plain linear xforms").at(line)
}
