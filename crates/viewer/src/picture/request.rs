//! What the canvas should show.

use fern::{
    Framing, Ground, Ink, Scene, Style,
    internal::{DEFAULT_DOTS, Job, SceneExt, Sprite},
};

use crate::{
    dot::Dots,
    film::MovingFrame,
    navigation::{Camera, Screen},
};

/// The most pixels in a draft: a full HD screen's.
const DRAFT_PIXELS: f64 = 2.1e6;
/// The most dots in a draft.
const DRAFT_DOTS: u64 = 2 * DEFAULT_DOTS;
/// A translucent dot costs about as much as this many smooth samples.
const SAMPLES_PER_DOT: u64 = 4;

/// Where a picture's points come from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Source {
    Renderer,
    /// The renderer, for a frame that is on the screen only for a moment.
    Film(MovingFrame),
    /// The replay of Grow that has this serial.
    Replay(u32),
    /// The lesson, which works out each dot itself.
    Given(Dots),
}

/// What Grow and films need to know of the picture on the screen, so as not to run ahead of the machine.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pace {
    pub(crate) dots: u64,
    pub(crate) frame: Option<MovingFrame>,
}

/// Equal requests give equal pictures. Ink and ground are left out, since they can change without drawing again.
#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    /// At the canvas's size.
    pub scene: Scene,
    pub camera: Camera,
    /// Whether the view is the one that just holds the attractor.
    is_fitted: bool,
    pub(super) source: Source,
}

impl Request {
    pub(crate) fn new(
        mut scene: Scene,
        camera: Camera,
        (width, height): (u32, u32),
        is_fitted: bool,
        source: Source,
    ) -> Self {
        scene.width = width;
        scene.height = height;
        if scene.framing != Framing::Course {
            scene.framing = Framing::View(camera.view);
        }
        // What makes no difference to the drawing is made the same in all requests.
        scene.name.clear();
        scene.ground = Ground::DARK;
        if !scene.is_coloured() {
            scene.ink = Ink::Green(0);
        }
        Self {
            scene,
            camera,
            is_fitted,
            source,
        }
    }

    /// Whether it is the first screen, or as simple: the whole attractor, in one ink, in no more than 100,000 dots.
    /// Software WebGL is hundreds of times slower over points than the renderer is, so nothing else is drawn as points.
    pub fn suits_gl_points(&self) -> bool {
        let scene = &self.scene;
        let is_plain =
            scene.style == Style::Dots && scene.steps_per_dot().is_none() && !scene.is_coloured();
        is_plain && self.is_fitted && self.dots() <= DEFAULT_DOTS
    }

    /// Whether it is a frame of a playing film, or of a lesson.
    pub fn is_in_motion(&self) -> bool {
        matches!(self.source, Source::Film(_) | Source::Given(_))
    }

    pub fn dots(&self) -> u64 {
        self.scene.dots()
    }

    pub fn pace(&self) -> Pace {
        Pace {
            dots: self.dots(),
            frame: self.moving_frame(),
        }
    }

    /// How each dot looks.
    pub fn sprite(&self) -> Sprite {
        let mut sprite =
            Sprite::suited_to(self.dots(), self.camera.size.height, self.pixel_ratio());
        // The course's dots are solid.
        if self.scene.framing == Framing::Course {
            sprite.opacity = 1.0;
        }
        sprite
    }

    /// The canvas's pixels to a CSS pixel.
    pub(super) fn pixel_ratio(&self) -> f64 {
        f64::from(self.scene.height) / self.camera.size.height
    }

    /// The renderer's job: the exact picture, or a `draft` of it.
    pub(super) fn job(&self, draft: bool) -> Job {
        let mut request = if draft {
            self.cheapened()
        } else {
            self.clone()
        };
        let has_dots = self.scene.style == Style::Dots;
        request.scene.translucent = has_dots.then(|| request.sprite().numbers());
        Job {
            pixel_size: f64::from(self.scene.height) / f64::from(request.scene.height),
            scene: request.scene,
            draft,
        }
    }

    /// Whether one gesture could lead from this request to the other.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.scene.style == other.scene.style
            && self.scene.ink == other.scene.ink
            && self.camera.size == other.camera.size
            && self.replay() == other.replay()
    }

    /// Whether the two show the same shapes in the same places, so that one can stand in until the other is ready.
    pub(super) fn lines_up_with(&self, other: &Self) -> bool {
        self.is_like(other)
            && self.camera == other.camera
            && self.scene.has_system_of(&other.scene)
            && self.scene.iters == other.scene.iters
    }

    /// Which replay of Grow it belongs to.
    pub(super) fn replay(&self) -> Option<u32> {
        match self.source {
            Source::Replay(serial) => Some(serial),
            _ => None,
        }
    }

    fn moving_frame(&self) -> Option<MovingFrame> {
        match self.source {
            Source::Film(frame) => Some(frame),
            _ => None,
        }
    }

    /// With no more pixels and points than a draft may have. A film's frame has a budget of its own.
    fn cheapened(&self) -> Self {
        let mut draft = self.clone();
        let frame = self.moving_frame();

        let most_pixels = frame.map_or(DRAFT_PIXELS, MovingFrame::pixels);
        if f64::from(self.scene.width) * f64::from(self.scene.height) > most_pixels {
            let size = self.camera.size;
            let screen = Screen::new(size.width, size.height, self.pixel_ratio());
            (draft.scene.width, draft.scene.height) = screen.pixels(most_pixels);
        }

        if self.scene.style == Style::Dots {
            let most_dots = frame.map_or(DRAFT_DOTS, |frame| frame.samples() / SAMPLES_PER_DOT);
            draft.scene.points = Some(self.dots().min(most_dots));
        } else if let Some(frame) = frame {
            draft.scene.points = Some(frame.samples());
        }
        draft
    }
}
