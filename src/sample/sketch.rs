//! A tiny picture of what a search has found, by which two searches can be compared.

use kurbo::{Affine, Vec2};

use super::{
    piece::Piece, sink::SPARE_CELLS, source::PointSource, supply::Supply, vector::LANES,
    view::Frame, window::Window,
};
use crate::system::System;

/// So few cells get so many samples that the sketch's own noise is small.
const GRID: Window = Window::at_origin(12, 12);
const SAMPLES: f64 = 300_000.0;

#[derive(Clone, Debug, Default)]
pub(super) struct Sketch {
    /// Each cell's share of all the light. In a blank sketch these are NaN, so it is never close to another.
    light: Vec<f64>,
}

impl Sketch {
    /// Draws `pieces`, which are in relative coordinates, toned about as the real picture will be.
    pub(super) fn of(system: &System, frame: Frame, pieces: &[Piece]) -> Self {
        let densities = histogram(system, frame, pieces);

        // Reinhard's tone curve, d / (d + median), is an S-shaped curve in log density, as the real one is.
        let median = median_of_positive(&densities);
        let mut light: Vec<f64> = densities.iter().map(|d| d / (d + median)).collect();
        let total: f64 = light.iter().sum();
        for cell in &mut light {
            *cell /= total;
        }
        Self { light }
    }

    /// The total variation distance: the share of the light that would have to move to make the other sketch.
    pub(super) fn distance_to(&self, other: &Self) -> f64 {
        let mut difference = 0.0;
        for (own, others) in self.light.iter().zip(&other.light) {
            difference += (own - others).abs();
        }
        // What leaves one cell arrives in another, and so was counted twice.
        difference / 2.0
    }
}

/// The weight that falls in each cell.
fn histogram(system: &System, frame: Frame, pieces: &[Piece]) -> Vec<f64> {
    let visible = frame.visible().size();
    let grid = GRID.rect().size();
    let cells_from_relative =
        Affine::scale_non_uniform(grid.width / visible.width, grid.height / visible.height)
            .with_translation(Vec2::new(grid.width, grid.height) / 2.0);

    // Faint pieces show too, so samples go by the fourth root of the weight.
    let priority = |piece: &Piece| piece.weight.sqrt().sqrt();
    let samples_per_priority = SAMPLES / pieces.iter().map(priority).sum::<f64>();

    let supply = Supply::new(system);
    let mut stream = supply.stream(0, 0);
    let mut densities = vec![0.0; GRID.cells() + SPARE_CELLS];
    for piece in pieces {
        let samples_due = (priority(piece) * samples_per_priority) as usize;
        let samples = (samples_due + 1).next_multiple_of(LANES);
        let sample_weight = piece.weight / samples as f64;
        stream.in_state(piece.state()).visit_cells(
            samples,
            cells_from_relative * piece.affine,
            GRID,
            |cell| {
                densities[cell] += sample_weight;
            },
        );
    }
    densities.truncate(GRID.cells());
    densities
}

/// 0 if there are none.
fn median_of_positive(values: &[f64]) -> f64 {
    let mut positive = values.to_vec();
    positive.retain(|&value| value > 0.0);
    positive.sort_by(f64::total_cmp);
    positive.get(positive.len() / 2).copied().unwrap_or(0.0)
}
