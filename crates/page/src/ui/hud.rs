//! All that lies over the picture: its name, the magnification, the hints and any messages.

use fern::Ground;
use fern_browser::{
    canvas::Canvas,
    dom::{Fallible, Root},
};
use fern_viewer::{Notice, Viewer, labels};

use crate::saving::Saving;

pub(super) fn show(
    root: &Root,
    viewer: &Viewer,
    canvas: &Canvas,
    saving: Option<&Saving>,
) -> Fallible {
    let ground = viewer.scene().ground;
    root.element().toggle("data-light", ground.is_light())?;
    let backdrop = if let Ground::Solid(colour) = ground {
        format!("--backdrop:{colour}")
    } else {
        String::new()
    };
    let busy = viewer.stage.mode.growth().is_none()
        && !viewer.stage.mode.is_moving()
        && canvas.is_busy(&viewer.stage);
    root.find("view")?
        .set("style", &backdrop)?
        .toggle("data-clear", backdrop.is_empty())?
        .toggle("data-busy", busy)?;

    root.element().toggle("data-started", true)?;
    root.find("caption")?.text(&viewer.caption());
    let magnification = viewer.stage.magnification();
    root.find("view")?
        .toggle("data-zoomed", magnification.is_some())?;
    root.find("zoom")?.show(magnification.is_some())?;
    root.find("magnification")?
        .text(&magnification.map(labels::times).unwrap_or_default());

    // Away from the ferns, the first hint is the way back to them.
    let (long, short) = if viewer.shows_fern() {
        ("swap fern", "swap")
    } else {
        ("back to the ferns", "ferns")
    };
    root.find("swap-key")?
        .text(if viewer.click_swaps() { "click" } else { "f" });
    root.find("swap-long")?.text(long);
    root.find("swap-short")?.text(short);

    root.find("growth")?
        .show(viewer.stage.mode.growth().is_some())?;
    if let Some((growth, picture)) = viewer.stage.mode.growth().zip(canvas.picture()) {
        root.find("counter")?
            .text(&labels::counted(picture.request.dots(), "point"));
        root.find("pause")?.text(if growth.is_paused() {
            "Resume"
        } else {
            "Pause"
        });
    }

    root.find("saving")?.show(saving.is_some())?;
    root.find("progress")?
        .set("value", &saving.map_or(0.0, Saving::progress).to_string())?;
    show_notice(root, viewer)
}

fn show_notice(root: &Root, viewer: &Viewer) -> Fallible {
    let notice = viewer.stage.notices.current();
    let text = match notice {
        Some(Notice::Info(text) | Notice::Error(text)) => text.clone(),
        Some(Notice::Offer(name)) => format!("From last time: {}", labels::name(name)),
        Some(Notice::Unsaved) => {
            "This browser’s storage is blocked or full, so your designs are not being saved.".into()
        }
        Some(Notice::Lost(why)) => format!("Your work from last time cannot be restored: {why}"),
        None => String::new(),
    };
    let offer = matches!(notice, Some(Notice::Offer(_) | Notice::Lost(_)));
    root.find("notice")?.show(notice.is_some())?.toggle(
        "data-problem",
        matches!(notice, Some(Notice::Error(_) | Notice::Unsaved)),
    )?;
    root.find("notice-text")?.text(&text);
    root.find("restore")?
        .show(matches!(notice, Some(Notice::Offer(_))))?;
    root.find("rescue")?
        .show(notice == Some(&Notice::Unsaved))?;
    root.find("discard")?.show(offer)?;
    root.find("dismiss")?.show(!offer).map(drop)
}
