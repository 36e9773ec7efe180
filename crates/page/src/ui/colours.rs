//! The palette, and each map's colour or place in it.

use fern::{
    Ink, Palette, Scene,
    internal::{InkExt, PaletteExt, SceneExt},
};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::look::EDITABLE_STOPS;

/// Only this many maps get controls.
const MAX_MAPS: usize = 64;

pub(super) fn show(root: &Root, scene: &Scene) -> Fallible {
    root.find("for-palette")?.show(scene.ink.uses_palette())?;
    for ink in [Ink::ByMap, Ink::Structure, Ink::Density, Ink::Age] {
        root.find(&format!("for-{ink}"))?.show(scene.ink == ink)?;
    }
    let maps = scene.rows().len().min(MAX_MAPS);
    if scene.ink == Ink::ByMap {
        let list = root.find("map-colours")?;
        list.fill(&root.find("new-colour")?, maps)?;
        for map in 0..maps {
            let field = list.child(map)?;
            field
                .set("title", &format!("Map {}", map + 1))?
                .set("name", &format!("map-colour:{map}"))?
                .set("aria-label", &format!("Colour of map {}", map + 1))?;
            field.set_value(&scene.colour_of(map).to_string());
        }
    }
    if scene.ink == Ink::Structure {
        let list = root.find("places")?;
        list.fill(&root.find("new-place")?, maps)?;
        for map in 0..maps {
            let (row, pull) = (list.child(map)?, scene.place_and_speed(map));
            row.child(0)?
                .text(&(map + 1).to_string())
                .set_style("--map", &scene.palette.at(pull[0]).to_string())?;
            for (index, name) in ["place", "speed"].into_iter().enumerate() {
                let slider = row.child(index + 1)?;
                slider
                    .set("name", &format!("{name}:{map}"))?
                    .set("aria-label", &format!("Map {} {name}", map + 1))?;
                slider.set_value(&pull[index].to_string());
            }
        }
    }
    if scene.ink.uses_palette() {
        show_palette(root, &scene.palette)
    } else {
        Ok(())
    }
}

fn show_palette(root: &Root, palette: &Palette) -> Fallible {
    let gradient =
        |palette: &Palette| format!("--map:linear-gradient(90deg,{})", palette.resampled(32));
    let choices = root.find("palettes")?;
    if choices.0.child_element_count() == 0 {
        for (index, name) in Palette::names().enumerate() {
            let label = choices
                .fill(&root.find("new-palette")?, index + 1)?
                .child(index)?;
            label
                .set(
                    "style",
                    &gradient(&Palette::named(name).unwrap_or_default()),
                )?
                .child(1)?
                .text(name);
            label.child(0)?.set("value", name)?;
        }
    }
    choices.choose(palette.name().unwrap_or("own"))?;

    let (stops, fields) = (palette.stops(), root.find("stops")?);
    let editable = if stops.len() <= EDITABLE_STOPS {
        stops
    } else {
        &[]
    };
    root.find("gradient")?.set("style", &gradient(palette))?;
    fields.fill(&root.find("new-colour")?, editable.len())?;
    for (index, stop) in editable.iter().enumerate() {
        let field = fields.child(index)?;
        field
            .set("name", &format!("stop:{index}"))?
            .set("aria-label", &format!("Stop {}", index + 1))?;
        field.set_value(&stop.to_string());
    }
    root.find("more-stops")?
        .enable(stops.len() < EDITABLE_STOPS)?;
    root.find("fewer-stops")?
        .enable(stops.len() > 2)?
        .text(if editable.is_empty() {
            "Simplify to edit"
        } else {
            "Fewer stops"
        });
    Ok(())
}
