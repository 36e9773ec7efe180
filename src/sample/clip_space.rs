//! The first screen's vertices: the chaos game's points, scaled into clip space.
//!
//! WebGL shows the square from -1 to 1 in x and y, stretched over the whole canvas. That is *clip space*. The fern has
//! coordinates of its own, with x from about -2.3 to 2.6 and y from 0 to 10.2, so each point is moved and scaled.

use super::view::Frame;
use crate::system::System;

/// `count` points of the attractor, in clip space.
pub fn clip_space_points(system: &System, frame: Frame, count: usize, seed: u64) -> Vec<[f32; 2]> {
    // What the canvas shows, in the fern's coordinates. It has the canvas's shape, so the fern is not distorted.
    let centre = frame.view.centre();
    let visible_height = frame.view.height();
    let visible_width = visible_height * f64::from(frame.width) / f64::from(frame.height);

    // Clip space is 2 wide and 2 high.
    let x_scale = 2.0 / visible_width;
    let y_scale = 2.0 / visible_height;

    let mut vertices = Vec::with_capacity(count);
    system.orbit(seed).play(count, |point| {
        let x = (point.x - centre.x) * x_scale;
        let y = (point.y - centre.y) * y_scale;
        vertices.push([x as f32, y as f32]);
    });
    vertices
}
