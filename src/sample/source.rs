//! Anything that makes points of the attractor, and the two forms that they are wanted in: coordinates and grid cells.

use kurbo::{Affine, Vec2};

use super::{
    sink::{CellSink, CoordinateSink, Sink},
    vector::LANES,
    window::Window,
};

/// Points made at a time, which is few enough to stay in the first-level cache.
pub(super) const POINT_BLOCK: usize = 2048;
/// Cells found before any is visited. Visiting each at once is slower, as every load then waits for unknown stores.
const CELL_BLOCK: usize = 256;

/// Stems and edges often lie exactly between two cells. A nudge by this much stops rounding from splitting them.
pub(crate) const NUDGE: f64 = 1.0 / 512.0;

/// Orbits under way, or a stored cloud. Each `transform` starts from the system's coordinates.
pub(crate) trait PointSource {
    /// Fills `sink` with the next points, each taken through `transform`.
    fn fill(&mut self, transform: Affine, sink: impl Sink);

    /// The next `count` points, each taken through `transform`.
    fn points(&mut self, count: usize, transform: Affine) -> Vec<[f32; 2]> {
        // Points come in whole batches, so a few too many are made.
        let mut points = vec![[0.0; 2]; count.next_multiple_of(LANES)];
        for block in points.chunks_mut(POINT_BLOCK) {
            let (coordinates, _) = block.as_flattened_mut().as_chunks_mut();
            self.fill(transform, CoordinateSink { coordinates });
        }
        points.truncate(count);
        points
    }

    /// Takes the next `count` points through `transform`, and calls `visit` with the cell of `window` that each falls
    /// in. For a point outside the window, that is one of the spare cells.
    #[inline]
    fn visit_cells(
        &mut self,
        count: usize,
        transform: Affine,
        window: Window,
        mut visit: impl FnMut(usize),
    ) {
        let transform = transform.then_translate(Vec2::new(NUDGE, NUDGE));
        let mut block = [[0; LANES]; CELL_BLOCK / LANES];
        for done in (0..count).step_by(CELL_BLOCK) {
            let length = CELL_BLOCK.min(count - done);
            let cells = &mut block[..length.div_ceil(LANES)];
            self.fill(transform, CellSink { window, cells });

            // The loop is unrolled by four, since its own upkeep is otherwise a third of the work.
            let (fours, rest) = block.as_flattened()[..length].as_chunks();
            for &[first, second, third, fourth] in fours {
                visit(first as usize);
                visit(second as usize);
                visit(third as usize);
                visit(fourth as usize);
            }
            for &cell in rest {
                visit(cell as usize);
            }
        }
    }
}
