//! A finished picture. `png.rs`, `tga.rs` and `gif.rs` write it to files.

use super::{compositor::Compositor, layer::Layer};
use crate::{sample::SearchOutcome, scene::Scene};

/// A finished layer, and how the search for the copies in its view went.
#[derive(Clone, Debug)]
pub struct Rendering {
    /// The pixels.
    pub layer: Layer,
    /// Whether they may lack something.
    pub search: SearchOutcome,
}

/// A drawn scene.
#[derive(Clone, Debug)]
pub struct Image {
    pub(super) scene: Scene,
    pub(super) layer: Layer,
    search: SearchOutcome,
    pub(super) compositor: Compositor,
}

impl Image {
    pub(crate) fn new(scene: Scene, Rendering { layer, search }: Rendering) -> Self {
        Self {
            compositor: Compositor::new(scene.ink.on(scene.ground), scene.ground),
            scene,
            layer,
            search,
        }
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.layer.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.layer.height
    }

    /// Red, green, blue and alpha of the pixel `x` from the left and `y` from the top. `None` outside the image.
    /// [`Self::to_rgba`] is the quicker way to all of them.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 4]> {
        if x >= self.width() || y >= self.height() {
            return None;
        }
        Some(self.compositor.pixel(&self.layer, x, y))
    }

    /// Four bytes a pixel (red, green, blue, and alpha that is not premultiplied), top row first.
    pub fn to_rgba(&self) -> Vec<u8> {
        self.compositor.rgba(&self.layer)
    }

    /// Whether nothing but ground shows.
    pub fn is_blank(&self) -> bool {
        self.layer.blank
    }

    /// Whether the search for what lies in a zoomed view ran out of budget, so that the picture may lack something.
    pub fn is_incomplete(&self) -> bool {
        self.search.ran_out(self.layer.blank)
    }
}
