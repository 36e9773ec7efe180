//! What is in view, and what the pointer does to it.

use kurbo::{Point, Vec2};

use super::{Action, Camera, Run, Tab, Viewer, camera::Motion, editor::Grip};
use crate::{
    sample::View,
    scene::{Framing, Style},
};

/// The most pixels in a canvas: a 5K screen and more for dots, and a 4K one where each pixel needs memory of its own.
const MOST_PIXELS_OF_DOTS: f64 = 19e6;
const MOST_PIXELS: f64 = 8.4e6;
/// Zooming out stops when the attractor is this many times smaller than fitted.
const FARTHEST: f64 = 64.0;

impl Viewer {
    /// The canvas's size.
    pub(crate) fn pixels(&self) -> (u32, u32) {
        self.screen.pixels(if self.scene.style == Style::Dots { MOST_PIXELS_OF_DOTS } else { MOST_PIXELS })
    }

    pub(crate) fn camera(&self) -> Camera {
        let (width, height) = self.pixels();
        let view = match self.scene.framing {
            Framing::Fit if self.shows(Tab::Edit) => self.editor.view(self.screen),
            // An edit can move the limit of precision.
            Framing::View(view) => view.at_least(View::least_height(self.scene.system())),
            _ => self.scene.frame(width, height).view,
        };
        Camera { view, size: self.screen.size }
    }

    fn fitted_height(&self) -> f64 {
        View::around(self.scene.system().survey().bounds, self.screen.size.aspect_ratio_width()).height()
    }

    /// How much larger than fitted the picture is, once it has been moved.
    pub(crate) fn magnification(&self) -> Option<f64> {
        (self.scene.framing != Framing::Fit).then(|| self.fitted_height() / self.camera().view.height())
    }

    pub(super) fn at_limit(&self) -> bool {
        self.camera().view.height() <= View::least_height(self.scene.system())
    }

    fn steer(&mut self, motion: Motion) {
        let camera = self.camera();
        let farthest = (self.fitted_height() * FARTHEST).max(camera.view.height());
        if let Some(view) = camera.after(motion, View::least_height(self.scene.system())..=farthest) {
            self.change(Some(Run::View), |scene| scene.framing = Framing::View(view));
        }
    }

    /// Magnifies about a screen point.
    pub(crate) fn zoom(&mut self, about: Point, zoom: f64) {
        if !self.editor.is_dragging() {
            self.steer(Motion { from: about, to: about, zoom });
        }
    }

    /// Looks further in a direction on the screen.
    pub(super) fn pan(&mut self, direction: Vec2) {
        let to = self.camera().middle();
        self.steer(Motion { from: to + direction * self.screen.size.min_side() / 10.0, to, zoom: 1.0 });
    }

    /// A pointer goes down, perhaps on one of the editor's handles.
    pub(crate) fn press(&mut self, id: i32, at: Point, finger: bool, handle: Option<Grip>) {
        // A second finger turns whatever the first began into a pinch.
        self.cancel_drag();
        self.end_run();
        let grip = handle.or_else(|| self.map_under(at, finger));
        self.gesture.press(
            id,
            at,
            if finger {
                12.0
            } else if grip.is_some() {
                2.0
            } else {
                6.0
            },
        );
        if let Some(grip) = grip.filter(|_| self.gesture.pointers() == 1) {
            self.begin_drag(grip, at);
        }
    }

    pub(crate) fn is_pressed(&self) -> bool {
        self.gesture.pointers() > 0
    }

    pub(crate) fn is_panning(&self) -> bool {
        self.is_pressed() && self.gesture.dragged
    }

    pub(crate) fn drag(&mut self, id: i32, to: Point) {
        match self.gesture.drag(id, to) {
            Some(motion) if self.editor.is_dragging() => self.drag_map(motion.to),
            Some(motion) => self.steer(motion),
            None => {}
        }
    }

    pub(crate) fn release(&mut self, id: i32) {
        let was_pressed = self.is_pressed();
        self.gesture.release(id);
        if was_pressed && !self.is_pressed() {
            self.editor.end_drag();
            self.end_run();
        }
    }

    /// A finger that rests on the picture right clicks too, and has then not clicked.
    pub(crate) fn right_click(&mut self) {
        self.gesture.dragged = true;
        self.act(Action::NextGreen);
    }

    /// The browser's click, which it also reports at the end of a drag.
    pub(crate) fn click(&mut self) {
        if !std::mem::take(&mut self.gesture.dragged) && self.click_swaps() {
            self.act(Action::Swap);
        }
    }
}
