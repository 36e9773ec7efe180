//! Zoom without end: find the small copies of the attractor that make up what is in view.
//!
//! Ordinary attractor points, pushed through those copies, then land on screen at any magnification. Where copies overlap,
//! a [`Filter`] finds only a random sample of them. Most views need a small one and a few need a huge one, so the search
//! is repeated with ever more particles until two in a row show the same picture.

use kurbo::{Affine, Vec2};

use super::{
    filter::{Effort, Filter, SearchOutcome},
    piece::Piece,
    sampler::Sampler,
    shade::Shading,
    source::{SPARE_CELLS, Source, Window},
    view::Frame,
};
use crate::system::{Outline, System};

/// Each effort, and the share of the light by which its picture may differ from the one before for it to be the last.
const STAGES: [(Effort, f64); 4] = [
    (
        Effort {
            particles: 160,
            work: 60_000,
        },
        0.0,
    ),
    (
        Effort {
            particles: 512,
            work: 250_000,
        },
        0.045,
    ),
    (
        Effort {
            particles: 2048,
            work: 1_000_000,
        },
        0.08,
    ),
    (
        Effort {
            particles: 8192,
            work: 4_000_000,
        },
        1.0,
    ),
];
/// A search that examined fewer parts than this was so quick that the next is made anyway.
const TRIFLING_WORK: usize = 20_000;
/// Pictures are compared at this size, with this many samples.
const SKETCH: Window = Window {
    left: 0,
    bottom: 0,
    width: 12,
    height: 12,
};
const SKETCH_SAMPLES: f64 = 300_000.0;

/// A search for the pieces in view. It runs a round at a time, so that it can be paused.
#[derive(Clone, Debug)]
pub(crate) struct Cover {
    system: System,
    frame: Frame,
    /// A draft stops after the first stage.
    draft: bool,
    stage: usize,
    filter: Filter,
    /// The picture of the stage before.
    sketch: Vec<f64>,
}

impl Cover {
    /// Begins a search for copies of `outline`, at most `max_depth` maps deep.
    pub(crate) fn new(
        system: &System,
        outline: Outline,
        frame: Frame,
        max_depth: u32,
        seed: u64,
        draft: bool,
    ) -> Self {
        let filter = Filter::new(system, outline, frame, max_depth, seed, STAGES[0].0);
        Self {
            system: system.clone(),
            frame,
            draft,
            stage: 0,
            filter,
            sketch: Vec::new(),
        }
    }

    /// Lets it find the pieces' structural colours too.
    pub(crate) fn shaded(mut self, shading: Option<Shading>) -> Self {
        self.filter.shading = shading;
        self
    }

    pub(crate) fn shading(&self) -> Option<&Shading> {
        self.filter.shading.as_ref()
    }

    /// Does a millisecond or so of work. Returns whether the search is over.
    pub(crate) fn advance(&mut self) -> bool {
        if !self.filter.advance() {
            return false;
        }
        if self.draft || self.stage + 1 == STAGES.len() || self.search() == SearchOutcome::Complete
        {
            return true;
        }
        let earlier = std::mem::replace(
            &mut self.sketch,
            sketch(&self.system, self.frame, &self.filter),
        );
        let moved = earlier
            .iter()
            .zip(&self.sketch)
            .map(|(before, now)| (before - now).abs())
            .sum::<f64>()
            / 2.0;
        let is_steady = self.stage > 0 && moved < STAGES[self.stage].1;
        let is_last = match self.search() {
            // The way down is too long, and more particles would not shorten it.
            SearchOutcome::CutShort => self.stage > 1,
            _ => is_steady && (self.stage > 1 || self.filter.work() > TRIFLING_WORK),
        };
        if !is_last {
            self.stage += 1;
            self.filter.restart(STAGES[self.stage].0);
        }
        is_last
    }

    /// How it ended, once it is over.
    pub(crate) fn search(&self) -> SearchOutcome {
        self.filter.search()
    }

    pub(crate) fn outline(&self) -> &Outline {
        self.filter.outline()
    }

    /// What was found, in relative coordinates. The heaviest weighs 1.
    pub(crate) fn pieces(&self) -> Vec<Piece> {
        self.filter.pieces()
    }
}

/// A tiny picture of what a filter found, toned about as the real one will be. Its cells sum to 1, unless it is blank.
fn sketch(system: &System, frame: Frame, filter: &Filter) -> Vec<f64> {
    let (visible, cells) = (frame.visible().size(), SKETCH.rect().size());
    let to_cells =
        Affine::scale_non_uniform(cells.width / visible.width, cells.height / visible.height)
            .with_translation(Vec2::new(cells.width, cells.height) / 2.0);
    let (sampler, mut sums) = (
        Sampler::new(system),
        vec![0.0; SKETCH.cells() + SPARE_CELLS],
    );
    let (mut walk, pieces) = (sampler.walk(0, 0), filter.pieces());
    // Faint pieces show too, so they get far more samples than their weight would give them.
    let claim = |piece: &Piece| piece.weight.sqrt().sqrt();
    let rate = SKETCH_SAMPLES / pieces.iter().map(claim).sum::<f64>();
    for piece in pieces {
        let count = ((claim(&piece) * rate) as usize + 1).next_multiple_of(16);
        walk.cells(count, to_cells * piece.affine, SKETCH, |hit| {
            sums[hit] += piece.weight / count as f64
        });
    }
    let mut lit: Vec<f64> = sums[..SKETCH.cells()]
        .iter()
        .copied()
        .filter(|&sum| sum > 0.0)
        .collect();
    lit.sort_by(f64::total_cmp);
    let median = lit.get(lit.len() / 2).copied().unwrap_or(0.0);
    let levels: Vec<f64> = sums[..SKETCH.cells()]
        .iter()
        .map(|sum| sum / (sum + median))
        .collect();
    let total: f64 = levels.iter().sum();
    levels.into_iter().map(|level| level / total).collect()
}
