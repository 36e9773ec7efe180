//! Opens and shuts the large parts of the page, and moves the keyboard's focus along with them.

use fern_browser::dom::{self, Fallible, Root, Widget};
use fern_viewer::{Tab, Viewer};
use web_sys::HtmlDialogElement;

/// What was open last time. The focus moves only when that changes.
#[derive(Default)]
pub(super) struct Layout {
    was_closed: bool,
    had_panel: bool,
    last_tab: Option<Tab>,
}

impl Layout {
    pub(super) fn arrange(&mut self, root: &Root, viewer: &Viewer) -> Fallible {
        let focused = root.focused();
        let focus_on_tabs = focused.is_some_and(|widget| widget.within(".tabs").is_some());

        root.find("viewer")?.show(!viewer.closed)?;
        root.find("closed")?.show(viewer.closed)?;
        root.find("panel")?.show(viewer.panel.is_open())?;
        arrange_view(root, viewer)?;
        self.arrange_tabs(root, viewer, focus_on_tabs)?;
        arrange_help(root, viewer)?;
        arrange_full_screen(root, viewer)?;

        if viewer.closed != self.was_closed {
            let way_back = if viewer.closed { "reopen" } else { "close" };
            root.find(way_back)?.focus()?;
        }
        self.was_closed = viewer.closed;
        self.had_panel = viewer.panel.is_open();
        self.last_tab = Some(viewer.panel.tab());
        Ok(())
    }

    /// The open tab's button takes the focus when the panel opens, and when the focus was on another tab's button.
    fn arrange_tabs(&self, root: &Root, viewer: &Viewer, focus_on_tabs: bool) -> Fallible {
        let explore = root.find("explore")?;
        explore.set_aria("aria-expanded", viewer.panel.is_open())?;
        for (tab, name) in Tab::ALL {
            let is_chosen = viewer.panel.tab() == tab;
            root.find(&format!("part-{name}"))?.show(is_chosen)?;
            let button = root.find(&format!("tab-{name}"))?;
            button.set_aria("aria-pressed", is_chosen)?;

            let focus_follows = focus_on_tabs && self.last_tab != Some(tab);
            if viewer.panel.shows(tab) && (!self.had_panel || focus_follows) {
                button.focus()?;
            }
        }
        Ok(())
    }
}

/// The style sheet places the picture by these attributes.
fn arrange_view(root: &Root, viewer: &Viewer) -> Fallible {
    let view = root.find("view")?;
    let is_framed = viewer.panel.is_open() || !viewer.shows_fern();
    view.toggle("data-framed", is_framed)?;
    view.toggle("data-panel", viewer.panel.is_open())?;
    let player = viewer.stage.mode.player();
    let is_lesson = player.is_some_and(|player| player.film().is_none());
    view.toggle("data-film", player.is_some())?;
    view.toggle("data-lesson", is_lesson)?;

    // While saving, the picture takes the shape of the file, so that the screen shows the very frame.
    let is_saving = viewer.panel.shows(Tab::Save);
    let aspect = if is_saving {
        viewer.export.aspect()
    } else {
        None
    };
    view.toggle("data-saving", is_saving)?;
    view.toggle("data-shaped", aspect.is_some())?;
    let style = match aspect {
        Some(aspect) => format!("--aspect:{aspect}"),
        None => String::new(),
    };
    root.find("viewer")?.set("style", &style)?;
    root.find("overlay")?.show(viewer.panel.shows(Tab::Edit))
}

fn arrange_help(root: &Root, viewer: &Viewer) -> Fallible {
    let help = root.find("help")?;
    let dialog: &HtmlDialogElement = help.cast();
    if viewer.help && !dialog.open() {
        dialog.show_modal()?;
    } else if !viewer.help && dialog.open() {
        dialog.close();
    }
    Ok(())
}

/// The screen is filled only for as long as there is something to play. An iPhone cannot fill it at all.
fn arrange_full_screen(root: &Root, viewer: &Viewer) -> Fallible {
    if viewer.stage.mode.player().is_none() || viewer.closed {
        if root.element().matches(":fullscreen").unwrap_or(false) {
            dom::document()?.exit_fullscreen();
        }
        return Ok(());
    }
    let document = dom::document()?;
    let button = root.find("full-screen")?;
    button.show(document.fullscreen_enabled())?;
    button.set_aria("aria-pressed", document.fullscreen_element().is_some())
}

/// If the control that `had` the focus has gone, gives it to the open tab, or to the button that opens the panel.
pub(crate) fn rescue_focus(root: &Root, had: Option<Widget>, viewer: &Viewer) -> Fallible {
    let is_adrift = root.focused().is_none_or(|widget| is_gone(&widget));
    let is_lost = is_adrift && had.is_some_and(|widget| is_gone(&widget));
    if !is_lost {
        return Ok(());
    }
    for (tab, name) in Tab::ALL {
        if viewer.panel.shows(tab) {
            return root.find(&format!("tab-{name}"))?.focus();
        }
    }
    root.find("explore")?.focus()
}

fn is_gone(widget: &Widget) -> bool {
    !widget.is_connected() || widget.within("[hidden]").is_some()
}
