//! From density to brightness.
//!
//! Densities span many powers of two, and differently in every system and view. So, like a camera, the renderer meters
//! the view first, and centres an S-shaped curve in log density on what it finds.

/// A double's top bits count its logarithm in steps. These many steps make a doubling.
const STEPS_AN_OCTAVE: usize = 64;
const STEP_SHIFT: u32 = 52 - STEPS_AN_OCTAVE.ilog2();
/// The tone table reaches this many doublings either side of the typical density.
const REACH: usize = 32;
/// Whatever was hit at all stays faintly visible.
const FLOOR: f64 = 0.05;

/// What the occupied cells of a histogram are like, in log₂ of their share of the samples.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reading {
    /// The median, averaged with nearby quantiles so that it glides when the view changes, where it would jump.
    pub median: f64,
    /// Half the range of the middle two thirds. Unlike a standard deviation, it ignores a blazing stem.
    pub spread: f64,
}

impl Reading {
    pub(crate) fn of(cells: &[f64]) -> Self {
        // Count the cells in bins of an eighth of an octave, and read the quantiles off the running total.
        const BIN_SHIFT: u32 = 49;
        let mut bins = vec![0u32; 1 << (63 - BIN_SHIFT)];
        cells.iter().filter(|&&cell| cell > 0.0).for_each(|cell| bins[(cell.to_bits() >> BIN_SHIFT) as usize] += 1);
        let occupied: u32 = bins.iter().sum();
        let bins: Vec<(usize, u32)> = bins.into_iter().enumerate().filter(|&(_, count)| count > 0).collect();
        let quantile = |share: f64| {
            let mut wanted = share * f64::from(occupied);
            for &(bin, count) in &bins {
                if wanted <= f64::from(count) {
                    return (bin as f64 + wanted / f64::from(count)) / 8.0 - 1023.0;
                }
                wanted -= f64::from(count);
            }
            0.0
        };
        let median = (20..=80).map(|per_cent| quantile(f64::from(per_cent) / 100.0)).sum::<f64>() / 61.0;
        Self { median, spread: (quantile(0.84) - quantile(0.16)) / 2.0 }
    }
}

/// The user's say in the tone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grade {
    /// In stops: each one doubles every density.
    pub exposure: f64,
    /// Above 1 lifts the faint parts.
    pub gamma: f64,
}

/// A table from density to brightness.
#[derive(Clone, Debug)]
pub(crate) struct Tone {
    levels: Vec<u16>,
    /// Takes a cell's sum to a multiple of the typical one.
    scale: f64,
}

impl Tone {
    /// Full brightness.
    pub(crate) const FULL: u32 = 4095;

    /// The tone for a histogram of `samples` samples.
    pub(crate) fn new(reading: Reading, grade: Grade, samples: f64) -> Self {
        // An even attractor has no range to show, so it is drawn bright rather than have its noise stretched.
        let width = 1.0 + 0.6 * reading.spread;
        let lift = 0.15 + 0.85 / (1.0 + reading.spread * reading.spread);
        let level = |step: usize| {
            let octave = (step / STEPS_AN_OCTAVE) as f64 - REACH as f64;
            let log = octave + libm::log2(1.0 + (step % STEPS_AN_OCTAVE) as f64 / STEPS_AN_OCTAVE as f64);
            let t = (log + grade.exposure) / width + lift;
            let curve = FLOOR + (1.0 - FLOOR) * (0.5 + 0.5 * t / (1.0 + t * t).sqrt());
            (libm::pow(curve, 1.0 / grade.gamma) * f64::from(Self::FULL)).round() as u16
        };
        let levels = (0..2 * REACH * STEPS_AN_OCTAVE).map(level).collect();
        Self { levels, scale: libm::pow(2.0, -reading.median) / samples.max(1.0) }
    }

    /// From 0 to [`Self::FULL`].
    #[inline(always)]
    pub(crate) fn level(&self, cell: f64) -> u32 {
        const FIRST_STEP: usize = (1023 - REACH) * STEPS_AN_OCTAVE;
        let step = (((cell * self.scale).to_bits() >> STEP_SHIFT) as usize).saturating_sub(FIRST_STEP);
        u32::from(self.levels[step.min(self.levels.len() - 1)]) * u32::from(cell > 0.0)
    }
}
