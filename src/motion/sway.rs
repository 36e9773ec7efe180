//! A plant in the wind. Each map rocks its copy about that copy's foot, so nothing comes loose. The rocking of a frond's
//! map adds up along the frond, which therefore bends.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Rect};

use super::{Movement, converging, settled_rows, with_affine};
use crate::{
    sample::View,
    scene::{Framing, Row, Scene},
    system::stretches,
};

/// In radians: how far the wind bends a tip, and how far a leaf flutters besides.
const BEND: f64 = 0.2;
const FLUTTER: f64 = 0.07;

#[derive(Debug)]
pub(super) struct Sway {
    rows: Vec<Row>,
    /// The lowest fixed point.
    foot: Point,
    size: f64,
    /// All that it ever reaches, or `None` if the view is fixed.
    bounds: Option<Rect>,
}

impl Sway {
    pub fn new(scene: &Scene) -> Self {
        let (survey, choices) = (scene.system().attractor(), scene.system().choices());
        let foot = choices
            .iter()
            .filter_map(|choice| choice.attracting_point)
            .min_by(|p, q| p.y.total_cmp(&q.y));
        let size = View::around(survey.bounds, 1.0).height();
        let mut sway = Self {
            rows: settled_rows(scene),
            foot: foot.unwrap_or(survey.start),
            size,
            bounds: None,
        };
        if scene.framing == Framing::Fit {
            let moments = (0..8).filter_map(|eighth| sway.maps(f64::from(eighth) / 8.0));
            sway.bounds = Some(moments.fold(survey.bounds, |all, scene| {
                all.union(scene.system().attractor().bounds)
            }));
        }
        sway
    }
}

impl Movement for Sway {
    fn maps(&self, time: f64) -> Option<Scene> {
        let rocked = |row: &Row| {
            let affine = row.map.affine();
            let ((most, least), joint) = (stretches(affine), affine * self.foot);
            // A stem stands firm. Smaller copies rock further, and a gust reaches each at its own moment.
            let freedom = if least < 0.15 * most {
                0.0
            } else {
                (1.0 - most).max(0.0)
            };
            let delay = 3.0 * (joint - self.foot).length() / self.size + affine.as_coeffs()[1];
            let wave = |beats: f64| libm::sin(beats * (TAU * time - delay));
            let angle =
                freedom * (BEND * (wave(1.0) + 0.25 * wave(2.0)) + FLUTTER * freedom * wave(3.0));
            let (sin, cos) = libm::sincos(angle);
            let turn = Affine::new([cos, sin, -sin, cos, 0.0, 0.0]);
            with_affine(row, turn.with_translation(joint - turn * joint) * affine)
        };
        converging(self.rows.iter().map(rocked).collect(), self.foot)
    }

    fn view(&self, _: f64, aspect: f64) -> Option<View> {
        self.bounds.map(|bounds| View::around(bounds, aspect))
    }
}
