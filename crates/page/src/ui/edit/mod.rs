//! The Edit tab: the table of maps and the tools round it, a game of corners or a rule, and the handles over the picture.

mod disc;
mod facts;
mod game;
mod handles;
mod rule;
mod table;
mod tools;

use fern::System;
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, editor::Part};

/// `measured` is the system whose dimension is showing.
pub(super) fn show(root: &Root, viewer: &Viewer, measured: &mut Option<System>) -> Fallible {
    root.find("starts")?.show(viewer.offers_starts)?;
    root.find("offer-starts")?
        .set_aria("aria-expanded", viewer.offers_starts)?;
    for (part, name) in Part::ALL {
        let is_chosen = part == viewer.editor.part();
        root.find(&format!("edit-{name}"))?.show(is_chosen)?;
        if is_chosen {
            root.find("edit-parts")?.choose(name)?;
        }
    }

    let game = viewer.editor.game(viewer.scene());
    match viewer.editor.part() {
        Part::Maps => show_maps(root, viewer)?,
        Part::Corners => game::show_settings(root, game.as_ref())?,
        Part::Rule => rule::show(root, viewer)?,
    }
    facts::show(root, viewer, measured)?;

    root.find("overlay")?.toggle("data-game", game.is_some())?;
    match &game {
        Some(game) => game::show_corners(root, viewer, game),
        None => handles::show(root, viewer),
    }
}

fn show_maps(root: &Root, viewer: &Viewer) -> Fallible {
    let digits = viewer.editor.digits(viewer.scene());
    table::show(root, viewer, digits)?;
    tools::show(root, viewer)?;
    table::widen_for(root, digits)
}
