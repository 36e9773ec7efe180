//! A fit's score: the intersection over union of the shape and the attractor.
//!
//! The attractor is drawn on the picture's pixels by a chaos game. Then both it and the shape are reduced to the coarse
//! grid, where a cell counts if any of its pixels does. Users' maps are scored on the mask, in the picture's frame. The
//! search has only the target, and does the same on that, in fit coordinates.

use kurbo::Affine;

use super::{game, grid::COARSE, mask::Mask, target::Target};
use crate::system::System;

/// The points of the chaos game.
const POINTS: usize = 1_000_000;

/// The score of maps in fit coordinates.
pub(super) fn on_target(target: &Target, maps: &[Affine], probabilities: &[f64]) -> f64 {
    let Target { coarse, fine, .. } = target;
    let mut pixels = vec![false; fine.grid.len()];
    for (point, _) in game::orbit(maps, probabilities).take(POINTS) {
        pixels[fine.grid.cell(point)] = true;
    }
    // The pixels of a small picture are larger than the coarse cells already.
    if fine.grid.scale < coarse.grid.scale {
        return intersection_over_union(&fine.lit, &pixels);
    }

    let mut cells = vec![false; coarse.grid.len()];
    for (pixel, &is_hit) in pixels.iter().enumerate() {
        if is_hit {
            cells[coarse.grid.cell(fine.grid.centre(pixel))] = true;
        }
    }
    intersection_over_union(&coarse.lit, &cells)
}

/// The score of a system in the picture's frame.
pub(super) fn on_mask(mask: &Mask, system: &System) -> f64 {
    let shape = reduced(mask, &mask.lit);
    let attractor = reduced(mask, &pixels_hit(mask, system));
    intersection_over_union(&shape, &attractor)
}

/// The pixels of the mask's picture that the points of a system fall in.
pub(super) fn pixels_hit(mask: &Mask, system: &System) -> Vec<bool> {
    let width = mask.width as f64;
    let height = mask.height as f64;
    let mut is_hit = vec![false; mask.lit.len()];
    for [x, y] in system.points(game::SEED).take(POINTS) {
        let column = x * height;
        let row = (1.0 - y) * height;
        if (0.0..width).contains(&column) && (0.0..height).contains(&row) {
            is_hit[row as usize * mask.width + column as usize] = true;
        }
    }
    is_hit
}

/// Pixels of the mask's picture, reduced to coarse cells that cover all of that picture.
fn reduced(mask: &Mask, pixels: &[bool]) -> Vec<bool> {
    let cells_a_pixel = COARSE as f64 / mask.bounds.size().max_side();
    let columns = cells_along(mask.width, mask.bounds.x0, cells_a_pixel);
    let rows = cells_along(mask.height, mask.bounds.y0, cells_a_pixel);
    let width = columns[mask.width - 1] + 1;
    let height = rows[mask.height - 1] + 1;

    let mut cells = vec![false; width * height];
    for (row, row_pixels) in rows.iter().zip(pixels.chunks(mask.width)) {
        for (column, &is_lit) in columns.iter().zip(row_pixels) {
            cells[row * width + column] |= is_lit;
        }
    }
    cells
}

/// The cell that holds the centre of each pixel along one axis. The cells line up with `shape_start`, and are counted
/// from the picture's edge.
fn cells_along(pixel_count: usize, shape_start: f64, cells_a_pixel: f64) -> Vec<usize> {
    let cell_at = |place: f64| ((place - shape_start) * cells_a_pixel).floor();
    (0..pixel_count)
        .map(|pixel| (cell_at(pixel as f64 + 0.5) - cell_at(0.0)) as usize)
        .collect()
}

/// Jaccard's index: 1 for equal sets, and 0 for sets with nothing in common.
fn intersection_over_union(one: &[bool], other: &[bool]) -> f64 {
    let mut intersection = 0;
    let mut union = 0;
    for (&in_one, &in_other) in one.iter().zip(other) {
        intersection += usize::from(in_one && in_other);
        union += usize::from(in_one || in_other);
    }
    intersection as f64 / union as f64
}
