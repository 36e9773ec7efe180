//! From density to brightness.
//!
//! Densities span many powers of two, and differently in every system and view. So, like a camera, the renderer meters
//! the view first, and centres an S-shaped curve in log density on what it finds.

use super::meter::LogDensity;
use crate::scene::Scene;

/// A double's top bits count its logarithm in steps. These many steps make a doubling.
const STEPS_AN_OCTAVE: usize = 64;
const STEP_SHIFT: u32 = 52 - STEPS_AN_OCTAVE.ilog2();
/// The tone table reaches this many doublings either side of the typical density.
const REACH: usize = 48;
const STEPS: usize = 2 * REACH * STEPS_AN_OCTAVE;
const HIT: u32 = 1 << 16;
/// Whatever was hit at all stays faintly visible.
const FLOOR: f64 = 0.05;

/// A table from density to brightness.
#[derive(Clone, Debug)]
pub(super) struct ToneMap {
    /// The first entry is for an empty cell. All the others have [`HIT`] added, so one sum gives level and count.
    levels: Box<[u32; STEPS]>,
    /// Takes a cell's sum to a multiple of the typical one.
    scale: f64,
}

impl ToneMap {
    /// Full brightness.
    const FULL: u32 = 4095;

    /// For cells whose sums are like `density`, with the scene's exposure and gamma.
    pub(super) fn new(density: LogDensity, scene: &Scene) -> Self {
        // An even attractor has no range to show, so it is drawn bright rather than have its noise stretched.
        let width = 1.0 + 0.6 * density.spread;
        let lift = 0.15 + 0.85 / (1.0 + density.spread * density.spread);
        let logs: [f64; STEPS_AN_OCTAVE] =
            std::array::from_fn(|step| libm::log2(1.0 + step as f64 / STEPS_AN_OCTAVE as f64));
        let level = |step: usize| {
            let log = (step / STEPS_AN_OCTAVE) as f64 - REACH as f64 + logs[step % STEPS_AN_OCTAVE];
            let t = (log + scene.exposure) / width + lift;
            let curve = FLOOR + (1.0 - FLOOR) * (0.5 + 0.5 * t / (1.0 + t * t).sqrt());
            let curve = if scene.gamma == 1.0 {
                curve
            } else {
                libm::pow(curve, 1.0 / scene.gamma)
            };
            if step == 0 {
                0
            } else {
                HIT + (curve * f64::from(Self::FULL) + 0.5) as u32
            }
        };
        let levels = Box::new(std::array::from_fn(level));
        Self {
            levels,
            scale: libm::pow(2.0, -density.median),
        }
    }

    /// A sample's weight as cells must sum it: as a multiple of the typical cell, and never too faint for the table.
    pub(super) fn relative(&self, weight: f64) -> f64 {
        (weight * self.scale).clamp(2.0 / (1u64 << REACH) as f64, 1e100)
    }

    #[inline(always)]
    fn level(&self, cell: f64) -> u32 {
        const FIRST_STEP: usize = (1023 - REACH) * STEPS_AN_OCTAVE;
        self.levels[((cell.to_bits() >> STEP_SHIFT) as usize)
            .saturating_sub(FIRST_STEP)
            .min(STEPS - 1)]
    }

    /// Tones one row of pixels from its `GRID` rows of cells.
    pub(super) fn plain_row<const GRID: usize>(&self, cells: &[f64], out: &mut [u8]) {
        let (lower, upper) = (
            cells[..GRID * out.len()].as_chunks::<GRID>().0,
            cells[GRID * (GRID - 1) * out.len()..].as_chunks::<GRID>().0,
        );
        for ((pixel, lower), upper) in out.iter_mut().zip(lower).zip(upper) {
            let four = [lower[0], lower[GRID - 1], upper[0], upper[GRID - 1]];
            if four[0].to_bits() | four[1].to_bits() | four[2].to_bits() | four[3].to_bits() != 0 {
                *pixel = coverage(
                    self.level(four[0])
                        + self.level(four[1])
                        + self.level(four[2])
                        + self.level(four[3]),
                );
            }
        }
    }

    /// The same for cells with colours. A pixel's colour is the mean of its cells', each counting by its brightness.
    pub(super) fn coloured_row<const GRID: usize>(&self, cells: &[[f32; 4]], out: &mut [[u8; 4]]) {
        let (lower, upper) = (
            cells[..GRID * out.len()].as_chunks::<GRID>().0,
            cells[GRID * (GRID - 1) * out.len()..].as_chunks::<GRID>().0,
        );
        for ((pixel, lower), upper) in out.iter_mut().zip(lower).zip(upper) {
            let four = [lower[0], lower[GRID - 1], upper[0], upper[GRID - 1]];
            if four[0][0].to_bits()
                | four[1][0].to_bits()
                | four[2][0].to_bits()
                | four[3][0].to_bits()
                == 0
            {
                continue;
            }
            let (mut levels, mut sums) = (0, [0.0; 4]);
            for cell in four {
                let level = self.level(cell[0].into());
                let share = f32::from(level as u16) / (cell[0] + 1e-30);
                (levels, sums) = (
                    levels + level,
                    [0, 1, 2, 3].map(|part| sums[part] + cell[part] * share),
                );
            }
            let scale = 1.0 / sums[0];
            let channel = |sum: f32| (sum * scale + 0.5) as u8;
            *pixel = [
                channel(sums[1]),
                channel(sums[2]),
                channel(sums[3]),
                coverage(levels),
            ];
        }
    }
}

/// A pixel's coverage, from the sum of its four cells' levels.
#[inline(always)]
fn coverage(levels: u32) -> u8 {
    // A plain mean would leave hairlines faint, so a partly hit pixel gains √(4 / hit), here in 256ths.
    const FULL: u32 = ToneMap::FULL * 4 * 256;
    ((levels % HIT * [0, 512, 362, 296, 256][(levels / HIT) as usize] * 255 + FULL / 2) / FULL)
        as u8
}
