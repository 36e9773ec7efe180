//! One worker's share of a picture's tiles, planned and drawn in turns of a millisecond or so.

use super::{
    job::Job,
    layer::Tile,
    plan::{Plan, Planner},
    tile::TileRenderer,
};
use crate::{
    sample::{SearchOutcome, Window},
    scene::SceneError,
};

pub struct Stripe {
    job: Job,
    /// It is this one of so many stripes.
    index: usize,
    count: usize,
    phase: Phase,
}

enum Phase {
    Planning(Box<Planner>),
    Drawing(Box<Drawing>),
}

struct Drawing {
    plan: Plan,
    tiles: Vec<Window>,
    /// The tile after these is under way.
    finished_tiles: usize,
    renderer: TileRenderer,
}

impl Stripe {
    pub fn new(job: Job, index: usize, count: usize) -> Result<Self, SceneError> {
        let phase = Phase::Planning(Box::new(Planner::new(&job)?));
        Ok(Self {
            job,
            index,
            count,
            phase,
        })
    }

    /// Takes one turn, and returns any tile that it finished and that shows something.
    pub fn advance(&mut self) -> Result<Option<Tile>, SceneError> {
        match &mut self.phase {
            Phase::Planning(planner) => {
                if let Some(plan) = planner.advance(&self.job) {
                    let mut drawing = Drawing {
                        tiles: plan.stripe(self.index, self.count),
                        plan,
                        finished_tiles: 0,
                        renderer: TileRenderer::default(),
                    };
                    drawing.begin_next_tile();
                    self.phase = Phase::Drawing(Box::new(drawing));
                }
                Ok(None)
            }
            Phase::Drawing(drawing) => {
                if drawing.is_finished() || !drawing.renderer.advance(&drawing.plan)? {
                    return Ok(None);
                }
                let tile = drawing.renderer.finish(&drawing.plan);
                drawing.finished_tiles += 1;
                drawing.begin_next_tile();
                Ok(tile)
            }
        }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        match &self.phase {
            Phase::Planning(_) => 0.0,
            Phase::Drawing(drawing) if drawing.is_finished() => 1.0,
            Phase::Drawing(drawing) => {
                (drawing.finished_tiles as f64 + drawing.renderer.progress())
                    / drawing.tiles.len() as f64
            }
        }
    }

    /// How the search for the copies in view went. `None` until every tile is drawn.
    pub fn outcome(&self) -> Option<SearchOutcome> {
        match &self.phase {
            Phase::Drawing(drawing) if drawing.is_finished() => Some(drawing.plan.search),
            _ => None,
        }
    }
}

impl Drawing {
    fn begin_next_tile(&mut self) {
        if let Some(&window) = self.tiles.get(self.finished_tiles) {
            self.renderer.begin(&self.plan, window);
        }
    }

    fn is_finished(&self) -> bool {
        self.finished_tiles == self.tiles.len()
    }
}
