//! Robust statistics of a histogram: how dense its occupied cells typically are, and how much they vary.

/// A positive double's bits are its exponent and then its fraction, so its top bits count its logarithm in steps. With
/// three bits of the fraction, a bin is about an eighth of an *octave*, which is a factor of two.
const BINS_PER_OCTAVE: u32 = 8;
const BIN_SHIFT: u32 = FRACTION_BITS - BINS_PER_OCTAVE.ilog2();
pub(super) const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// The exponent bits of 1.0.
pub(super) const EXPONENT_BIAS: u32 = 1023;

/// What the occupied cells of a histogram are like, in log₂ of their sums.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LogDensity {
    /// The median, averaged with nearby percentiles so that it glides when the view changes, where it would jump.
    pub median: f64,
    /// Half the range of the middle two thirds. For a normal distribution that is the standard deviation, but unlike
    /// the standard deviation it ignores a blazing stem.
    pub spread: f64,
}

impl LogDensity {
    /// There must be fewer than 2¹⁶ cells.
    pub(super) fn of(cells: &[f64]) -> Self {
        let bins = LogBins::of(cells);
        let low = bins.mean_of_percentiles(17, 9);
        let high = bins.mean_of_percentiles(83, 9);
        Self {
            median: bins.mean_of_percentiles(50, 30),
            spread: (high - low) / 2.0,
        }
    }
}

/// The occupied cells, counted by their logarithms. Percentiles can be read off that, with no need to sort.
struct LogBins {
    /// Those that are not empty, in rising order.
    bins: Vec<LogBin>,
    total_count: f64,
}

struct LogBin {
    index: usize,
    count: f64,
}

impl LogBins {
    fn of(cells: &[f64]) -> Self {
        let mut counts = vec![0u16; 1 << (63 - BIN_SHIFT)];
        for &cell in cells {
            if cell > 0.0 {
                counts[(cell.to_bits() >> BIN_SHIFT) as usize] += 1;
            }
        }
        let mut bins = Vec::new();
        for (index, count) in counts.into_iter().enumerate() {
            if count > 0 {
                let count = f64::from(count);
                bins.push(LogBin { index, count });
            }
        }
        let total_count = bins.iter().map(|bin| bin.count).sum();
        Self { bins, total_count }
    }

    /// The mean of the percentiles that are within `reach` of `middle`.
    fn mean_of_percentiles(&self, middle: u32, reach: u32) -> f64 {
        let mut sum = 0.0;
        for per_cent in middle - reach..=middle + reach {
            sum += self.quantile(f64::from(per_cent) / 100.0);
        }
        sum / f64::from(2 * reach + 1)
    }

    /// The logarithm that this share of the cells lie below, interpolated within its bin. It is 0 if there are none.
    fn quantile(&self, share: f64) -> f64 {
        let mut cells_to_pass = share * self.total_count;
        for bin in &self.bins {
            if cells_to_pass <= bin.count {
                let position = bin.index as f64 + cells_to_pass / bin.count;
                return position / f64::from(BINS_PER_OCTAVE) - f64::from(EXPONENT_BIAS);
            }
            cells_to_pass -= bin.count;
        }
        0.0
    }
}
