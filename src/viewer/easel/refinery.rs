//! A smooth picture that is shown early and then refined, pass after pass.

use std::ops::Range;

use super::job::Progress;
use crate::picture::{Grade, Histogram, Layer, OutOfMemory, Smooth, Tone};

/// Anti-aliasing takes four times the memory. A screen that would need more than this has fine pixels anyway.
const MOST_BYTES_FOR_EDGES: usize = 100 << 20;
/// The histogram is made in bands of this size, so that clearing it never holds up the page.
const BAND_BYTES: usize = 12 << 20;
/// The picture can be toned only between passes, so they stay short.
pub(super) const LONGEST_PASS: u64 = 1 << 24;

#[derive(Debug)]
pub(super) struct Refinery {
    smooth: Smooth,
    grid: u32,
    unmade: Vec<Range<u32>>,
    bands: Vec<(Range<u32>, Histogram)>,
    /// Samples taken, counting the pass under way.
    taken: u64,
    /// The samples and the grade that the layer shows.
    toned: Option<(u64, Grade)>,
    phase: Phase,
}

#[derive(Debug)]
enum Phase {
    BetweenPasses,
    Sampling { band: usize },
    Toning { tone: Tone, grade: Grade, rows: Range<u32> },
}

impl Refinery {
    pub(super) fn new(smooth: Smooth, coarse: bool) -> Self {
        let too_large = Histogram::row_bytes(&smooth, 2) * smooth.rows().len() > MOST_BYTES_FOR_EDGES;
        let grid = if coarse || too_large { 1 } else { smooth.grid() };
        let height = (BAND_BYTES / Histogram::row_bytes(&smooth, grid).max(1)).max(1);
        let unmade = smooth.bands(height);
        Self { smooth, grid, unmade, bands: Vec::new(), taken: 0, toned: None, phase: Phase::BetweenPasses }
    }

    /// The samples that the layer shows.
    pub(super) fn count(&self) -> u64 {
        self.toned.map_or(0, |toned| toned.0)
    }

    pub(super) fn is_toned_with(&self, grade: Grade) -> bool {
        self.toned.is_none_or(|toned| toned.1 == grade)
    }

    /// Does a little towards `goal` samples, or towards a clean picture if there is no goal.
    pub(super) fn advance(
        &mut self,
        layer: &mut Layer,
        grade: Grade,
        goal: Option<u64>,
    ) -> Result<Progress, OutOfMemory> {
        match &mut self.phase {
            Phase::BetweenPasses => match self.unmade.pop() {
                Some(rows) => self.bands.push((rows.clone(), Histogram::new(&self.smooth, rows, self.grid)?)),
                None => return Ok(self.choose_work(grade, goal)),
            },
            Phase::Sampling { band } => match self.bands.get_mut(*band) {
                Some((_, histogram)) => *band += usize::from(histogram.advance(&self.smooth)),
                None => self.phase = Phase::BetweenPasses,
            },
            Phase::Toning { tone, grade, rows } => {
                let Some(row) = rows.next() else {
                    (self.toned, self.phase) = (Some((self.taken, *grade)), Phase::BetweenPasses);
                    return Ok(Progress::Fresh);
                };
                for (_, histogram) in self.bands.iter().filter(|(rows, _)| rows.contains(&row)) {
                    histogram.develop(row, tone, layer.coloured, layer.rows_mut(row..row + 1));
                }
            }
        }
        Ok(Progress::Busy)
    }

    fn choose_work(&mut self, grade: Grade, goal: Option<u64>) -> Progress {
        let wanted = if self.bands.is_empty() { 0 } else { goal.unwrap_or(self.smooth.samples) };
        // Short of the goal, only twice the samples make a difference worth showing.
        let worth_showing =
            self.taken >= wanted || (self.taken > 0 && (goal.is_some() || self.taken >= 2 * self.count()));
        if !self.is_toned_with(grade) || (worth_showing && self.toned != Some((self.taken, grade))) {
            let tone = Tone::new(self.smooth.reading(self.grid), grade, self.taken as f64);
            self.phase = Phase::Toning { tone, grade, rows: self.smooth.rows() };
        } else if self.taken < wanted {
            let first = (2 * self.smooth.window.cells() as u64).clamp(1_000_000, 3_000_000);
            let most = if goal.is_some() { LONGEST_PASS } else { self.taken.clamp(first, LONGEST_PASS) };
            let pass = most.min(wanted - self.taken);
            self.bands.iter_mut().for_each(|(_, histogram)| histogram.begin_pass(&self.smooth, pass));
            (self.taken, self.phase) = (self.taken + pass, Phase::Sampling { band: 0 });
        } else {
            return Progress::Idle;
        }
        Progress::Busy
    }
}
