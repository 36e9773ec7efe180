//! A scene on a screen, to be moved about and played. The page and `<fern-view>` each have one.

use fern::{
    Framing, Ink, Scene, Style, View,
    internal::{SceneExt, Script, ViewExt},
};
use kurbo::Rect;

use crate::{
    document::Document,
    mode::Mode,
    navigation::{self, Camera, Gesture, Guide, Screen},
    notice::Notices,
    picture::{Request, Source},
};

/// All that decides what the canvas shows.
#[derive(Debug)]
pub struct Stage {
    pub(crate) document: Document,
    pub screen: Screen,
    pub mode: Mode,
    pub gesture: Gesture,
    pub(crate) guide: Guide,
    pub notices: Notices,
    /// What a fitted view holds, where that is not just the attractor: the editor's outlines, or a photo's shape.
    pub(crate) subject: Option<Rect>,
    /// Whether films wait to be started, for someone who has asked their system for less motion.
    pub(crate) prefers_stillness: bool,
    /// The scene whose film could not be made. It is not tried again.
    pub(crate) unplayable: Option<Scene>,
}

impl Stage {
    pub(crate) fn new(scene: Scene, screen: Screen) -> Self {
        Self {
            document: Document::new(scene),
            screen,
            mode: Mode::Still,
            gesture: Gesture::default(),
            guide: Guide::default(),
            notices: Notices::default(),
            subject: None,
            prefers_stillness: false,
            unplayable: None,
        }
    }

    pub fn scene(&self) -> &Scene {
        self.document.scene()
    }

    /// The canvas's size.
    pub fn pixels(&self) -> (u32, u32) {
        self.screen.pixels_for(self.scene().style)
    }

    /// A film that moves the camera comes before the scene's own framing.
    pub fn camera(&self) -> Camera {
        let size = self.screen.size;
        let aspect = size.aspect_ratio_width();
        let filmed = self.mode.player().and_then(|player| player.view(size));
        let view = match (filmed, self.scene().framing, self.subject) {
            (Some(view), ..) => view,
            (None, Framing::Fit, Some(subject)) => View::around(subject, aspect),
            _ => navigation::view(self.scene(), self.screen),
        };
        Camera { view, size }
    }

    /// The scene itself, or its film's present frame.
    pub(crate) fn still(&self) -> Scene {
        let mut scene = self.scene().clone();
        scene.set_script(None);
        if let Some(player) = self.mode.player() {
            player.pose.clone().apply_to(&mut scene);
            scene.framing = Framing::View(self.camera().view);
        }
        scene
    }

    /// The scene's own, except that a lesson has a colour for each map.
    pub fn ink(&self) -> Ink {
        if self.mode.is_lesson() {
            Ink::ByMap
        } else {
            self.scene().ink
        }
    }

    /// What the canvas should show.
    pub fn request(&self) -> Request {
        let mut scene = self.still();
        let mut source = Source::Renderer;
        match &self.mode {
            Mode::Still => {}
            Mode::Grow(growth) => {
                scene.points = Some(growth.count());
                source = Source::Replay(growth.serial());
            }
            Mode::Play(player) => {
                if let Some(dots) = &player.dots {
                    scene.style = Style::Dots;
                    scene.ink = self.ink();
                    scene.points = Some(dots.len() as u64);
                    source = Source::Given(dots.clone());
                } else if let Some(frame) = player.moving_frame() {
                    source = Source::Film(frame);
                }
            }
            Mode::Fit(run) => {
                if let Some(best) = run.best() {
                    scene.take_system(best.clone());
                    scene.put_dots_on_attractor();
                }
            }
        }
        let is_fitted = scene.framing == Framing::Fit && self.subject.is_none();
        Request::new(scene, self.camera(), self.pixels(), is_fitted, source)
    }

    /// How much larger than fitted the picture is. `None` where it is fitted, or where the figure would mean nothing.
    pub fn magnification(&self) -> Option<f64> {
        let is_playing = self.mode.player().is_some();
        match self.scene().script() {
            Some(Script::Dive) if is_playing => {
                navigation::magnification(&self.still(), self.camera())
            }
            Some(Script::Loop(_) | Script::Lesson(_)) if is_playing => None,
            _ => navigation::magnification(self.scene(), self.camera()),
        }
    }
}
