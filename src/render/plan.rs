//! All that the tiles of one picture share: the copies in view, the style's preparations, and the tiles' places.

use super::{
    dots::Dots, job::Job, paint::density_ramp, rasterizer::Rasterizer, smooth::Smooth,
    steps::Steps, tiling::tiles,
};
use crate::{
    sample::{Cover, SearchOutcome, Window},
    scene::{SceneError, Style},
};

/// A plan under way. The search for the copies in view is its only slow part, and can be paused.
pub(super) struct Planner {
    cover: Cover,
}

impl Planner {
    pub(super) fn new(job: &Job) -> Result<Self, SceneError> {
        job.check()?;
        let cover = match job.scene.style {
            Style::Dots => Dots::cover(job),
            Style::Smooth => job.cover_of_attractor(),
            Style::Steps => Steps::cover(job),
        };
        Ok(Self { cover })
    }

    /// Does a millisecond or so of the search, and returns the plan once that is over.
    pub(super) fn advance(&mut self, job: &Job) -> Option<Plan> {
        if self.cover.advance() {
            Some(Plan::new(job, &self.cover))
        } else {
            None
        }
    }

    /// Makes the plan without a pause.
    pub(super) fn finish(mut self, job: &Job) -> Plan {
        while !self.cover.advance() {}
        Plan::new(job, &self.cover)
    }
}

pub(super) struct Plan {
    pub rasterizer: Box<dyn Rasterizer>,
    /// Row by row from the bottom left.
    pub tiles: Vec<Window>,
    /// Whether finished pixels have colours of their own.
    pub coloured: bool,
    /// If set, the style makes only coverage, and this gives each coverage its colour.
    pub ramp: Option<Vec<[u8; 4]>>,
    pub search: SearchOutcome,
}

impl Plan {
    fn new(job: &Job, cover: &Cover) -> Self {
        let rasterizer: Box<dyn Rasterizer> = match job.scene.style {
            Style::Dots => Box::new(Dots::new(job, cover)),
            Style::Smooth => Box::new(Smooth::new(job, cover)),
            Style::Steps => Box::new(Steps::new(job, cover)),
        };
        Self {
            tiles: tiles(rasterizer.as_ref()),
            rasterizer,
            coloured: job.scene.is_coloured(),
            ramp: density_ramp(&job.scene),
            search: cover.outcome(),
        }
    }

    /// One of `stripes` shares of the tiles. Each runs aslant, so that no share gets all of a busy row or column.
    pub(super) fn stripe(&self, stripe: usize, stripes: usize) -> Vec<Window> {
        /// How many tiles a stripe moves along from row to row. It is a prime above the number of workers, so a stripe
        /// takes its turn at every column.
        const SLANT: usize = 11;

        let mut share = Vec::new();
        let rows = self.tiles.chunk_by(|one, next| one.bottom == next.bottom);
        for (index, row) in rows.enumerate() {
            let first = (stripe + SLANT * index) % stripes;
            share.extend(row.iter().skip(first).step_by(stripes));
        }
        share
    }
}
