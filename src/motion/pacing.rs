//! Slows a morph down where its picture changes most.
//!
//! This is like tracing a curve by its arc length. The morph is cut at evenly spaced keyframes, and each interval gets
//! time for how far the attractor's points move on the screen in it.

use kurbo::Vec2;

use crate::{
    sample::View,
    scene::Scene,
    system::{Choice, Orbit},
};

/// How many points of the attractor are followed.
const MARKERS: usize = 256;
/// Gives every interval some time, even if nothing moves at all.
const LEAST_DURATION: f64 = 1e-9;

#[derive(Debug)]
pub(super) struct Pacing {
    /// When each keyframe is reached, from 0 to 1.
    times: Vec<f64>,
}

impl Pacing {
    /// There must be at least two keyframes, and all must list their maps in the same order.
    pub fn new(keyframes: &[Scene]) -> Self {
        let markers: Vec<Vec<Vec2>> = keyframes.iter().map(markers).collect();
        let distances: Vec<f64> = markers
            .windows(2)
            .map(|pair| distance_moved(&pair[0], &pair[1]))
            .collect();

        // Half of the time is shared evenly, so that colours and weights keep changing at a fair pace too.
        let even_part = distances.iter().sum::<f64>() / distances.len() as f64 + LEAST_DURATION;
        let mut times = vec![0.0];
        let mut elapsed = 0.0;
        for distance in distances {
            elapsed += distance;
            elapsed += even_part;
            times.push(elapsed);
        }
        for time in &mut times {
            *time /= elapsed;
        }
        Self { times }
    }

    /// How far the morph has come at a time. Both are from 0 to 1.
    pub fn share_at(&self, time: f64) -> f64 {
        let intervals = self.times.len() - 1;
        let keyframes_reached = self.times.partition_point(|&reached| reached <= time);
        let interval = keyframes_reached.clamp(1, intervals) - 1;
        let start = self.times[interval];
        let end = self.times[interval + 1];
        (interval as f64 + (time - start) / (end - start)) / intervals as f64
    }
}

/// Some points of a scene's attractor, from the middle of the screen and in heights of it.
///
/// Every map is chosen equally often, and always with the same seed. So each marker has the same address in every
/// keyframe, and can be followed from one to the next.
fn markers(scene: &Scene) -> Vec<Vec2> {
    let mut choices = Vec::new();
    for (index, row) in scene.rows().iter().enumerate() {
        choices.push(Choice {
            index,
            affine: row.map.affine(),
            probability: 1.0,
            next_state: 0,
            attracting_point: row.map.attracting_point(),
        });
    }
    let view = View::around(scene.system().attractor().bounds, 1.0);
    Orbit::new(&choices, view.centre(), 0)
        .take(MARKERS)
        .map(|(point, _)| (point - view.centre()) / view.height())
        .collect()
}

/// The distance that all the markers move together. None counts for more than the screen's height.
fn distance_moved(before: &[Vec2], after: &[Vec2]) -> f64 {
    let pairs = before.iter().zip(after);
    pairs.map(|(&p, &q)| (p - q).length().min(1.0)).sum()
}
