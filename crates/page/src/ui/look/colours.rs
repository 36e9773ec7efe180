//! The ink and the ground, and each map's colour or place in the palette.

use fern::{
    Ink, Scene,
    internal::{GREENS, InkExt, SceneExt},
};
use fern_browser::dom::{Fallible, Root, Widget};

use super::palette;

/// Only this many maps get controls.
const MAX_MAPS: usize = 64;

/// The position of the radio button in a green's label.
const RADIO: usize = 0;
/// The children of a map's row, when colouring by structure.
const DISC: usize = 0;
const PLACE_SLIDER: usize = 1;
const SPEED_SLIDER: usize = 2;

pub(super) fn show(root: &Root, scene: &Scene) -> Fallible {
    show_greens(root, scene)?;
    root.find("colourings")?.choose(&scene.ink.to_string())?;
    root.find("ground")?.choose(&scene.ground.to_string())?;

    root.find("for-palette")?.show(scene.ink.uses_palette())?;
    for ink in [Ink::ByMap, Ink::Structure, Ink::Density, Ink::Age] {
        root.find(&format!("for-{ink}"))?.show(scene.ink == ink)?;
    }
    let map_count = scene.rows().len().min(MAX_MAPS);
    match scene.ink {
        Ink::ByMap => show_map_colours(root, scene, map_count)?,
        Ink::Structure => show_map_places(root, scene, map_count)?,
        _ => {}
    }
    if scene.ink.uses_palette() {
        palette::show(root, &scene.palette)?;
    }
    Ok(())
}

fn show_greens(root: &Root, scene: &Scene) -> Fallible {
    let inks = root.find("inks")?;
    inks.fill(&root.find("new-ink")?, GREENS.len())?;
    for (index, green) in GREENS.iter().enumerate() {
        let label = inks.child(index)?;
        label.set("title", green.name)?;
        label.set("style", &format!("--map:{}", green.on(scene.ground)))?;
        let radio = label.child(RADIO)?;
        radio.set("value", green.name)?;
        radio.set("aria-label", &format!("{} green", green.name))?;
    }
    inks.choose(&scene.ink.to_string())
}

fn show_map_colours(root: &Root, scene: &Scene, map_count: usize) -> Fallible {
    let list = root.find("map-colours")?;
    list.fill(&root.find("new-colour")?, map_count)?;
    for map in 0..map_count {
        let number = map + 1;
        let field = list.child(map)?;
        field.set("title", &format!("Map {number}"))?;
        field.set("name", &format!("map-colour:{map}"))?;
        field.set("aria-label", &format!("Colour of map {number}"))?;
        field.set_value(&scene.colour_of(map).to_string());
    }
    Ok(())
}

fn show_map_places(root: &Root, scene: &Scene, map_count: usize) -> Fallible {
    let list = root.find("places")?;
    list.fill(&root.find("new-place")?, map_count)?;
    for map in 0..map_count {
        let [place, speed] = scene.place_and_speed(map);
        let row = list.child(map)?;
        let disc = row.child(DISC)?;
        disc.set_text(&(map + 1).to_string());
        disc.set_style("--map", &scene.palette.at(place).to_string())?;
        show_map_slider(&row.child(PLACE_SLIDER)?, map, "place", place)?;
        show_map_slider(&row.child(SPEED_SLIDER)?, map, "speed", speed)?;
    }
    Ok(())
}

fn show_map_slider(slider: &Widget, map: usize, name: &str, value: f64) -> Fallible {
    slider.set("name", &format!("{name}:{map}"))?;
    slider.set("aria-label", &format!("Map {} {name}", map + 1))?;
    slider.set_value(&value.to_string());
    Ok(())
}
