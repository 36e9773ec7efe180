//! The XML of flam3 and Apophysis. Each `<flame>` is an entry, usable if all it does is affine.

use kurbo::Affine;

use super::{
    Entry, FormatError,
    error::quote,
    expression::without_noise,
    flame_colours::{FlameColours, Pull},
    number::number_at,
    parse_number,
    words::words,
    xml::{Tag, tags},
};
use crate::system::{MAX_MAPS, Map};

const LINEAR: [&str; 2] = ["linear", "linear3D"];
/// Attributes of an `<xform>` that are not variations, or (`flatten`) that touch only z.
const SETTINGS: &str = "weight coefs post chaos opacity plotmode name animate symmetry flatten var var1 \
                        color var_color color_speed f9k_color2 f9k_colorweight";

pub(super) fn is_flame(text: &str) -> bool {
    let starts_tag = |line: &str| line.trim_start().starts_with('<');
    text.lines()
        .any(|line| starts_tag(line) && line.contains("<flame"))
}

pub(super) fn read(text: &str) -> Result<Vec<Entry>, FormatError> {
    let mut entries = Vec::new();
    let mut tags = tags(text).peekable();
    while let Some(start) = tags.find(|tag| tag.name() == "flame") {
        let mut flame = Flame::default();
        let mut outcome = Ok(());
        let (mut closed, mut last_line) = (start.is_empty(), start.line);
        while !closed && let Some(tag) = tags.next_if(|tag| tag.name() != "flame") {
            outcome = outcome.and_then(|()| flame.add(&tag, text));
            (closed, last_line) = (tag.name() == "/flame", tag.line);
        }
        if !closed {
            outcome = outcome.and(Err(FormatError::found(
                "a flame that is cut short",
                "</flame>",
            )
            .at(last_line)));
        }
        // Only the name is wanted from the opening tag, so a fault in it need not cost the maps.
        let attributes = start.attributes().unwrap_or_default();
        let name = value_of(&attributes, "name").unwrap_or_default();
        let maps = outcome.and_then(|()| flame.maps(&attributes, start.line));
        if flame.has_bad_palette || flame.colours.palette.len() > 256 {
            flame.colours.palette.clear();
            flame
                .notes
                .push("the flame's palette cannot be read, and is left out".into());
        }
        flame.colours.finish_with(flame.last_pull);
        Entry::new(name, start.line, maps)
            .with_notes(flame.notes)
            .with_colours(flame.colours)
            .add_to(&mut entries)?;
    }
    Ok(entries)
}

#[derive(Default)]
struct Flame {
    /// In flam3's own coordinates, with their weights.
    xforms: Vec<(Affine, f64)>,
    /// The final transform, which every point goes through on its way to the picture, and its line.
    last: Option<(Affine, usize)>,
    last_pull: Pull,
    colours: FlameColours,
    has_bad_palette: bool,
    notes: Vec<String>,
}

impl Flame {
    fn add(&mut self, tag: &Tag, text: &str) -> Result<(), FormatError> {
        match tag.name() {
            "xform" => self.add_xform(&tag.attributes()?, tag.line),
            "finalxform" => self.set_final(&tag.attributes()?, tag.line),
            "symmetry" => self.add_symmetry(&tag.attributes()?, tag.line),
            "palette" | "color" | "colors" => {
                self.has_bad_palette |= self.add_colours(tag, &text[tag.range.end..]).is_none();
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// `None` if they are faulty. `rest` is the text after the tag.
    fn add_colours(&mut self, tag: &Tag, rest: &str) -> Option<()> {
        let attributes = tag.attributes().ok()?;
        let value = |name| value_of(&attributes, name);
        match tag.name() {
            "color" => self
                .colours
                .set(value("index")?, value("rgb").or(value("rgba"))?),
            "colors" => self.colours.add_hex(value("data")?, 8),
            _ if tag.is_empty() => Some(()),
            _ => self.colours.add_hex(
                rest.split('<').next()?,
                if value("format") == Some("RGBA") {
                    8
                } else {
                    6
                },
            ),
        }
    }

    fn add_xform(
        &mut self,
        attributes: &[(String, String)],
        line: usize,
    ) -> Result<(), FormatError> {
        let weight = number_of(attributes, "weight", line)?;
        self.colours.pulls.push(pull(attributes, self.xforms.len()));
        self.xforms
            .push((transform(attributes, line)?, weight.unwrap_or(0.0)));
        let is_hidden = number_of(attributes, "opacity", line)? == Some(0.0)
            || value_of(attributes, "plotmode") == Some("off");
        match self.xforms.len() {
            _ if !self.notes.is_empty() => {}
            map if is_hidden => self
                .notes
                .push(format!("the flame hides map {map}, which is drawn here")),
            map if weight.is_none() => self
                .notes
                .push(format!("map {map} has no weight, which in flam3 means 0")),
            _ => {}
        }
        Ok(())
    }

    fn set_final(
        &mut self,
        attributes: &[(String, String)],
        line: usize,
    ) -> Result<(), FormatError> {
        if value_of(attributes, "enabled") != Some("0") {
            let attributes: Vec<_> = attributes
                .iter()
                .filter(|(name, _)| name != "enabled")
                .cloned()
                .collect();
            self.last = Some((transform(&attributes, line)?, line));
            self.last_pull = pull(&attributes, self.xforms.len());
        }
        Ok(())
    }

    /// Kind n adds the turns by multiples of an nth of the circle, and a negative n a mirror too. Each weighs 1.
    fn add_symmetry(
        &mut self,
        attributes: &[(String, String)],
        line: usize,
    ) -> Result<(), FormatError> {
        let is_fixed = |kind: &f64| {
            kind.fract() == 0.0
                && (1.0..=MAX_MAPS as f64).contains(&kind.abs())
                && self.xforms.len() <= MAX_MAPS
        };
        let expected = format!(
            "a whole number up to {MAX_MAPS}, and not 0, for which flam3 picks one at random"
        );
        let kind = number_of(attributes, "kind", line)?.filter(is_fixed);
        let kind = kind
            .ok_or_else(|| FormatError::found("a symmetry of no usable kind", expected).at(line))?;
        let turn = |step: u32| {
            let (sin, cos) = libm::sincos(std::f64::consts::TAU * f64::from(step) / kind.abs());
            Affine::new([cos, sin, -sin, cos, 0.0, 0.0].map(without_noise))
        };
        let mirror = (kind < 0.0).then_some(Affine::FLIP_X);
        self.xforms.extend(
            mirror
                .into_iter()
                .chain((1..kind.abs() as u32).map(turn))
                .map(|affine| (affine, 1.0)),
        );
        // They leave a point's colour as it is.
        self.colours.pulls.resize(self.xforms.len(), [0.0; 2]);
        Ok(())
    }

    /// The maps whose attractor is the flame's picture. `attributes` are the flame's own.
    fn maps(
        &mut self,
        attributes: &[(String, String)],
        line: usize,
    ) -> Result<Vec<Map>, FormatError> {
        if let Some(solo) = number_of(attributes, "soloxform", line)?.filter(|&solo| solo >= 0.0) {
            self.notes.push(format!(
                "the flame shows only the part that map {} makes, and all are drawn here",
                solo + 1.0
            ));
        }
        let (last, last_line) = self.last.unwrap_or((Affine::IDENTITY, line));
        if !last.inverse().is_finite() {
            return Err(not_affine(
                "a final transform that flattens the picture",
                last_line,
            ));
        }
        // The camera turns about its centre, which moves the picture but does not change it. flam3's y points down.
        let (sin, cos) = libm::sincos(
            number_of(attributes, "rotate", line)?
                .unwrap_or(0.0)
                .to_radians(),
        );
        let camera =
            Affine::FLIP_Y * Affine::new([cos, sin, -sin, cos, 0.0, 0.0].map(without_noise)) * last;
        let map = |&(xform, weight): &(Affine, f64)| {
            let seen = Some(camera * xform * camera.inverse()).filter(Affine::is_finite);
            let seen = seen.ok_or_else(|| {
                FormatError::found("an xform that overflows", "finite numbers").at(line)
            })?;
            // Adding zero turns -0 into 0.
            Ok(Map::from_affine(
                Affine::new(seen.as_coeffs().map(|value| value + 0.0)),
                Some(weight),
            ))
        };
        self.xforms.iter().map(map).collect()
    }
}

/// The xform at `index` has flam3's defaults. `symmetry` is an older way to give the speed, and an old `color` may hold
/// a second number.
fn pull(attributes: &[(String, String)], index: usize) -> Pull {
    let number = |name| {
        value_of(attributes, name).and_then(|text| parse_number(text.split_whitespace().next()?))
    };
    let speed = number("color_speed").or(number("symmetry").map(|symmetry| (1.0 - symmetry) / 2.0));
    [
        number("color").unwrap_or((index % 2) as f64),
        speed.unwrap_or(0.5),
    ]
    .map(|value| value.clamp(0.0, 1.0))
}

/// What an xform does: `coefs`, scaled by the amount of the linear variation, and then `post`.
fn transform(attributes: &[(String, String)], line: usize) -> Result<Affine, FormatError> {
    check_affine(attributes, line)?;
    let value = |name| value_of(attributes, name);
    let amounts = LINEAR
        .into_iter()
        .filter_map(|name| number_of(attributes, name, line).transpose());
    let amount = amounts
        .chain(old_amount(attributes, line))
        .reduce(|p, q| Ok(p? + q?));
    let amount =
        amount.ok_or_else(|| not_affine("an xform without a linear variation", line))??;
    let coefs = value("coefs")
        .ok_or_else(|| FormatError::found("an xform without coefs", "six").at(line))?;
    let post = value("post").map_or(Ok(Affine::IDENTITY), |post| affine(post, line))?;
    Ok(post * Affine::scale(amount) * affine(coefs, line)?)
}

/// Early flames give `var1`, the number of their one variation, or `var`, the amounts of all. Linear is the first.
fn old_amount(attributes: &[(String, String)], line: usize) -> Option<Result<f64, FormatError>> {
    let other =
        |number: &dyn std::fmt::Display| not_affine(&format!("variation number {number}"), line);
    if let Some(only) = number_of(attributes, "var1", line).transpose() {
        return Some(only.and_then(|only| {
            if only == 0.0 {
                Ok(1.0)
            } else {
                Err(other(&only))
            }
        }));
    }
    let amounts: Result<Vec<f64>, _> = value_of(attributes, "var")?
        .split_whitespace()
        .map(|word| number_at(word, line))
        .collect();
    Some(amounts.and_then(
        |amounts| match amounts.iter().rposition(|&amount| amount != 0.0) {
            Some(last @ 1..) => Err(other(&last)),
            _ => Ok(amounts.first().copied().unwrap_or(0.0)),
        },
    ))
}

fn number_of(
    attributes: &[(String, String)],
    name: &str,
    line: usize,
) -> Result<Option<f64>, FormatError> {
    value_of(attributes, name)
        .map(|text| number_at(text, line))
        .transpose()
}

/// Refuses an xform that uses another variation, or whose choice of the next map depends on this one.
fn check_affine(attributes: &[(String, String)], line: usize) -> Result<(), FormatError> {
    let is_off = |name: &str| value_of(attributes, name).and_then(parse_number) == Some(0.0);
    // `julian_power` is a parameter of `julian`, and does nothing while that is off.
    let is_idle = |name: &str| {
        is_off(name)
            || name
                .rsplit_once('_')
                .is_some_and(|(variation, _)| is_off(variation))
    };
    let is_known =
        |name: &str| LINEAR.contains(&name) || SETTINGS.split(' ').any(|setting| setting == name);
    if let Some((name, _)) = attributes
        .iter()
        .find(|(name, _)| !is_known(name) && !is_idle(name))
    {
        return Err(not_affine(&format!("the variation {}", quote(name)), line));
    }
    let chaos = value_of(attributes, "chaos").unwrap_or_default();
    if chaos
        .split_whitespace()
        .any(|word| parse_number(word) != Some(1.0))
    {
        return Err(not_affine("a chaos table that is not all ones", line));
    }
    Ok(())
}

/// flam3 lists `a c b d e f`, column by column, just as kurbo does.
fn affine(text: &str, line: usize) -> Result<Affine, FormatError> {
    let values = words(text)
        .into_iter()
        .map(|word| number_at(word, line))
        .collect::<Result<Vec<_>, _>>()?;
    values
        .try_into()
        .map(Affine::new)
        .map_err(|_| FormatError::found(quote(text), "six numbers").at(line))
}

fn value_of<'a>(attributes: &'a [(String, String)], wanted: &str) -> Option<&'a str> {
    attributes
        .iter()
        .find(|(name, _)| name == wanted)
        .map(|(_, value)| value.as_str())
}

fn not_affine(found: &str, line: usize) -> FormatError {
    FormatError::found(found, "an affine flame, made of plain linear xforms").at(line)
}
