//! The Film tab.

use fern::{
    Preset,
    internal::{SceneExt, Script},
};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, labels};

use crate::saving::WebmFile;

/// Only this many designs are offered to morph into.
const MAX_DESIGNS: usize = 200;

pub(super) fn show(root: &Root, viewer: &Viewer, saving: bool) -> Fallible {
    let script = viewer.scene().script();
    let kind = script.map_or("none", Script::kind);
    root.find("films")?.choose(kind)?;
    for other in ["none", "morph", "dive", "loop", "sway", "lesson"] {
        root.find(&format!("for-{other}"))?.show(other == kind)?;
    }
    match script {
        Some(Script::Morph { name, and_back, .. }) => {
            show_targets(root, viewer, name)?;
            root.find("and-back")?.set_checked(*and_back)?;
        }
        Some(Script::Loop(map)) => {
            root.find("loop-map")?.set_value_unless_focused(
                &map.map(|map| (map + 1).to_string()).unwrap_or_default(),
            );
        }
        Some(Script::Lesson(shape)) => root.find("shapes")?.choose(shape.name())?,
        _ => {}
    }
    root.find("save-film")?.show(
        viewer
            .stage
            .mode
            .player()
            .is_some_and(|player| player.film().is_some()),
    )?;
    root.find("film-heights")?
        .choose(&viewer.export.film_height.to_string())?;
    root.find("save-gif")?.enable(!saving)?;
    root.find("save-webm")?
        .enable(!saving)?
        .show(WebmFile::is_possible())
        .map(drop)
}

/// The presets and the designs, and last the present target, which may be neither.
fn show_targets(root: &Root, viewer: &Viewer, target: &str) -> Fallible {
    let designs = viewer
        .shelf
        .designs()
        .iter()
        .take(MAX_DESIGNS)
        .map(|design| design.name());
    let mut names: Vec<&str> = Preset::all()
        .iter()
        .map(|preset| preset.title())
        .chain(designs)
        .collect();
    let (list, chosen) = (
        root.find("target")?,
        names.iter().position(|name| *name == target),
    );
    if !list.needs_update(&format!("{target} {}", names.len()))? {
        return Ok(());
    }
    let known = names.len();
    names.extend(chosen.is_none().then_some(target));
    list.fill(&root.find("new-option")?, names.len())?;
    for (index, name) in names.into_iter().enumerate() {
        list.child(index)?
            .text(&labels::name(name))
            .set("value", &index.to_string())?
            .toggle("disabled", index == known)?;
    }
    list.set_value(&chosen.unwrap_or(known).to_string());
    Ok(())
}
