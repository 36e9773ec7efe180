//! The parts of the page's state, and the questions that take more than one of them to answer.

use kurbo::{Point, Rect};

use super::{
    advice::Advice,
    camera::{Camera, Screen},
    display::Picture,
    document::Document,
    editor::{Aids, Editor, Figure, MapHandle},
    export_settings::ExportSettings,
    fit_run::FitRun,
    fitting::Fitting,
    gesture::Gesture,
    growth::Growth,
    guide::Guide,
    history::History,
    labels,
    library::Library,
    navigation,
    notice::Notices,
    panel::{Panel, Tab},
    photo::Photo,
    player::Player,
    presets::{self, Presets},
    recording::Recording,
    request::Request,
    shelf::Shelf,
};
use crate::{
    fit::Mask,
    render::Job,
    sample::View,
    scene::{Framing, Ground, Ink, Scene, Script, Style, link},
};

const PRINT_SIDE: u32 = 1800;

/// Everything that the page shows, apart from the pixels.
#[derive(Debug)]
pub(crate) struct Viewer {
    pub(super) document: Document,
    pub presets: Presets,
    pub screen: Screen,
    pub gesture: Gesture,
    pub(super) guide: Guide,
    pub editor: Editor,
    pub advice: Advice,
    pub growth: Option<Growth>,
    pub player: Option<Player>,
    /// The scene whose film could not be made.
    pub(super) unplayable: Option<Scene>,
    /// Whether films wait to be started, for someone who has asked their system for less motion.
    pub prefers_stillness: bool,
    /// Whether the gallery shows each preset in its own look.
    pub best_looks: bool,
    pub library: Option<Library>,
    pub fitting: Fitting,
    pub shelf: Shelf,
    pub export: ExportSettings,
    pub panel: Panel,
    pub notices: Notices,
    pub closed: bool,
    pub help: bool,
}

impl Viewer {
    /// The first screen: fern 1.
    pub(crate) fn new(screen: Screen, seed: u64) -> Option<Self> {
        let presets = Presets::new();
        let scene = presets.first_screen(seed)?;
        Some(Self {
            editor: Editor::new(&scene, Aids::USUAL),
            document: Document::new(scene),
            presets,
            screen,
            gesture: Gesture::default(),
            guide: Guide::default(),
            advice: Advice::default(),
            growth: None,
            player: None,
            unplayable: None,
            prefers_stillness: false,
            best_looks: false,
            library: None,
            fitting: Fitting::default(),
            shelf: Shelf::default(),
            export: ExportSettings::new(),
            panel: Panel::SHUT,
            notices: Notices::default(),
            closed: false,
            help: false,
        })
    }

    pub(crate) fn scene(&self) -> &Scene {
        self.document.scene()
    }

    pub(crate) fn history(&self) -> &History {
        self.document.history()
    }

    /// The place in the gallery of the system that is showing, if it is there unedited.
    pub(crate) fn preset(&self) -> Option<usize> {
        presets::index_of(self.scene())
    }

    pub(crate) fn shows_fern(&self) -> bool {
        presets::is_fern(self.scene())
    }

    /// A click on the picture swaps only where that can cost nobody their work.
    pub(crate) fn click_swaps(&self) -> bool {
        self.shows_fern()
            && !self.panel.shows(Tab::Edit)
            && !self.is_about_photo()
            && self.scene().script.is_none()
    }

    /// The canvas's size.
    pub(crate) fn pixels(&self) -> (u32, u32) {
        self.screen.pixels_for(self.scene().style)
    }

    /// While editing, a fitted view holds the maps' outlines as well as the attractor. While fitting, it holds the shape.
    pub(crate) fn camera(&self) -> Camera {
        let view = match (
            self.scene().framing,
            self.fitting
                .photo
                .as_ref()
                .filter(|_| self.is_about_photo()),
        ) {
            (Framing::Fit, _) if self.panel.shows(Tab::Edit) => self.editor.view(self.screen.size),
            (Framing::Fit, Some(photo)) => View::around(
                photo.mask().map_or(photo.frame(), Mask::extent),
                self.screen.size.aspect_ratio_width(),
            ),
            _ => navigation::view(self.scene(), self.screen),
        };
        let filmed = self
            .player
            .as_ref()
            .and_then(|player| player.view(self.screen.size.aspect_ratio_width()));
        Camera {
            view: filmed.unwrap_or(view),
            size: self.screen.size,
        }
    }

    /// Whether the photo, and not the system, is what the user is looking at.
    fn is_about_photo(&self) -> bool {
        self.fitting.run.is_some() || (self.fitting.photo.is_some() && self.panel.shows(Tab::Fit))
    }

    /// The photo, if it lies under the picture now.
    pub(crate) fn underlay(&self) -> Option<&Photo> {
        self.fitting
            .photo
            .as_ref()
            .filter(|_| self.is_about_photo() || self.panel.shows(Tab::Edit))
    }

    pub(crate) fn caption(&self) -> String {
        match self
            .fitting
            .photo
            .as_ref()
            .filter(|_| self.fitting.run.is_some())
        {
            Some(photo) => format!("{} · fitting", labels::name(&photo.name)),
            None => labels::caption(self.scene()),
        }
    }

    /// The scene with the best maps so far, while a fit runs.
    pub(crate) fn best_so_far(&self) -> &Scene {
        self.fitting
            .run
            .as_ref()
            .and_then(FitRun::best)
            .unwrap_or(self.scene())
    }

    /// The scene itself, or its film's present frame.
    pub(crate) fn still(&self) -> Scene {
        let mut scene = self.scene().clone();
        scene.script = None;
        if let Some(player) = &self.player {
            player.pose.clone().apply_to(&mut scene);
            scene.framing = Framing::View(self.camera().view);
        }
        scene
    }

    /// The scene's own, except that a lesson has a colour for each map.
    pub(crate) fn ink(&self) -> Ink {
        if self
            .player
            .as_ref()
            .is_some_and(|player| player.dots.is_some())
        {
            Ink::ByMap
        } else {
            self.scene().ink
        }
    }

    /// What the canvas should show.
    pub(crate) fn request(&self) -> Request {
        let mut scene = self.still();
        if let Some(best) = self.fitting.run.as_ref().and_then(FitRun::best) {
            scene.take_system(best.clone());
            scene.iters.take_if(|_| scene.style == Style::Dots);
        }
        let dots = self.player.as_ref().and_then(|player| player.dots.clone());
        if let Some(dots) = &dots {
            (scene.style, scene.ink, scene.points) =
                (Style::Dots, self.ink(), Some(dots.len() as u64));
        }
        let fitted =
            scene.framing == Framing::Fit && !self.panel.shows(Tab::Edit) && !self.is_about_photo();
        let mut request = Request::new(scene, self.camera(), self.pixels(), fitted);
        (request.given_dots, request.fleeting) =
            (dots, self.player.as_ref().and_then(Player::fleeting));
        if let Some(growth) = self.growth {
            (request.replay, request.scene.points) = (Some(growth.serial()), Some(growth.count()));
        }
        request
    }

    pub(crate) fn magnification(&self) -> Option<f64> {
        match self.player.as_ref().and(self.scene().script.as_ref()) {
            Some(Script::Dive) => navigation::magnification(&self.still(), self.camera()),
            Some(Script::Loop(_) | Script::Lesson(_)) => None,
            _ => navigation::magnification(self.scene(), self.camera()),
        }
    }

    /// The small map shows once the view is well inside the whole, or has left it.
    pub(crate) fn shows_minimap(&self) -> bool {
        let (camera, bounds) = (self.camera(), self.scene().system().attractor().bounds);
        let in_view = Rect::from_points(
            camera.at(Point::ZERO),
            camera.at(camera.size.to_vec2().to_point()),
        );
        self.player.is_none()
            && self
                .magnification()
                .is_some_and(|times| times >= 2.0 || !in_view.overlaps(bounds))
    }

    pub(crate) fn remark(&self, shown: Option<&Picture>) -> Option<&'static str> {
        labels::remark(self.scene(), self.camera(), shown).filter(|_| self.player.is_none())
    }

    /// The reference that the maps were taken for, except where the frame must show just what is saved.
    pub(crate) fn ghost(&self) -> Option<Job> {
        self.advice
            .ghost(self.camera())
            .filter(|_| !self.panel.shows(Tab::Save))
    }

    /// In Mine, undo takes back what was done to the shelf first.
    pub(crate) fn undoes_shelf(&self) -> bool {
        self.panel.shows(Tab::Mine) && self.shelf.can_undo()
    }

    pub(crate) fn figure(&self, map: Option<usize>) -> Figure {
        self.editor.figure(self.scene(), self.camera(), map)
    }

    pub(crate) fn map_under(&self, at: Point, finger: bool) -> Option<MapHandle> {
        self.panel.shows(Tab::Edit).then(|| {
            self.editor
                .map_under(self.scene(), self.camera(), at, finger)
        })?
    }

    /// The scene that Save PNG draws.
    pub(crate) fn export_scene(&self) -> Scene {
        self.export.apply(&self.still(), self.screen)
    }

    /// The film that is showing, to be saved at `rate` frames a second, and perhaps on an `opaque` ground.
    pub(crate) fn recording(&self, rate: u32, opaque: bool) -> Option<Recording> {
        let mut scene = self.export.for_film(self.scene(), self.screen);
        if opaque && scene.ground == Ground::Transparent {
            scene.ground = Ground::DARK;
        }
        Some(Recording::new(self.player.as_ref()?.film()?, scene, rate))
    }

    /// Whether time moves the picture.
    pub(crate) fn is_moving(&self) -> bool {
        self.growth.is_some_and(Growth::is_running)
            || self.player.as_ref().is_some_and(Player::is_playing)
    }

    /// What the screen shows, on white, with enough pixels for paper.
    pub(crate) fn print_scene(&self) -> Scene {
        let mut settings = ExportSettings::new();
        if self.screen.size.width > self.screen.size.height {
            settings.set_width(PRINT_SIDE)
        } else {
            settings.set_height(PRINT_SIDE)
        }
        let mut scene = settings.apply(&self.still(), self.screen);
        scene.ground = Ground::LIGHT;
        scene
    }

    pub(crate) fn fragment(&self) -> String {
        link::encode(self.scene())
    }

    /// The fragment for the address bar, which stays bare on the first screen.
    pub(crate) fn address_fragment(&self) -> Option<String> {
        (self.presets.first_screen(self.scene().seed).as_ref() != Some(self.scene()))
            .then(|| self.fragment())
    }

    /// Whether what is showing is on the shelf.
    pub(crate) fn is_design(&self) -> bool {
        self.document.design().is_some()
    }
}
