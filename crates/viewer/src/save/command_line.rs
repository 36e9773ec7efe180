//! A scene as a line for the `ifs` command.

use fern::{
    Framing, Ink, Map, Preset, Scene, Style,
    internal::{InkExt, SceneExt, number_text},
};

use crate::{gallery, labels::file_name};

/// Windows takes command lines of 8,191 characters.
const MAX_MAPS_TEXT: usize = 7800;

/// The command that draws `scene`, or `None` if the maps do not fit in one line.
/// It holds only numbers and our own words, and reads the same in sh, cmd and PowerShell.
pub fn command_line(scene: &Scene) -> Option<String> {
    let list = |numbers: &mut dyn Iterator<Item = f64>| {
        numbers.map(number_text).collect::<Vec<_>>().join(",")
    };
    let mut line = match gallery::index_of(scene) {
        Some(index) => format!("ifs --preset {}", Preset::all()[index].name()),
        None => {
            let row = |map: &Map| list(&mut map.coefficients().into_iter().chain(map.p()));
            let maps = scene
                .system()
                .maps()
                .iter()
                .map(row)
                .collect::<Vec<_>>()
                .join(";");
            (maps.len() <= MAX_MAPS_TEXT).then(|| format!("ifs --maps \"{maps}\""))?
        }
    };

    let (dots, smooth) = (scene.style == Style::Dots, scene.style == Style::Smooth);
    let view = if let Framing::View(view) = scene.framing {
        Some(view.numbers())
    } else {
        None
    };
    let each_map = |text: &dyn Fn(usize) -> String| {
        format!(
            "\"{}\"",
            Vec::from_iter((0..scene.rows().len()).map(text)).join(",")
        )
    };
    let has_places = scene.ink == Ink::Structure
        && scene
            .rows()
            .iter()
            .any(|row| row.tint.place.or(row.tint.speed).is_some());
    let has_colours =
        scene.ink == Ink::ByMap && scene.rows().iter().any(|row| row.tint.colour.is_some());
    let palette = scene
        .palette
        .name()
        .map_or_else(|| format!("\"{}\"", scene.palette), String::from);
    let flags = [
        ("size", Some(format!("{}x{}", scene.width, scene.height))),
        ("style", Some(scene.style.to_string())),
        (
            "frame",
            (scene.framing == Framing::Course).then(|| "course".into()),
        ),
        (
            "view",
            view.map(|numbers| format!("\"{}\"", list(&mut numbers.into_iter()))),
        ),
        (
            "points",
            scene
                .points
                .filter(|_| dots || smooth)
                .map(|count| count.to_string()),
        ),
        (
            "iters",
            scene
                .iters
                .filter(|_| !smooth)
                .map(|iters| iters.to_string()),
        ),
        (
            "translucent",
            scene
                .translucent
                .filter(|_| dots)
                .map(|[side, opacity]| format!("\"{side},{opacity}\"")),
        ),
        (
            "dot-size",
            (dots && scene.dot_size != 1 && scene.translucent.is_none())
                .then(|| scene.dot_size.to_string()),
        ),
        (
            "exposure",
            (smooth && scene.exposure != 0.0).then(|| number_text(scene.exposure)),
        ),
        (
            "gamma",
            (smooth && scene.gamma != 1.0).then(|| number_text(scene.gamma)),
        ),
        // A shell would take # for the start of a comment.
        ("color", Some(scene.ink.to_string().replace('#', ""))),
        ("palette", scene.ink.uses_palette().then_some(palette)),
        (
            "places",
            has_places
                .then(|| each_map(&|map| scene.place_and_speed(map).map(number_text).join(":"))),
        ),
        (
            "map-colors",
            has_colours.then(|| each_map(&|map| scene.colour_of(map).to_string())),
        ),
        (
            "background",
            Some(scene.ground.to_string().replace('#', "")),
        ),
        ("seed", Some(scene.seed.to_string())),
        ("output", Some(file_name(scene, "png"))),
    ];
    line.extend(
        flags
            .into_iter()
            .filter_map(|(flag, value)| Some(format!(" --{flag} {}", value?))),
    );
    Some(line)
}
