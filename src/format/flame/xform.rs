//! Reading the attributes of one `<xform>`.

use kurbo::Affine;

use crate::format::{
    error::FormatError,
    flame_colours::ColourStep,
    message::quote,
    number::{number_at, parse_number},
    words::words,
    xml::{TagAttribute, TagAttributes},
};
use crate::system::MAX_MAPS;

/// The variations that are the identity in the plane.
const LINEAR: [&str; 2] = ["linear", "linear3D"];
/// Attributes that are not variations, or (`flatten`) that touch only z.
const SETTINGS: &str = "weight coefs post chaos opacity plotmode name animate symmetry flatten var var1 \
                        color var_color color_speed f9k_color2 f9k_colorweight";
/// In flam3 a point's colour goes half of the way to the xform's, unless the xform says otherwise.
const DEFAULT_COLOUR_SPEED: f64 = 0.5;

/// What an xform does: `coefs`, scaled by the amount of the linear variation, and then `post`.
pub(super) fn transform(attributes: &TagAttributes) -> Result<Affine, FormatError> {
    let line = attributes.line;
    check_affine(attributes)?;
    let amount = linear_amount(attributes)?;
    let Some(coefs) = attributes.get("coefs") else {
        return Err(FormatError::syntax("an xform without coefs", "six").at(line));
    };
    let post = match attributes.get("post") {
        Some(post) => parse_affine(post, line)?,
        None => Affine::IDENTITY,
    };
    Ok(post * Affine::scale(amount) * parse_affine(coefs, line)?)
}

/// How the xform at `index` changes a point's colour, with flam3's defaults.
pub(super) fn colour_step(attributes: &TagAttributes, index: usize) -> ColourStep {
    // An old `color` may hold a second number.
    let first_number = |name| parse_number(attributes.get(name)?.split_whitespace().next()?);

    // By default the xforms take the two ends of the palette in turn.
    let place = first_number("color").unwrap_or((index % 2) as f64);
    let speed = if let Some(speed) = first_number("color_speed") {
        speed
    } else if let Some(symmetry) = first_number("symmetry") {
        // This older attribute runs from 1, for no change, to -1, for all the way.
        (1.0 - symmetry) / 2.0
    } else {
        DEFAULT_COLOUR_SPEED
    };
    ColourStep {
        place: place.clamp(0.0, 1.0),
        speed: speed.clamp(0.0, 1.0),
    }
}

/// The xform's row of flam3's `chaos` table: what each xform's weight is multiplied by after this one.
pub(super) fn chaos_row(attributes: &TagAttributes) -> Result<Vec<f64>, FormatError> {
    let words = attributes
        .get("chaos")
        .unwrap_or_default()
        .split_whitespace();
    words
        .take(MAX_MAPS)
        .map(|word| number_at(word, attributes.line))
        .collect()
}

/// The error for something that makes a flame no plain affine system.
pub(super) fn not_affine(found: &str, line: usize) -> FormatError {
    FormatError::unsupported(found, "an affine flame, made of plain linear xforms").at(line)
}

/// Refuses an xform that uses another variation.
fn check_affine(attributes: &TagAttributes) -> Result<(), FormatError> {
    for TagAttribute { name, .. } in &attributes.list {
        let is_harmless =
            LINEAR.contains(&name.as_str()) || SETTINGS.split(' ').any(|setting| setting == name);
        if !is_harmless && !is_switched_off(attributes, name) {
            let found = format!("the variation {}", quote(name));
            return Err(not_affine(&found, attributes.line));
        }
    }
    Ok(())
}

/// Whether an attribute is zero, or is a parameter of a variation that is, as `julian_power` is of `julian`.
fn is_switched_off(attributes: &TagAttributes, name: &str) -> bool {
    let is_zero = |name| attributes.get(name).and_then(parse_number) == Some(0.0);
    is_zero(name)
        || name
            .rsplit_once('_')
            .is_some_and(|(variation, _)| is_zero(variation))
}

/// The sum of the amounts of the linear variation, under all its names.
fn linear_amount(attributes: &TagAttributes) -> Result<f64, FormatError> {
    let mut amounts = Vec::new();
    for name in LINEAR {
        if let Some(amount) = attributes.number(name)? {
            amounts.push(amount);
        }
    }
    if let Some(amount) = numbered_linear_amount(attributes)? {
        amounts.push(amount);
    }
    if amounts.is_empty() {
        return Err(not_affine(
            "an xform without a linear variation",
            attributes.line,
        ));
    }
    Ok(amounts.iter().sum())
}

/// Early flames number the variations, and linear is number 0. They give `var1`, the number of their one variation, or
/// `var`, the amounts of all.
fn numbered_linear_amount(attributes: &TagAttributes) -> Result<Option<f64>, FormatError> {
    let line = attributes.line;
    if let Some(number) = attributes.number("var1")? {
        if number != 0.0 {
            return Err(not_affine(&format!("variation number {number}"), line));
        }
        return Ok(Some(1.0));
    }

    let Some(list) = attributes.get("var") else {
        return Ok(None);
    };
    let mut amounts = Vec::new();
    for word in list.split_whitespace() {
        amounts.push(number_at(word, line)?);
    }
    if let Some(number) = amounts.iter().rposition(|&amount| amount != 0.0)
        && number > 0
    {
        return Err(not_affine(&format!("variation number {number}"), line));
    }
    Ok(Some(amounts.first().copied().unwrap_or(0.0)))
}

/// flam3 lists `a c b d e f`, column by column, just as kurbo does.
fn parse_affine(text: &str, line: usize) -> Result<Affine, FormatError> {
    let mut values = Vec::new();
    for word in words(text) {
        values.push(number_at(word, line)?);
    }
    match values.try_into() {
        Ok(six) => Ok(Affine::new(six)),
        Err(_) => Err(FormatError::syntax(quote(text), "six numbers").at(line)),
    }
}
