//! The first screen's points: the chaos game, scaled into clip space.

use kurbo::Affine;

use super::{sampler::Sampler, source::Source, view::Frame};
use crate::system::System;

/// `count` points of the attractor as x, y, x, y, … in clip space, where the frame runs from -1 to 1 both ways.
pub(crate) fn clip_space_points(
    system: &System,
    frame: Frame,
    count: usize,
    seed: u64,
) -> Vec<f32> {
    // Move the view's centre to the origin, and then scale its edges to ±1.
    let visible = frame.visible();
    let to_clip_space = Affine::scale_non_uniform(1.0 / visible.x1, 1.0 / visible.y1)
        * frame.relative_from_system();

    // Each step picks a map by its probability and applies it: `system/orbit.rs` has that loop in its textbook form.
    // The sampler runs it for sixteen orbits at once.
    let mut vertices = Vec::new();
    Sampler::new(system)
        .walk(seed, 0)
        .points(count, to_clip_space, &mut vertices);
    vertices
}
