//! Brings each part of the page up to date in turn.

use fern::{System, internal::Queue};
use fern_browser::{
    canvas::Canvas,
    dom::{Fallible, Root},
    ui::{lesson, player},
};
use fern_viewer::{Tab, Viewer};

use super::{
    edit, film,
    fit::{self, Score, Underlay},
    gallery::{self, GalleryPictures},
    hud::{self, Locator, Previews},
    layout::Layout,
    look, mine, open,
    save::{self, TextSource},
    surprise::{self, RelativePictures},
    widgets::{ThumbnailGrid, Thumbnails},
};
use crate::saving::Saving;

/// What the DOM was last told, where telling it again would cost time or move the focus.
pub(crate) struct Ui {
    layout: Layout,
    thumbnails: Thumbnails,
    gallery: GalleryPictures,
    relatives: RelativePictures,
    locator: Locator,
    previews: Previews,
    entries: ThumbnailGrid,
    designs: ThumbnailGrid,
    /// The system whose dimension the Edit tab shows.
    measured: Option<System>,
    underlay: Underlay,
    score: Score,
    /// What the Save tab's texts were written from.
    text_source: Option<TextSource>,
}

impl Ui {
    pub(crate) fn new() -> Self {
        Self {
            layout: Layout::default(),
            thumbnails: Thumbnails::default(),
            gallery: GalleryPictures::default(),
            relatives: RelativePictures::default(),
            locator: Locator::default(),
            previews: Previews::default(),
            entries: ThumbnailGrid::new("entries"),
            designs: ThumbnailGrid::new("designs"),
            measured: None,
            underlay: Underlay::default(),
            score: Score::default(),
            text_source: None,
        }
    }

    /// Whether [`Self::work`] has more to do.
    pub(crate) fn is_busy(&self, viewer: &Viewer) -> bool {
        self.entries.is_behind()
            || self.designs.is_behind()
            || self.thumbnails.on_order() > 0
            || self.gallery.is_behind(viewer)
            || self.relatives.is_behind(viewer)
            || self.locator.is_behind(viewer)
            || self.previews.is_behind(viewer)
            || self.score.is_behind(viewer)
    }

    /// A frame's work on the small pictures. The large one may be `at_rest`.
    pub(crate) fn work(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        at_rest: bool,
        queue: &mut Queue,
    ) -> Fallible {
        let thumbnails = &mut self.thumbnails;
        thumbnails.collect()?;
        self.score.work(root, viewer)?;
        self.locator.order(root, viewer, thumbnails, queue)?;
        if at_rest {
            self.locator.look_up(viewer);
        }
        // The previews need their buttons to be there.
        hud::show_advice(root, viewer)?;
        self.previews.order(root, viewer, thumbnails, queue)?;
        self.designs
            .order(viewer, &viewer.shelf, thumbnails, queue)?;
        if let Some(library) = &viewer.library {
            let entries = open::Entries::new(library, viewer.scene());
            self.entries.order(viewer, &entries, thumbnails, queue)?;
        }
        self.relatives.order(root, viewer, thumbnails, queue)?;
        self.gallery.order(root, viewer, thumbnails, queue)
    }

    /// Opens and shuts the large parts, which decides how much room the picture has.
    pub(crate) fn arrange(&mut self, root: &Root, viewer: &Viewer) -> Fallible {
        self.layout.arrange(root, viewer)
    }

    /// Writes all that can be seen.
    pub(crate) fn update(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        canvas: &Canvas,
        saving: Option<&Saving>,
    ) -> Fallible {
        // Only a grid that is shown below asks for its pictures again.
        self.entries.want_nothing();
        self.designs.want_nothing();

        hud::show_status(root, viewer, canvas, saving)?;
        hud::show_notice(root, viewer)?;
        hud::show_advice(root, viewer)?;
        self.locator.show(root, viewer, canvas)?;
        player::show(root, &viewer.stage)?;
        self.underlay.show(root, viewer)?;
        lesson::show(root, &viewer.stage)?;
        if viewer.panel.is_open() {
            self.update_panel(root, viewer, saving.is_some())?;
        }
        Ok(())
    }

    fn update_panel(&mut self, root: &Root, viewer: &Viewer, is_saving: bool) -> Fallible {
        let can_undo = viewer.history().can_undo() || viewer.undoes_shelf();
        let mut undo_label = "Undo".to_owned();
        if viewer.undoes_shelf() {
            undo_label = viewer.shelf.undo_label().unwrap_or(undo_label);
        }
        let undo = root.find("undo")?;
        undo.enable(can_undo)?;
        undo.set("title", &undo_label)?;
        undo.set("aria-label", &undo_label)?;
        root.find("redo")?.enable(viewer.history().can_redo())?;
        match viewer.panel.tab() {
            Tab::Gallery => {
                surprise::show(root, viewer)?;
                gallery::show(root, viewer)
            }
            Tab::Mine => mine::show(root, viewer, &mut self.designs),
            Tab::Edit => edit::show(root, viewer, &mut self.measured),
            Tab::Look => look::show(root, viewer.scene()),
            Tab::Film => film::show(root, viewer, is_saving),
            Tab::Fit => fit::show(root, viewer),
            Tab::Open => open::show(root, viewer, &mut self.entries),
            Tab::Save => save::show(root, viewer, is_saving, &mut self.text_source),
        }
    }
}
