//! Makes the DOM say what the viewer holds. Each part is written in full, and only while it can be seen.

mod advice;
mod cells;
mod colours;
mod editor;
mod film;
mod fit;
mod gallery;
mod hud;
mod library;
mod locator;
mod look;
mod overlay;
mod pages;
pub(crate) mod print;
mod save;
mod shelf;
mod thumbnail;

use fern::internal::Queue;
use fern_browser::{
    canvas::Canvas,
    dom::{Fallible, Root, Widget},
};
use fern_viewer::{Tab, Viewer};
use web_sys::HtmlDialogElement;

use crate::saving::Saving;

/// What the DOM was last told, where telling it again would cost time or move the focus.
pub(crate) struct Ui {
    closed: bool,
    panel: bool,
    tab: Option<Tab>,
    thumbnails: thumbnail::Thumbnails,
    gallery: gallery::GalleryPictures,
    locator: locator::Locator,
    previews: advice::Previews,
    entries: cells::Cells,
    designs: cells::Cells,
    facts: editor::Facts,
    photo: fit::Shown,
    saved: save::Saved,
}

impl Ui {
    pub(crate) fn new() -> Self {
        Self {
            closed: false,
            panel: false,
            tab: None,
            thumbnails: Default::default(),
            gallery: Default::default(),
            locator: Default::default(),
            previews: Default::default(),
            entries: cells::Cells::new("entries"),
            designs: cells::Cells::new("designs"),
            facts: None,
            photo: Default::default(),
            saved: None,
        }
    }

    pub(crate) fn is_busy(&self, viewer: &Viewer) -> bool {
        self.entries.is_behind()
            || self.designs.is_behind()
            || self.thumbnails.on_order() > 0
            || self.gallery.is_behind(viewer)
            || self.locator.is_behind(viewer)
            || self.previews.is_behind(viewer)
            || self.photo.is_behind(viewer)
    }

    /// A frame's work on the small pictures. The large one may be `at_rest`.
    pub(crate) fn work(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        at_rest: bool,
        queue: &mut Queue,
    ) -> Fallible {
        self.thumbnails.collect()?;
        self.photo.work(root, viewer)?;
        self.locator
            .order(root, viewer, &mut self.thumbnails, queue)?;
        if at_rest {
            self.locator.look_up(viewer);
        }
        advice::show(root, viewer)?;
        self.previews
            .order(root, viewer, &mut self.thumbnails, queue)?;
        self.designs
            .order(viewer, &viewer.shelf, &mut self.thumbnails, queue)?;
        if let Some(library) = &viewer.library {
            self.entries
                .order(viewer, library, &mut self.thumbnails, queue)?;
        }
        self.gallery
            .order(root, viewer, &mut self.thumbnails, queue)
    }

    /// Opens and shuts the large parts, which decides how much room the picture has.
    pub(crate) fn arrange(&mut self, root: &Root, viewer: &Viewer) -> Fallible {
        let focus_on_tabs = root
            .focused()
            .and_then(|widget| widget.within(".tabs"))
            .is_some();
        root.find("viewer")?.show(!viewer.closed)?;
        root.find("closed")?.show(viewer.closed)?;
        root.find("panel")?.show(viewer.panel.is_open())?;
        root.find("view")?.toggle(
            "data-framed",
            viewer.panel.is_open() || !viewer.shows_fern(),
        )?;
        let is_lesson = viewer
            .stage
            .mode
            .player()
            .is_some_and(|player| player.film().is_none());
        root.find("view")?
            .toggle("data-film", viewer.stage.mode.player().is_some())?
            .toggle("data-lesson", is_lesson)?;
        // While saving, the picture takes the shape of the file, so that the screen shows the very frame.
        let aspect = viewer
            .export
            .aspect()
            .filter(|_| viewer.panel.shows(Tab::Save));
        root.find("view")?
            .toggle("data-saving", viewer.panel.shows(Tab::Save))?
            .toggle("data-shaped", aspect.is_some())?;
        root.find("viewer")?.set(
            "style",
            &aspect
                .map(|aspect| format!("--aspect:{aspect}"))
                .unwrap_or_default(),
        )?;
        root.find("overlay")?.show(viewer.panel.shows(Tab::Edit))?;
        root.find("explore")?
            .set_aria("aria-expanded", viewer.panel.is_open())?;
        for (tab, name) in Tab::ALL {
            root.find(&format!("part-{name}"))?
                .show(viewer.panel.tab() == tab)?;
            let button = root.find(&format!("tab-{name}"))?;
            button.set_aria("aria-pressed", viewer.panel.tab() == tab)?;
            if viewer.panel.shows(tab) && (!self.panel || focus_on_tabs && self.tab != Some(tab)) {
                button.focus()?;
            }
        }

        let help = root.find("help")?;
        match (viewer.help, help.cast::<HtmlDialogElement>()) {
            (true, dialog) if !dialog.open() => dialog.show_modal()?,
            (false, dialog) if dialog.open() => dialog.close(),
            _ => {}
        }

        match (self.closed, viewer.closed) {
            (false, true) => root.find("reopen")?.focus()?,
            (true, false) => root.find("close")?.focus()?,
            _ => {}
        }
        (self.closed, self.panel, self.tab) = (
            viewer.closed,
            viewer.panel.is_open(),
            Some(viewer.panel.tab()),
        );
        Ok(())
    }

    pub(crate) fn update(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        canvas: &Canvas,
        saving: Option<&Saving>,
    ) -> Fallible {
        self.entries.rest();
        self.designs.rest();
        hud::show(root, viewer, canvas, saving)?;
        advice::show(root, viewer)?;
        self.locator.show(root, viewer, canvas)?;
        fern_browser::ui::player::show(root, &viewer.stage)?;
        self.photo.show(root, viewer)?;
        fern_browser::ui::lesson::show(root, &viewer.stage)?;
        if !viewer.panel.is_open() {
            return Ok(());
        }
        root.find("undo")?
            .enable(viewer.history().can_undo() || viewer.undoes_shelf())?;
        root.find("redo")?.enable(viewer.history().can_redo())?;
        match viewer.panel.tab() {
            Tab::Gallery => gallery::show(root, viewer),
            Tab::Edit => editor::show(root, viewer, &mut self.facts)
                .and_then(|()| overlay::show(root, viewer)),
            Tab::Look => {
                look::show(root, viewer).and_then(|()| colours::show(root, viewer.scene()))
            }
            Tab::Film => film::show(root, viewer, saving.is_some()),
            Tab::Fit => fit::show_controls(root, viewer),
            Tab::Open => library::show(root, viewer, &mut self.entries),
            Tab::Mine => shelf::show(root, viewer, &mut self.designs),
            Tab::Save => save::show(root, viewer, saving.is_some(), &mut self.saved),
        }
    }
}

/// If the control that had the focus has gone, gives it to the open tab, or to the button that opens the panel.
pub(crate) fn rescue_focus(root: &Root, had: Option<Widget>, viewer: &Viewer) -> Fallible {
    let is_gone = |widget: &Widget| !widget.0.is_connected() || widget.within("[hidden]").is_some();
    let adrift = root.focused().is_none_or(|widget| is_gone(&widget));
    match Tab::ALL.iter().find(|(tab, _)| viewer.panel.shows(*tab)) {
        _ if !adrift || !had.is_some_and(|widget| is_gone(&widget)) => Ok(()),
        Some((_, name)) => root.find(&format!("tab-{name}"))?.focus(),
        None => root.find("explore")?.focus(),
    }
}
