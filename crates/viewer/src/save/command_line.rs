//! A scene as a line for the `ifs` command.

use std::fmt::Display;

use fern::{
    Framing, Ink, Preset, Scene, Style,
    internal::{InkExt, SceneExt, number_text},
};

use crate::{gallery, labels::file_name};

/// Windows takes command lines of 8,191 characters.
const MAX_MAPS_TEXT: usize = 7800;

/// The command that draws `scene`, or `None` if the maps do not fit in one line.
/// It holds only numbers and our own words, and reads the same in sh, cmd and PowerShell.
pub fn command_line(scene: &Scene) -> Option<String> {
    let mut line = CommandLine { text: "ifs".into() };
    match gallery::index_of(scene) {
        Some(index) => line.flag("preset", Preset::all()[index].name()),
        None => add_system_flags(&mut line, scene)?,
    }
    line.flag("size", format!("{}x{}", scene.width, scene.height));
    line.flag("style", scene.style);
    match scene.framing {
        Framing::Course => line.flag("frame", "course"),
        Framing::View(view) => line.quoted_flag("view", view.numbers().map(number_text).join(",")),
        _ => {}
    }
    add_style_flags(&mut line, scene);
    add_colour_flags(&mut line, scene);
    line.flag("seed", scene.seed);
    line.flag("output", file_name(scene, "png"));
    Some(line.text)
}

struct CommandLine {
    text: String,
}

impl CommandLine {
    fn flag(&mut self, name: &str, value: impl Display) {
        self.text += &format!(" --{name} {value}");
    }

    fn quoted_flag(&mut self, name: &str, value: impl Display) {
        self.flag(name, format!("\"{value}\""));
    }
}

/// `None` if the maps and the rule are too long.
fn add_system_flags(line: &mut CommandLine, scene: &Scene) -> Option<()> {
    let maps = maps_text(scene);
    let rule = scene.system().rule();
    let rule_text = if rule.is_empty() {
        String::new()
    } else {
        rule.to_string()
    };
    if maps.len() + rule_text.len() > MAX_MAPS_TEXT {
        return None;
    }
    line.quoted_flag("maps", maps);
    if !rule.is_empty() {
        line.quoted_flag("rule", rule_text);
    }
    Some(())
}

fn maps_text(scene: &Scene) -> String {
    let mut rows = Vec::new();
    for map in scene.system().maps() {
        let mut numbers = map.coefficients().map(number_text).to_vec();
        if let Some(weight) = map.p() {
            numbers.push(number_text(weight));
        }
        rows.push(numbers.join(","));
    }
    rows.join(";")
}

/// Only the flags that mean something in the scene's style.
fn add_style_flags(line: &mut CommandLine, scene: &Scene) {
    let is_dots = scene.style == Style::Dots;
    let is_smooth = scene.style == Style::Smooth;
    if let Some(points) = scene.points
        && (is_dots || is_smooth)
    {
        line.flag("points", points);
    }
    if let Some(iters) = scene.iters
        && !is_smooth
    {
        line.flag("iters", iters);
    }
    if is_dots {
        if let Some([side, opacity]) = scene.translucent {
            line.quoted_flag("translucent", format!("{side},{opacity}"));
        } else if scene.dot_size != 1 {
            line.flag("dot-size", scene.dot_size);
        }
    }
    if is_smooth && scene.exposure != 0.0 {
        line.flag("exposure", number_text(scene.exposure));
    }
    if is_smooth && scene.gamma != 1.0 {
        line.flag("gamma", number_text(scene.gamma));
    }
}

fn add_colour_flags(line: &mut CommandLine, scene: &Scene) {
    line.flag("color", without_hash(scene.ink));
    if scene.ink.uses_palette() {
        match scene.palette.name() {
            Some(name) => line.flag("palette", name),
            None => line.quoted_flag("palette", &scene.palette),
        }
    }
    let rows = scene.rows();
    let has_places = rows
        .iter()
        .any(|row| row.tint.place.is_some() || row.tint.speed.is_some());
    if scene.ink == Ink::Structure && has_places {
        let places = list_for_maps(scene, |map| {
            scene.place_and_speed(map).map(number_text).join(":")
        });
        line.quoted_flag("places", places);
    }
    let has_colours = rows.iter().any(|row| row.tint.colour.is_some());
    if scene.ink == Ink::ByMap && has_colours {
        let colours = list_for_maps(scene, |map| scene.colour_of(map).to_string());
        line.quoted_flag("map-colors", colours);
    }
    line.flag("background", without_hash(scene.ground));
}

/// The text for each map, with commas between.
fn list_for_maps(scene: &Scene, text: impl Fn(usize) -> String) -> String {
    let texts: Vec<String> = (0..scene.rows().len()).map(text).collect();
    texts.join(",")
}

/// A shell would take # for the start of a comment.
fn without_hash(colour: impl Display) -> String {
    colour.to_string().replace('#', "")
}
