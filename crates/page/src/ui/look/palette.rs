//! The palette: the named ones to choose from, and the stops of the one in use.

use fern::{Palette, internal::PaletteExt};
use fern_browser::dom::{Fallible, Root, Widget};
use fern_viewer::look::EDITABLE_STOPS;

/// A palette is shown as a CSS gradient of this many colours.
const GRADIENT_STOPS: usize = 32;
/// A palette needs a colour at each end.
const MIN_STOPS: usize = 2;

/// The children of a named palette's label.
const RADIO: usize = 0;
const NAME: usize = 1;

pub(super) fn show(root: &Root, palette: &Palette) -> Fallible {
    let choices = root.find("palettes")?;
    if choices.child_count() == 0 {
        add_named_palettes(root, &choices)?;
    }
    choices.choose(palette.name().unwrap_or("own"))?;
    root.find("gradient")?
        .set("style", &gradient_style(palette))?;
    show_stops(root, palette)
}

fn add_named_palettes(root: &Root, choices: &Widget) -> Fallible {
    let template = root.find("new-palette")?;
    for (index, name) in Palette::names().enumerate() {
        let palette = Palette::named(name).unwrap_or_default();
        choices.fill(&template, index + 1)?;
        let label = choices.child(index)?;
        label.set("style", &gradient_style(&palette))?;
        label.child(NAME)?.set_text(name);
        label.child(RADIO)?.set("value", name)?;
    }
    Ok(())
}

/// A palette with too many stops gets no fields, until it is simplified.
fn show_stops(root: &Root, palette: &Palette) -> Fallible {
    let stops = palette.stops();
    let editable = if stops.len() <= EDITABLE_STOPS {
        stops
    } else {
        &[]
    };
    let fields = root.find("stops")?;
    fields.fill(&root.find("new-colour")?, editable.len())?;
    for (index, stop) in editable.iter().enumerate() {
        let field = fields.child(index)?;
        field.set("name", &format!("stop:{index}"))?;
        field.set("aria-label", &format!("Stop {}", index + 1))?;
        field.set_value(&stop.to_string());
    }

    root.find("more-stops")?
        .enable(stops.len() < EDITABLE_STOPS)?;
    let fewer = root.find("fewer-stops")?;
    fewer.enable(stops.len() > MIN_STOPS)?;
    if editable.is_empty() {
        fewer.set_text("Simplify to edit");
    } else {
        fewer.set_text("Fewer stops");
    }
    Ok(())
}

fn gradient_style(palette: &Palette) -> String {
    let colours = palette.resampled(GRADIENT_STOPS);
    format!("--map:linear-gradient(90deg,{colours})")
}
