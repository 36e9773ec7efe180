//! All that lies over the picture: its name, the magnification, the hints and any messages.

use crate::{
    picture::Ground,
    viewer::{Notice, Viewer, words},
    web::{Fallible, canvas::Canvas, dom, files::Saving},
};

pub(super) fn show(viewer: &Viewer, canvas: &Canvas, saving: Option<&Saving>) -> Fallible {
    let ground = viewer.scene().ground;
    dom::root()?.mark("data-light", ground.is_light())?;
    let backdrop = if let Ground::Solid(colour) = ground { format!("--backdrop:{colour}") } else { String::new() };
    let busy = viewer.growth.is_none() && canvas.is_busy(viewer);
    dom::id("view")?.set("style", &backdrop)?.mark("data-clear", backdrop.is_empty())?.mark("data-busy", busy)?;

    dom::id("view")?.mark("data-started", true)?;
    dom::id("caption")?.text(&viewer.caption());
    let magnification = viewer.magnification();
    dom::id("zoom")?.show(magnification.is_some())?;
    dom::id("magnification")?.text(&magnification.map(words::times).unwrap_or_default());

    // Away from the ferns, the first hint is the way back to them.
    let (long, short) = if viewer.shows_fern() { ("swap fern", "swap") } else { ("back to the ferns", "ferns") };
    dom::id("swap-key")?.text(if viewer.click_swaps() { "click" } else { "f" });
    dom::id("swap-long")?.text(long);
    dom::id("swap-short")?.text(short);

    dom::id("growth")?.show(viewer.growth.is_some())?;
    if let Some((growth, count)) = viewer.growth.zip(canvas.count()) {
        dom::id("counter")?.text(&words::counted(count, "point"));
        dom::id("pause")?.text(if growth.paused { "Resume" } else { "Pause" });
    }

    dom::id("saving")?.show(saving.is_some())?;
    dom::id("progress")?.set("value", &saving.map_or(0.0, |saving| saving.export.progress()).to_string())?;

    let remark = viewer.remark(canvas.is_blank() && viewer.growth.is_none());
    dom::id("remark")?.show(remark.is_some())?;
    dom::id("remark-text")?.text(remark.unwrap_or_default());
    show_notice(viewer)
}

fn show_notice(viewer: &Viewer) -> Fallible {
    let notice = viewer.notice.as_ref();
    let text = match notice {
        Some(Notice::News(text) | Notice::Problem(text)) => text.clone(),
        Some(Notice::Offer) => viewer.offer().unwrap_or_default(),
        Some(Notice::Lost(why)) => format!("Your work from last time cannot be restored: {why}"),
        None => String::new(),
    };
    let offer = matches!(notice, Some(Notice::Offer));
    dom::id("notice")?.show(notice.is_some())?.mark("data-problem", matches!(notice, Some(Notice::Problem(_))))?;
    dom::id("notice-text")?.text(&text);
    dom::id("restore")?.show(offer)?;
    dom::id("discard")?.show(matches!(notice, Some(Notice::Offer | Notice::Lost(_))))?;
    dom::id("dismiss")?.show(!offer).map(drop)
}
