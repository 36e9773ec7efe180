//! What the page says about the picture: its name, its magnification, the hints, and the progress of any work.

use fern::Ground;
use fern_browser::{
    canvas::Canvas,
    dom::{Fallible, Root},
};
use fern_viewer::{Viewer, labels};

use crate::saving::Saving;

pub(crate) fn show(
    root: &Root,
    viewer: &Viewer,
    canvas: &Canvas,
    saving: Option<&Saving>,
) -> Fallible {
    show_ground(root, viewer.scene().ground)?;

    // Grow and films are always drawing, so they get no sign of it.
    let mode = &viewer.stage.mode;
    let is_busy = mode.growth().is_none() && !mode.is_moving() && canvas.is_busy(&viewer.stage);
    root.find("view")?.toggle("data-busy", is_busy)?;

    root.element().toggle("data-started", true)?;
    root.find("caption")?.set_text(&viewer.caption());
    show_magnification(root, viewer)?;
    show_swap_hint(root, viewer)?;
    show_growth(root, viewer, canvas)?;

    root.find("saving")?.show(saving.is_some())?;
    let progress = saving.map_or(0.0, Saving::progress);
    root.find("progress")?.set("value", &progress.to_string())
}

fn show_ground(root: &Root, ground: Ground) -> Fallible {
    root.element().toggle("data-light", ground.is_light())?;
    let backdrop = match ground {
        Ground::Solid(colour) => format!("--backdrop:{colour}"),
        _ => String::new(),
    };
    let view = root.find("view")?;
    view.set("style", &backdrop)?;
    view.toggle("data-clear", backdrop.is_empty())
}

fn show_magnification(root: &Root, viewer: &Viewer) -> Fallible {
    let magnification = viewer.stage.magnification();
    let is_zoomed = magnification.is_some();
    root.find("view")?.toggle("data-zoomed", is_zoomed)?;
    root.find("zoom")?.show(is_zoomed)?;
    let text = magnification.map(labels::times).unwrap_or_default();
    root.find("magnification")?.set_text(&text);
    Ok(())
}

/// Away from the ferns, the first hint is the way back to them.
fn show_swap_hint(root: &Root, viewer: &Viewer) -> Fallible {
    let key = if viewer.click_swaps() { "click" } else { "f" };
    root.find("swap-key")?.set_text(key);
    if viewer.shows_fern() {
        root.find("swap-long")?.set_text("swap fern");
        root.find("swap-short")?.set_text("swap");
    } else {
        root.find("swap-long")?.set_text("back to the ferns");
        root.find("swap-short")?.set_text("ferns");
    }
    Ok(())
}

fn show_growth(root: &Root, viewer: &Viewer, canvas: &Canvas) -> Fallible {
    let growth = viewer.stage.mode.growth();
    root.find("growth")?.show(growth.is_some())?;
    if let Some(growth) = growth
        && let Some(picture) = canvas.picture()
    {
        let count = labels::counted(picture.request.dots(), "point");
        root.find("counter")?.set_text(&count);
        let action = if growth.is_paused() {
            "Resume"
        } else {
            "Pause"
        };
        root.find("pause")?.set_text(action);
    }
    Ok(())
}
