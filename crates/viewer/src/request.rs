//! What the canvas should show.

use super::{
    camera::{Camera, Screen},
    player::{Dots, Fleeting},
};
use crate::{
    render::{Job, Sprite},
    scene::{Framing, Ground, Ink, Scene, Style},
};

/// The most pixels in a draft: a full HD screen's.
const DRAFT_PIXELS: f64 = 2.1e6;

/// Equal requests give equal pictures. Ink and ground are left out, since they can change without drawing again.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Request {
    /// At the canvas's size.
    pub scene: Scene,
    pub camera: Camera,
    /// Whether the view is the fitted one.
    fitted: bool,
    /// Which replay of Grow it belongs to.
    pub(super) replay: Option<u32>,
    /// The dots to draw, where the renderer does not make them.
    pub(super) given_dots: Option<Dots>,
    pub(super) fleeting: Option<Fleeting>,
}

impl Request {
    pub(super) fn new(
        mut scene: Scene,
        camera: Camera,
        (width, height): (u32, u32),
        fitted: bool,
    ) -> Self {
        (scene.width, scene.height, scene.ground, scene.name) =
            (width, height, Ground::DARK, String::new());
        scene.ink = if scene.is_coloured() {
            scene.ink
        } else {
            Ink::Green(0)
        };
        if scene.framing != Framing::Course {
            scene.framing = Framing::View(camera.view);
        }
        Self {
            scene,
            camera,
            fitted,
            replay: None,
            given_dots: None,
            fleeting: None,
        }
    }

    /// Whether it is the first screen, or as simple: the whole attractor, in one ink, in no more than 100,000 dots.
    /// Software WebGL is hundreds of times slower over points than the renderer is, so nothing else is drawn as points.
    pub(crate) fn suits_gl_points(&self) -> bool {
        let scene = &self.scene;
        let plain = scene.style == Style::Dots && scene.iters.is_none() && !scene.is_coloured();
        plain && self.fitted && self.dots() <= Scene::DEFAULT_DOTS
    }

    /// Whether it is a frame of a film or a lesson that is playing.
    pub(crate) fn is_in_motion(&self) -> bool {
        self.fleeting.is_some() || self.given_dots.is_some()
    }

    pub(crate) fn dots(&self) -> u64 {
        self.scene.points.unwrap_or(Scene::DEFAULT_DOTS)
    }

    pub(crate) fn sprite(&self) -> Sprite {
        let css_height = self.camera.size.height;
        let sprite = Sprite::suited_to(
            self.dots(),
            css_height,
            f64::from(self.scene.height) / css_height,
        );
        // The course's dots are solid.
        if self.scene.framing == Framing::Course {
            Sprite {
                opacity: 1.0,
                ..sprite
            }
        } else {
            sprite
        }
    }

    pub(super) fn job(&self, draft: bool) -> Job {
        let mut request = self.clone();
        if draft {
            let (scene, size) = (&mut request.scene, self.camera.size);
            let screen = Screen::new(
                size.width,
                size.height,
                f64::from(scene.height) / size.height,
            );
            let pixels = self.fleeting.map_or(DRAFT_PIXELS, Fleeting::pixels);
            if f64::from(scene.width) * f64::from(scene.height) > pixels {
                (scene.width, scene.height) = screen.pixels(pixels);
            }
            let samples = self.fleeting.map(Fleeting::samples);
            scene.points = match scene.style {
                Style::Dots => Some(
                    self.dots()
                        .min(samples.map_or(2 * Scene::DEFAULT_DOTS, |samples| samples / 4)),
                ),
                _ => samples.or(scene.points),
            };
        }
        request.scene.translucent =
            (self.scene.style == Style::Dots).then(|| request.sprite().numbers());
        Job {
            scene: request.scene,
            draft,
        }
    }

    /// Whether one gesture could lead from this request to the other.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let kind = |request: &Self| {
            (
                request.scene.style,
                request.scene.ink,
                request.camera.size,
                request.replay,
            )
        };
        kind(self) == kind(other)
    }

    /// Whether the two show the same shapes in the same places, so that one can stand in until the other is ready.
    pub(super) fn lines_up_with(&self, other: &Self) -> bool {
        let (one, another) = (&self.scene, &other.scene);
        self.is_like(other)
            && (self.camera, one.rows(), one.iters) == (other.camera, another.rows(), another.iters)
    }
}
