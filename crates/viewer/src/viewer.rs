//! The parts of the page's state, and the questions that take more than one of them to answer.
//!
//! Nothing here changes the state. That is the job of `update/`.

use fern::{
    Ground, Scene, Style,
    internal::{Job, SceneExt, SystemExt},
};
use kurbo::{Point, Rect};

use crate::{
    advice::Advice,
    document::History,
    editor::{Aids, Editor, Figure, MapHandle},
    first_screen,
    fit::{FitRun, Fitting, Photo},
    gallery::{self, Gallery},
    labels, look,
    mode::Mode,
    navigation::{Camera, Screen},
    open::{Library, PasteBox},
    panel::{Panel, Tab},
    picture::{self, Picture},
    save::{ExportSettings, Recording},
    shelf::Shelf,
    stage::Stage,
    surprise::Surprises,
    visits::{HistoryEntry, Visits},
};

/// The pixels along the longer side of a printed picture: 15 cm at 300 to the inch.
const PRINT_SIDE: u32 = 1800;
/// A saved dot with this many pixels a side is seen to be a square.
const COARSE_DOT_SIDE: u32 = 3;
/// The small map shows from this magnification on.
const MINIMAP_MAGNIFICATION: f64 = 2.0;

/// Everything that the page shows, apart from the pixels.
#[derive(Debug)]
pub struct Viewer {
    pub stage: Stage,
    pub gallery: Gallery,
    pub surprises: Surprises,
    pub editor: Editor,
    pub advice: Advice,
    pub library: Option<Library>,
    pub paste_box: PasteBox,
    pub fitting: Fitting,
    pub shelf: Shelf,
    pub export: ExportSettings,
    pub panel: Panel,
    pub(crate) visits: Visits,
    /// Whether the Edit tab's New button has unfolded its starts.
    pub offers_starts: bool,
    pub help: bool,
    pub closed: bool,
}

impl Viewer {
    /// The first screen: fern 1.
    pub fn new(screen: Screen, seed: u64) -> Option<Self> {
        let gallery = Gallery::new();
        let scene = first_screen::scene(&gallery, seed)?;
        Some(Self {
            editor: Editor::new(&scene, Aids::USUAL),
            advice: Advice::new(&scene),
            stage: Stage::new(scene, screen),
            gallery,
            surprises: Surprises::new(seed),
            library: None,
            paste_box: PasteBox::default(),
            fitting: Fitting::default(),
            shelf: Shelf::default(),
            export: ExportSettings::new(),
            panel: Panel::SHUT,
            visits: Visits::default(),
            offers_starts: false,
            help: false,
            closed: false,
        })
    }

    /// Gets ready for the first click. It changes nothing that can be seen.
    pub fn prepare_swap(&self) {
        first_screen::prepare_swap(&self.gallery);
    }

    // What is showing.

    pub fn scene(&self) -> &Scene {
        self.stage.scene()
    }

    pub fn camera(&self) -> Camera {
        self.stage.camera()
    }

    pub fn history(&self) -> &History {
        self.stage.document.history()
    }

    /// The place in the gallery of the system that is showing, if it is there unedited.
    pub fn preset(&self) -> Option<usize> {
        gallery::index_of(self.scene())
    }

    pub fn shows_fern(&self) -> bool {
        gallery::is_fern(self.scene())
    }

    /// Whether what is showing is on the shelf.
    pub fn is_design(&self) -> bool {
        self.stage.document.design().is_some()
    }

    pub fn caption(&self) -> String {
        match (&self.stage.mode, &self.fitting.photo) {
            (Mode::Fit(_), Some(photo)) => format!("{} · fitting", labels::name(&photo.name)),
            _ => labels::caption(self.scene()),
        }
    }

    /// The fragment for the address bar, from its `#` on. The address stays bare on the first screen.
    pub fn address_fragment(&self) -> Option<String> {
        let first_screen = first_screen::scene(&self.gallery, self.scene().seed);
        if first_screen.as_ref() == Some(self.scene()) {
            None
        } else {
            Some(self.scene().to_link())
        }
    }

    /// The entry that the browser's history should be at.
    pub fn history_entry(&self, is_phone: bool) -> HistoryEntry {
        HistoryEntry {
            visit: self.visits.present(),
            has_panel: is_phone && self.panel.is_open(),
        }
    }

    // What an input would do.

    /// A click on the picture swaps only where that can cost nobody their work.
    pub fn click_swaps(&self) -> bool {
        self.shows_fern()
            && !self.is_editing()
            && !self.is_about_photo()
            && self.scene().script().is_none()
    }

    /// In Mine, undo takes back what was done to the shelf first.
    pub fn undoes_shelf(&self) -> bool {
        self.panel.shows(Tab::Mine) && self.shelf.can_undo()
    }

    /// The map that a press at this screen point would take hold of.
    pub fn map_under(&self, at: Point, finger: bool) -> Option<MapHandle> {
        if !self.is_editing() {
            return None;
        }
        self.editor
            .map_under(self.scene(), self.camera(), at, finger)
    }

    // What lies over and under the picture.

    pub(crate) fn is_editing(&self) -> bool {
        self.panel.shows(Tab::Edit)
    }

    /// Whether the photo, and not the system, is what the user is looking at.
    pub(crate) fn is_about_photo(&self) -> bool {
        let is_fitting = self.stage.mode.fit_run().is_some();
        self.fitting.photo.is_some() && (is_fitting || self.panel.shows(Tab::Fit))
    }

    /// The photo, if it lies under the picture now.
    pub fn underlay(&self) -> Option<&Photo> {
        if self.is_about_photo() || self.is_editing() {
            self.fitting.photo.as_ref()
        } else {
            None
        }
    }

    /// The scene with the best maps so far, while a fit runs.
    pub fn best_so_far(&self) -> &Scene {
        self.stage
            .mode
            .fit_run()
            .and_then(FitRun::best)
            .unwrap_or(self.scene())
    }

    /// A map's outline on the screen, or the editor's frame for `None`.
    pub fn figure(&self, map: Option<usize>) -> Figure {
        self.editor.figure(self.scene(), self.camera(), map)
    }

    /// The reference that the maps were taken for, except where the frame must show just what is saved.
    pub fn ghost(&self) -> Option<Job> {
        if self.panel.shows(Tab::Save) {
            None
        } else {
            self.advice.ghost(self.camera())
        }
    }

    /// The small map shows once the view is well inside the whole, or has left it.
    pub fn shows_minimap(&self) -> bool {
        let (None, Some(magnification)) = (self.stage.mode.player(), self.stage.magnification())
        else {
            return false;
        };
        let camera = self.camera();
        let far_corner = camera.size.to_vec2().to_point();
        let in_view = Rect::from_points(camera.at(Point::ZERO), camera.at(far_corner));
        magnification >= MINIMAP_MAGNIFICATION
            || !in_view.overlaps(self.scene().system().bounding_box())
    }

    /// What someone who has zoomed or panned should know about the view, in which `shown` was last drawn.
    pub fn remark(&self, shown: Option<&Picture>) -> Option<&'static str> {
        if self.stage.mode.player().is_some() {
            return None;
        }
        picture::remark(self.scene(), self.camera(), shown)
    }

    // What would be saved.

    /// The scene that Save PNG draws.
    pub fn export_scene(&self) -> Scene {
        self.export.apply(&self.stage.still(), self.stage.screen)
    }

    /// The side in pixels of each saved dot, where they are plainly squares, and smooth would show the same in detail.
    pub fn coarse_dot_side(&self) -> Option<u32> {
        let scene = self.export_scene();
        // Dots that stop short of the attractor are a picture of their own.
        let is_attractor_in_dots = scene.style == Style::Dots && scene.steps_per_dot().is_none();
        let is_enlarged = scene.height > self.stage.pixels().1;
        let side = match scene.translucent {
            Some([side, _opacity]) => side.round() as u32,
            None => scene.dot_size,
        };
        if is_attractor_in_dots && is_enlarged && side >= COARSE_DOT_SIDE {
            Some(side)
        } else {
            None
        }
    }

    /// The film that is showing, to be saved at `rate` frames a second, and perhaps on an `opaque` ground.
    pub fn recording(&self, rate: u32, opaque: bool) -> Option<Recording> {
        let film = self.stage.mode.player()?.film()?;
        let mut scene = self.export.for_film(self.scene(), self.stage.screen);
        if opaque && scene.ground == Ground::Transparent {
            scene.ground = Ground::DARK;
        }
        Some(Recording::new(film, scene, rate))
    }

    /// What the screen shows, on white, with enough pixels for paper.
    pub fn print_scene(&self) -> Scene {
        let screen = self.stage.screen;
        let mut settings = ExportSettings::new();
        if screen.size.width > screen.size.height {
            settings.set_width(PRINT_SIDE);
        } else {
            settings.set_height(PRINT_SIDE);
        }
        let mut scene = settings.apply(&self.stage.still(), screen);
        look::set_ground(&mut scene, Ground::LIGHT);
        scene
    }
}
