//! Gathering the parts of one flame, and turning them into maps whose attractor is the flame's picture.

use std::f64::consts::TAU;

use kurbo::Affine;

use super::{
    palette::FlamePalette,
    xform::{chaos_row, colour_step, not_affine, transform},
};
use crate::{
    format::{
        entry::Entry,
        error::{FormatError, FormatErrorKind},
        flame_colours::{ColourStep, FlameColours},
        rounding::without_noise,
        xml::{Tag, TagAttributes},
    },
    system::{MAX_MAPS, MAX_STATES, Map, Rule, SystemError},
};

/// With a speed of zero, a point keeps its colour.
const NO_STEP: ColourStep = ColourStep {
    place: 0.0,
    speed: 0.0,
};

/// The parts of a flame that have been read so far.
#[derive(Default)]
pub(super) struct FlameBuilder {
    xforms: Vec<Xform>,
    final_xform: Option<FinalXform>,
    palette: FlamePalette,
    notes: Vec<String>,
}

/// A map, in flam3's own coordinates.
struct Xform {
    affine: Affine,
    weight: f64,
    /// Its row of the chaos table, which may stop short.
    chaos: Vec<f64>,
    colour_step: ColourStep,
    /// The line of the tag that made it: an `<xform>` or a `<symmetry>`.
    line: usize,
}

/// The map that every point goes through on its way to the picture. Its result is not fed back into the chaos game.
struct FinalXform {
    affine: Affine,
    colour_step: ColourStep,
    line: usize,
}

impl FlameBuilder {
    /// Takes in one of the flame's tags. `rest` is the text after it.
    pub fn add(&mut self, tag: &Tag, rest: &str) -> Result<(), FormatError> {
        match tag.name() {
            "xform" => self.add_xform(&tag.attributes()?)?,
            "finalxform" => self.set_final_xform(tag.attributes()?)?,
            "symmetry" => self.add_symmetry(&tag.attributes()?)?,
            "palette" | "color" | "colors" => self.palette.add(tag, rest),
            _ => {}
        }
        Ok(())
    }

    fn add_xform(&mut self, attributes: &TagAttributes) -> Result<(), FormatError> {
        let weight = attributes.number("weight")?;
        self.xforms.push(Xform {
            affine: transform(attributes)?,
            weight: weight.unwrap_or(0.0),
            chaos: chaos_row(attributes)?,
            colour_step: colour_step(attributes, self.xforms.len()),
            line: attributes.line,
        });

        // One such note is enough for a flame.
        let is_hidden =
            attributes.number("opacity")? == Some(0.0) || attributes.get("plotmode") == Some("off");
        if self.notes.is_empty() {
            let map = self.xforms.len();
            if is_hidden {
                self.notes
                    .push(format!("the flame hides map {map}, which is drawn here"));
            } else if weight.is_none() {
                self.notes
                    .push(format!("map {map} has no weight, which in flam3 means 0"));
            }
        }
        Ok(())
    }

    fn set_final_xform(&mut self, mut attributes: TagAttributes) -> Result<(), FormatError> {
        if attributes.get("enabled") == Some("0") {
            return Ok(());
        }
        // It would be taken for the name of a variation.
        attributes
            .list
            .retain(|attribute| attribute.name != "enabled");
        self.final_xform = Some(FinalXform {
            affine: transform(&attributes)?,
            colour_step: colour_step(&attributes, self.xforms.len()),
            line: attributes.line,
        });
        Ok(())
    }

    /// Kind n adds the turns by multiples of an nth of the circle, and a negative n a mirror too.
    fn add_symmetry(&mut self, attributes: &TagAttributes) -> Result<(), FormatError> {
        let kind = attributes.number("kind")?.unwrap_or(0.0);
        let order = kind.abs();
        let is_usable = order.fract() == 0.0 && (1.0..=MAX_MAPS as f64).contains(&order);
        // The second test keeps a long run of such tags from filling the memory.
        if !is_usable || self.xforms.len() > MAX_MAPS {
            let expected = format!(
                "a whole number up to {MAX_MAPS}, and not 0, for which flam3 picks one at random"
            );
            return Err(
                FormatError::unsupported("a symmetry of no usable kind", expected)
                    .at(attributes.line),
            );
        }
        if kind < 0.0 {
            self.add_isometry(Affine::FLIP_X, attributes.line);
        }
        for step in 1..order as u32 {
            self.add_isometry(rotation(TAU * f64::from(step) / order), attributes.line);
        }
        Ok(())
    }

    fn add_isometry(&mut self, affine: Affine, line: usize) {
        self.xforms.push(Xform {
            affine,
            weight: 1.0,
            chaos: Vec::new(),
            colour_step: NO_STEP,
            line,
        });
    }

    /// The finished entry. `attributes` are those of the `<flame>` tag.
    pub fn into_entry(mut self, name: &str, attributes: &TagAttributes) -> Entry {
        let rule = self.rule(attributes.line);
        let maps = rule
            .clone()
            .and_then(|_| self.note_solo_xform(attributes))
            .and_then(|()| self.maps(attributes));
        let final_step = self.final_xform.map_or(NO_STEP, |last| last.colour_step);
        let palette = self.palette.seen_through(final_step);
        if palette.is_none() {
            self.notes
                .push("the flame's palette cannot be read, and is left out".into());
        }
        // flam3 takes -1 for no palette at all.
        let number = attributes
            .get("palette")
            .and_then(|text| text.trim().parse::<u32>().ok());
        if let Some(number) = number
            && palette.as_ref().is_some_and(Vec::is_empty)
        {
            self.notes.push(format!(
                "palette {number} of flam3's own collection is not in the file, and is left out"
            ));
        }
        let colours = FlameColours {
            steps: self.xforms.iter().map(|xform| xform.colour_step).collect(),
            palette: palette.unwrap_or_default(),
        };
        let mut entry = Entry::new(name, attributes.line, maps).with_rule(rule.unwrap_or_default());
        // Each of a map's six numbers is worked out from several of its tag's, so all six get the tag's line.
        entry.locate_maps(self.xforms.iter().map(|xform| [xform.line; 6]).collect());
        entry.with_notes(self.notes).with_colours(colours)
    }

    /// The rule of the chaos table. As in flam3, a short row goes on with ones, and the rest of a long one is ignored.
    fn rule(&self, line: usize) -> Result<Rule, FormatError> {
        let count = self.xforms.len();
        let is_plain = |xform: &Xform| xform.chaos.iter().take(count).all(|&weight| weight == 1.0);
        if self.xforms.iter().all(is_plain) {
            return Ok(Rule::default());
        }
        if count > MAX_STATES {
            return Err(
                FormatError::new(FormatErrorKind::TooLarge, SystemError::TooManyStates).at(line),
            );
        }
        let mut table = Vec::new();
        for xform in &self.xforms {
            let mut row = xform.chaos.clone();
            row.resize(count, 1.0);
            table.push(row);
        }
        Rule::from_table(&table).map_err(|error| {
            FormatError::new(
                FormatErrorKind::InvalidSystem,
                format!("in the chaos table, {error}"),
            )
            .at(line)
        })
    }

    fn note_solo_xform(&mut self, attributes: &TagAttributes) -> Result<(), FormatError> {
        if let Some(index) = attributes.number("soloxform")?
            && index >= 0.0
        {
            let map = index + 1.0;
            self.notes.push(format!(
                "the flame shows only the part that map {map} makes, and all are drawn here"
            ));
        }
        Ok(())
    }

    /// The picture is the image V(A) of the xforms' attractor A under the view V. Since A is the union of the f(A),
    /// V(A) is the union of the V f V⁻¹ (V(A)). So the picture is itself the attractor of the conjugate maps V f V⁻¹.
    fn maps(&self, attributes: &TagAttributes) -> Result<Vec<Map>, FormatError> {
        let view = self.view(attributes)?;
        let mut maps = Vec::new();
        for xform in &self.xforms {
            let conjugate = view * xform.affine * view.inverse();
            if !conjugate.is_finite() {
                return Err(
                    FormatError::syntax("an xform that overflows", "finite numbers").at(xform.line),
                );
            }
            // Adding zero turns -0 into 0.
            let coefficients = conjugate.as_coeffs().map(|value| value + 0.0);
            maps.push(Map::from_affine(
                Affine::new(coefficients),
                Some(xform.weight),
            ));
        }
        Ok(maps)
    }

    /// All that happens to a point on its way to the picture: the final xform, the camera's turn, and a flip, since
    /// flam3's y points down. The camera turns about its own centre, which moves the picture but does not change it.
    fn view(&self, attributes: &TagAttributes) -> Result<Affine, FormatError> {
        let mut final_affine = Affine::IDENTITY;
        if let Some(last) = &self.final_xform {
            if !last.affine.inverse().is_finite() {
                return Err(not_affine(
                    "a final transform that flattens the picture",
                    last.line,
                ));
            }
            final_affine = last.affine;
        }
        let degrees = attributes.number("rotate")?.unwrap_or(0.0);
        Ok(Affine::FLIP_Y * rotation(degrees.to_radians()) * final_affine)
    }
}

/// A turn about the origin, which is exact for right angles.
fn rotation(radians: f64) -> Affine {
    let (sin, cos) = libm::sincos(radians);
    Affine::new([cos, sin, -sin, cos, 0.0, 0.0].map(without_noise))
}
