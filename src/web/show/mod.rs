//! Makes the DOM say what the viewer holds. Each part is written in full, and only while it can be seen.

mod editor;
mod gallery;
mod hints;
mod library;
mod look;
mod overlay;
mod save;

use std::ops::Range;

use web_sys::HtmlDialogElement;

use super::{Fallible, canvas::Canvas, dom, files::Saving};
use crate::viewer::{Tab, Viewer, words::grouped};

/// What the DOM was last told, where telling it again would cost time or move the focus.
#[derive(Default)]
pub(super) struct Shown {
    closed: bool,
    panel: bool,
    tab: Option<Tab>,
    pub gallery: gallery::Gallery,
    facts: editor::Facts,
    saved: save::Saved,
}

impl Shown {
    /// Opens and shuts the large parts, which decides how much room the picture has.
    pub(super) fn arrange(&mut self, viewer: &Viewer) -> Fallible {
        let focus_on_tabs = dom::focused().and_then(|part| part.within(".tabs")).is_some();
        dom::id("viewer")?.show(!viewer.closed)?;
        dom::id("closed")?.show(viewer.closed)?;
        dom::id("panel")?.show(viewer.panel)?;
        dom::id("view")?.mark("data-framed", viewer.panel || !viewer.shows_fern())?;
        dom::id("overlay")?.show(viewer.shows(Tab::Edit))?;
        dom::id("explore")?.state("aria-expanded", viewer.panel)?;
        for (tab, name) in Tab::ALL {
            dom::id(&format!("part-{name}"))?.show(viewer.tab == tab)?;
            let button = dom::id(&format!("tab-{name}"))?;
            button.state("aria-pressed", viewer.tab == tab)?;
            if viewer.shows(tab) && (!self.panel || focus_on_tabs && self.tab != Some(tab)) {
                button.focus()?;
            }
        }

        let help = dom::id("help")?;
        match (viewer.help, help.cast::<HtmlDialogElement>()) {
            (true, dialog) if !dialog.open() => dialog.show_modal()?,
            (false, dialog) if dialog.open() => dialog.close(),
            _ => {}
        }

        match (self.closed, viewer.closed) {
            (false, true) => dom::id("reopen")?.focus()?,
            (true, false) => dom::id("close")?.focus()?,
            _ => {}
        }
        (self.closed, self.panel, self.tab) = (viewer.closed, viewer.panel, Some(viewer.tab));
        Ok(())
    }

    pub(super) fn update(&mut self, viewer: &Viewer, canvas: &Canvas, saving: Option<&Saving>) -> Fallible {
        hints::show(viewer, canvas, saving)?;
        if !viewer.panel {
            return Ok(());
        }
        dom::id("undo")?.enable(viewer.history().can_undo())?;
        dom::id("redo")?.enable(viewer.history().can_redo())?;
        match viewer.tab {
            Tab::Gallery => gallery::show(viewer),
            Tab::Edit => editor::show(viewer, &mut self.facts).and_then(|()| overlay::show(viewer)),
            Tab::Look => look::show(viewer),
            Tab::Open => library::show(viewer),
            Tab::Save => save::show(viewer, saving.is_some(), &mut self.saved),
        }
    }
}

/// If the control that had the focus has gone, gives it to the open tab, or to the button that opens the panel.
pub(super) fn rescue_focus(had: Option<dom::Part>, viewer: &Viewer) -> Fallible {
    let is_gone = |part: &dom::Part| !part.0.is_connected() || part.within("[hidden]").is_some();
    let adrift = dom::focused().is_none_or(|part| is_gone(&part) || part.0.tag_name() == "BODY");
    match Tab::ALL.iter().find(|(tab, _)| viewer.shows(*tab)) {
        _ if !adrift || !had.is_some_and(|part| is_gone(&part)) => Ok(()),
        Some((_, name)) => dom::id(&format!("tab-{name}"))?.focus(),
        None => dom::id("explore")?.focus(),
    }
}

/// Fills in the range and the two buttons whose ids begin with `list`.
fn show_pages(list: &str, page: Range<usize>, total: usize) -> Fallible {
    let [first, last, all] = [page.start + 1, page.end, total].map(|count| grouped(count as u64));
    let range = if total == 0 { "None found".into() } else { format!("{first} to {last} of {all}") };
    dom::id(&format!("{list}-range"))?.text(&range);
    dom::id(&format!("{list}-earlier"))?.show(page.len() < total)?.enable(page.start > 0)?;
    dom::id(&format!("{list}-later"))?.show(page.len() < total)?.enable(page.end < total)?;
    Ok(())
}
