//! A plant in the wind.
//!
//! Each map rocks its copy about that copy's foot, so nothing comes loose. The rocking of a frond's map adds up along
//! the frond, which therefore bends. The constants only set how it looks.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Rect};

use super::{
    movement::Movement,
    rows::{converging, explicit_rows, with_affine},
};
use crate::{
    sample::View,
    scene::{Framing, Row, Scene},
    system::{Rule, System, stretches},
};

/// How far the wind bends a tip, and how far a leaf flutters besides, in radians.
const BEND: f64 = 0.2;
const FLUTTER: f64 = 0.07;
/// The strength of the bending's second harmonic, which makes it less even than a pendulum's.
const OVERTONE: f64 = 0.25;
/// The phase by which a gust lags after crossing the whole plant, in radians.
const GUST_LAG: f64 = 3.0;
/// A copy that is thinner than this, for its length, is a stem.
const STEM_THINNESS: f64 = 0.15;
/// The view is fitted to the plant at this many moments of the loop.
const MOMENTS: u32 = 8;

#[derive(Debug)]
pub(super) struct Sway {
    rows: Vec<Row>,
    rule: Rule,
    /// Where the plant stands.
    foot: Point,
    size: f64,
    /// All that it ever reaches, or `None` if the view is fixed.
    bounds: Option<Rect>,
}

impl Sway {
    pub fn new(scene: &Scene) -> Self {
        let at_rest = scene.system().attractor().bounds;
        let mut sway = Self {
            rows: explicit_rows(scene),
            rule: scene.system().rule().clone(),
            foot: lowest_fixed_point(scene.system()),
            size: View::around(at_rest, 1.0).height(),
            bounds: None,
        };
        if scene.framing == Framing::Fit {
            sway.bounds = Some(sway.swept_bounds(at_rest));
        }
        sway
    }

    fn swept_bounds(&self, at_rest: Rect) -> Rect {
        let mut bounds = at_rest;
        for moment in 0..MOMENTS {
            if let Some(scene) = self.maps(f64::from(moment) / f64::from(MOMENTS)) {
                bounds = bounds.union(scene.system().attractor().bounds);
            }
        }
        bounds
    }

    /// The map, with its copy turned about the joint where that stands on the plant.
    fn rocked(&self, map: Affine, time: f64) -> Affine {
        let joint = map * self.foot;
        // A gust reaches each joint at its own moment. Adding the coefficient c, which differs between a left leaf and
        // a right one, keeps those that share a joint out of step.
        let [_, c, ..] = map.as_coeffs();
        let delay = GUST_LAG * (joint - self.foot).length() / self.size + c;
        // Each wave has a whole number of cycles, so that the film loops.
        let wave = |cycles: f64| libm::sin(cycles * (TAU * time - delay));

        let freedom = freedom(map);
        let bending = BEND * (wave(1.0) + OVERTONE * wave(2.0));
        let fluttering = FLUTTER * freedom * wave(3.0);
        let (sin, cos) = libm::sincos(freedom * (bending + fluttering));
        let turn = Affine::new([cos, sin, -sin, cos, 0.0, 0.0]);
        turn.with_translation(joint - turn * joint) * map
    }
}

impl Movement for Sway {
    fn maps(&self, time: f64) -> Option<Scene> {
        let rocked = |row: &Row| with_affine(row, self.rocked(row.map.affine(), time));
        converging(
            self.rows.iter().map(rocked).collect(),
            &self.rule,
            self.foot,
        )
    }

    fn view(&self, _time: f64, aspect: f64) -> Option<View> {
        self.bounds.map(|bounds| View::around(bounds, aspect))
    }
}

fn lowest_fixed_point(system: &System) -> Point {
    let choices = system.choices().iter();
    let fixed_points = choices.filter_map(|choice| choice.attracting_point);
    let lowest = fixed_points.min_by(|p, q| p.y.total_cmp(&q.y));
    lowest.unwrap_or(system.attractor().start)
}

/// How freely a map's copy rocks, from 0 to 1. A stem stands firm. A map that shrinks by s has its turn repeated about
/// 1 / (1 − s) times along its frond, so with a freedom of 1 − s every tip bends about as far.
fn freedom(map: Affine) -> f64 {
    let (most, least) = stretches(map);
    if least < STEM_THINNESS * most {
        0.0
    } else {
        (1.0 - most).max(0.0)
    }
}
