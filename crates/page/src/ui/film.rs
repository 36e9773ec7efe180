//! The Film tab: the kind of film, its settings, and the buttons that save it.

use fern::{
    Preset,
    internal::{SceneExt, Script},
};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, labels};

/// Each kind has a radio button, and a part of the tab with its settings.
const KINDS: [&str; 6] = ["none", "morph", "dive", "loop", "sway", "lesson"];
/// Only this many designs are offered to morph into.
const MAX_DESIGNS: usize = 200;

pub(super) fn show(root: &Root, viewer: &Viewer, is_saving: bool) -> Fallible {
    let script = viewer.scene().script();
    let kind = script.map_or("none", Script::kind);
    root.find("films")?.choose(kind)?;
    for other in KINDS {
        root.find(&format!("for-{other}"))?.show(other == kind)?;
    }
    match script {
        Some(Script::Morph { name, and_back, .. }) => {
            show_targets(root, viewer, name)?;
            root.find("and-back")?.set_checked(*and_back)?;
        }
        Some(Script::Loop(map)) => {
            let number = map.map(|map| (map + 1).to_string()).unwrap_or_default();
            root.find("loop-map")?.set_value_unless_focused(&number);
        }
        Some(Script::Lesson(shape)) => root.find("shapes")?.choose(shape.name())?,
        _ => {}
    }
    show_saving(root, viewer, is_saving)
}

fn show_saving(root: &Root, viewer: &Viewer, is_saving: bool) -> Fallible {
    // A lesson has a player too, but no film to save.
    let player = viewer.stage.mode.player();
    let has_film = player.is_some_and(|player| player.film().is_some());
    root.find("save-film")?.show(has_film)?;
    let height = viewer.export.film_height.to_string();
    root.find("film-heights")?.choose(&height)?;
    for button in ["save-gif", "save-mp4", "save-webm"] {
        root.find(button)?.enable(!is_saving)?;
    }
    Ok(())
}

/// The list of what to morph into: the presets, and then the designs.
fn show_targets(root: &Root, viewer: &Viewer, target: &str) -> Fallible {
    let mut names: Vec<&str> = Preset::all().iter().map(|preset| preset.title()).collect();
    for design in viewer.shelf.designs().iter().take(MAX_DESIGNS) {
        names.push(design.name());
    }
    let offered = names.len();
    let list = root.find("target")?;
    if !list.needs_update(&format!("{target} {offered}"))? {
        return Ok(());
    }

    // The present target may be neither. It then comes last, and cannot be chosen again.
    let chosen = names.iter().position(|name| *name == target);
    if chosen.is_none() {
        names.push(target);
    }
    list.fill(&root.find("new-option")?, names.len())?;
    for (index, name) in names.into_iter().enumerate() {
        let option = list.child(index)?;
        option.set_text(&labels::name(name));
        option.set("value", &index.to_string())?;
        // A preset with a rule cannot be morphed into.
        let has_rule = Preset::all()
            .get(index)
            .is_some_and(|preset| !preset.rule().is_empty());
        option.toggle("disabled", index == offered || has_rule)?;
    }
    list.set_value(&chosen.unwrap_or(offered).to_string());
    Ok(())
}
