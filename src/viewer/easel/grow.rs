//! Grow: the chaos game replayed from (0, 0), dot by dot at first and then as a histogram without end.

use kurbo::Point;

use super::{job::Order, refinery::LONGEST_PASS};
use crate::{
    picture::{Layer, Pen, Stipple},
    scene::{Scene, Style},
    system::Orbit,
};

/// Points a second at the start, and later as a share of those already there.
const FIRST_RATE: f64 = 3.0;
const RATE: f64 = 0.9;

/// The replay's clock.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Growth {
    pub paused: bool,
    /// The style to return to when it is stopped.
    pub back_to: Style,
    /// Tells one replay from the next.
    pub(super) serial: u32,
    due: f64,
}

impl Growth {
    pub(in crate::viewer) fn new(back_to: Style) -> Self {
        Self { paused: false, back_to, serial: 0, due: 1.0 }
    }

    pub(in crate::viewer) fn again(self) -> Self {
        Self { paused: false, serial: self.serial.wrapping_add(1), due: 1.0, ..self }
    }

    /// Lets time pass, and returns how many points are due. That never runs far ahead of those `drawn`.
    pub(super) fn advance(&mut self, seconds: f64, drawn: u64) -> u64 {
        if !self.paused {
            self.due += seconds * FIRST_RATE.max(RATE * self.due);
        }
        self.due = self.due.min(drawn.saturating_add(LONGEST_PASS) as f64);
        self.due as u64
    }
}

/// The first points of one orbit.
#[derive(Debug)]
pub(super) struct Sprout {
    orbit: Orbit,
    points: Vec<(Point, usize)>,
}

impl Sprout {
    /// Beyond this many points the histogram takes over.
    pub(super) const MOST: u64 = 150_000;

    pub(super) fn new(scene: &Scene) -> Self {
        Self { orbit: Orbit::new(scene.system().choices(), Point::ZERO, scene.seed), points: vec![(Point::ZERO, 0)] }
    }

    /// Draws the first `count` points afresh, since they shrink as they multiply.
    pub(super) fn draw(&mut self, count: u64, order: &Order, layer: &mut Layer) {
        let more = (count as usize).saturating_sub(self.points.len());
        self.points.extend(self.orbit.by_ref().take(more));

        let (frame, css_height) = (order.frame(), order.camera.size.height);
        let ratio = f64::from(frame.height) / css_height;
        let mut pen = Pen::suited_to(count, css_height, ratio);
        pen.size = pen.size.max((7.0 * ratio / libm::pow(count as f64, 0.18)) as f32);

        let (mut stipple, half) = (Stipple::new(pen), frame.visible().size() / 2.0);
        for &(point, map) in &self.points {
            let offset = point - frame.centre();
            stipple.points.extend([(offset.x / half.width) as f32, (offset.y / half.height) as f32]);
            stipple.runs.push((map, 1));
        }
        layer.bytes.fill(0);
        stipple.stamp(layer);
    }
}
