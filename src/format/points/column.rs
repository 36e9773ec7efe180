//! The numbers that stand in one place of every record, and what they look like.

use std::collections::BTreeSet;

use super::number::PrintedNumber;

/// A column with no more different values than this may name a map or a colour.
const MOST_LABELS: usize = 64;
/// A column is a counter or a clock if it rises this many times as often as it falls. It falls where a run starts anew.
const RISES_FOR_EACH_FALL: usize = 50;
/// How many numbers are enough to show how they are all printed.
const SAMPLE: usize = 5000;

pub(super) struct Column {
    /// From the header, or from the word before each number. It is in lower case, and may be empty.
    pub name: String,
    pub values: Vec<f64>,
    /// Those of the first numbers.
    decimals: Vec<i32>,
    most_significant_digits: i32,
}

impl Column {
    pub fn new(name: &str) -> Self {
        Self {
            name: name.to_lowercase(),
            values: Vec::new(),
            decimals: Vec::new(),
            most_significant_digits: 0,
        }
    }

    pub fn push(&mut self, number: &PrintedNumber) {
        self.values.push(number.value);
        if self.decimals.len() < SAMPLE {
            self.decimals.push(number.decimals);
        }
        self.most_significant_digits = self.most_significant_digits.max(number.significant_digits);
    }

    /// How large the values are. The few that are far beyond the rest may be a distant start or stray talk, and do not
    /// count.
    pub fn magnitude(&self) -> f64 {
        const FAR_BEYOND: f64 = 3.0;
        let mut sizes: Vec<f64> = self.values.iter().take(SAMPLE).map(|v| v.abs()).collect();
        sizes.sort_by(f64::total_cmp);
        let usual = sizes[(sizes.len() - 1) * 99 / 100];
        sizes.retain(|&size| size <= FAR_BEYOND * usual);
        sizes.last().copied().unwrap_or(usual)
    }

    /// The worth of the last printed digit. A program prints either a fixed number of decimals or a fixed number of
    /// significant digits, and the coarser of the two accounts is the true one.
    pub fn resolution(&self) -> f64 {
        let magnitude = self.magnitude();
        if magnitude == 0.0 || self.has_at_most(1) {
            return 0.0;
        }
        // Some numbers end in zeros by chance, and stray talk may have more decimals. So neither extreme is taken.
        let mut decimals = self.decimals.clone();
        decimals.sort_unstable();
        let usual_decimals = decimals[decimals.len() * 9 / 10];
        // Values that were rounded up to a power of ten, as a fern's tip is to 10.0, have no digit more than the rest.
        let first_place = libm::log10(magnitude).ceil() - 1.0;
        let last_significant_place = first_place + 1.0 - f64::from(self.most_significant_digits);
        libm::pow(10.0, last_significant_place.max(-f64::from(usual_decimals)))
    }

    /// Whether it counts the points, or the time.
    pub fn is_counter(&self) -> bool {
        let rises = self.differences().filter(|&change| change > 0.0).count();
        let falls = self.differences().filter(|&change| change < 0.0).count();
        rises > self.values.len() / 2 && rises > RISES_FOR_EACH_FALL * falls
    }

    /// What a counter of whole numbers nearly always rises by.
    pub fn stride(&self) -> Option<f64> {
        let stride = self.differences().nth(self.values.len() / 2)?;
        let count = self.differences().filter(|&rise| rise == stride).count();
        let is_usual = count > self.values.len() * 9 / 10;
        (is_usual && stride > 0.0 && self.is_whole()).then_some(stride)
    }

    pub fn is_whole(&self) -> bool {
        self.values.iter().all(|value| value.fract() == 0.0)
    }

    /// Whether it has so few different values, each so often, that they may name maps or colours.
    pub fn is_label(&self) -> bool {
        self.has_at_most(MOST_LABELS.min(self.values.len() / 4))
    }

    /// Whether it has no more than so many different values.
    pub fn has_at_most(&self, count: usize) -> bool {
        let mut different = BTreeSet::new();
        for value in &self.values {
            // Adding zero turns −0 into 0.
            different.insert((value + 0.0).to_bits());
            if different.len() > count {
                return false;
            }
        }
        true
    }

    fn differences(&self) -> impl Iterator<Item = f64> {
        self.values.windows(2).map(|pair| pair[1] - pair[0])
    }
}
