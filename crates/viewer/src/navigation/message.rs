//! What moves the view, other than a drag.

use kurbo::{Point, Vec2};

/// The zoom buttons magnify by this.
const BUTTON_ZOOM: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ViewMessage {
    /// Back to the whole.
    Fit,
    /// Magnifies by this factor, about the fractal's point nearest to the middle.
    Zoom(f64),
    /// Magnifies about a screen point, or about the fractal's own if one is near.
    ZoomAbout(Point, f64),
    /// One step in this direction on the screen.
    Pan(Vec2),
    /// From an empty view to the nearest part of the fractal.
    ToNearest,
    /// A click on the small map, in shares of its side.
    ClickMinimap(Point),
}

impl ViewMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match (name, value) {
            ("fit", _) => Self::Fit,
            ("zoom", "in") => Self::Zoom(BUTTON_ZOOM),
            ("zoom", _) => Self::Zoom(1.0 / BUTTON_ZOOM),
            ("to-nearest", _) => Self::ToNearest,
            _ => return None,
        })
    }
}
