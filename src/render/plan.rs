//! All that the tiles of one picture share: the copies in view, the style's preparations, and the tiles' places.

use kurbo::Point;

use super::{
    dots::Dots, job::Job, paint::density_ramp, rasterizer::Rasterizer, smooth::Smooth,
    steps::Steps, tree::Node,
};
use crate::{
    sample::{Cover, Piece, SearchOutcome, Window},
    scene::{SceneError, Style},
};

/// A tile's buffer should fit the second-level cache, and may not be larger than this.
const CACHE_BYTES: usize = 600 << 10;
const MAX_TILE_BYTES: usize = 9 << 20;

/// A plan under way.
pub(super) struct Planner {
    cover: Cover,
    prepare: fn(&Job, &Cover) -> Box<dyn Rasterizer>,
}

impl Planner {
    pub(super) fn new(job: &Job) -> Result<Self, SceneError> {
        job.check()?;
        Ok(match job.scene.style {
            Style::Dots => Self {
                cover: Dots::cover(job),
                prepare: |job, cover| Box::new(Dots::new(job, cover)),
            },
            Style::Smooth => Self {
                cover: Smooth::cover(job),
                prepare: |job, cover| Box::new(Smooth::new(job, cover)),
            },
            Style::Steps => Self {
                cover: Steps::cover(job),
                prepare: |job, cover| Box::new(Steps::new(job, cover)),
            },
        })
    }

    pub(super) fn finish(mut self, job: &Job) -> Plan {
        loop {
            if let Some(plan) = self.advance(job) {
                return plan;
            }
        }
    }

    /// Does a millisecond or so of the search, and returns the plan once that is over.
    pub(super) fn advance(&mut self, job: &Job) -> Option<Plan> {
        self.cover.advance().then(|| {
            let rasterizer = (self.prepare)(job, &self.cover);
            let tiles = tiles(rasterizer.as_ref());
            Plan {
                rasterizer,
                tiles,
                coloured: job.scene.is_coloured(),
                ramp: density_ramp(&job.scene),
                search: self.cover.search(),
            }
        })
    }
}

pub(super) struct Plan {
    pub rasterizer: Box<dyn Rasterizer>,
    pub tiles: Vec<Window>,
    pub coloured: bool,
    /// If set, the style makes only coverage, and this gives that its colours.
    pub ramp: Option<Vec<[u8; 4]>>,
    pub search: SearchOutcome,
}

impl Plan {
    /// One of `stripes` shares of the tiles. Each runs aslant, so that no share gets all of a busy row or column.
    pub(super) fn stripe(&self, stripe: usize, stripes: usize) -> Vec<Window> {
        let rows = self
            .tiles
            .chunk_by(|one, next| one.bottom == next.bottom)
            .zip((stripe..).step_by(11));
        rows.flat_map(|(row, first)| row.iter().skip(first % stripes).step_by(stripes))
            .copied()
            .collect()
    }
}

/// Squares over all that the roots reach. They fit the cache, unless many leaves would then straddle them, and
/// there are always enough for a few threads.
fn tiles(rasterizer: &dyn Rasterizer) -> Vec<Window> {
    let reach = rasterizer.tree().reach(rasterizer.margin());
    let bytes = |side: u32| {
        rasterizer.buffer_bytes(Window {
            left: 0,
            bottom: 0,
            width: side,
            height: side,
        })
    };
    let (longer, footprint) = (reach.width.max(reach.height), mean_footprint(rasterizer));
    let mut side = 32;
    while (bytes(2 * side) <= CACHE_BYTES && 8 * side <= longer)
        || (bytes(2 * side) <= MAX_TILE_BYTES
            && f64::from(side) < 4.0 * footprint
            && 2 * side < longer + 8)
    {
        side *= 2;
    }
    // Rows a power of two long would all fall in the same few lines of the cache.
    let side = side - 4;
    let starts = |start: u32, length: u32| {
        (start..start + length)
            .step_by(side as usize)
            .map(f64::from)
    };
    let corners = starts(reach.bottom, reach.height)
        .flat_map(|y| starts(reach.left, reach.width).map(move |x| Point::new(x, y)));
    corners
        .map(|corner| {
            Window::under(
                (corner, kurbo::Size::new(side.into(), side.into())).into(),
                reach.rect(),
            )
        })
        .collect()
}

/// Follows a few samples down the tree, to see how large the leaves are that they end in.
fn mean_footprint(rasterizer: &dyn Rasterizer) -> f64 {
    const TRIALS: u32 = 16;
    let (tree, mut dice, mut parts) = (
        rasterizer.tree(),
        Piece::whole(kurbo::Affine::IDENTITY, 0),
        Vec::new(),
    );
    let mut pick = |nodes: &[Node]| {
        dice.hash = dice.draw(0);
        let mut rest = dice.chance() * nodes.iter().map(|node| node.budget).sum::<f64>();
        nodes.iter().copied().find(|node| {
            rest -= node.budget;
            rest < 0.0
        })
    };
    let mut trial = || {
        let mut node = pick(&tree.roots)?;
        while rasterizer.split(&node, &mut parts) {
            node = pick(&std::mem::take(&mut parts))?;
        }
        Some(
            rasterizer
                .footprint(&node)
                .min(tree.frame.picture().size().max_side()),
        )
    };
    (0..TRIALS).filter_map(|_| trial()).sum::<f64>() / f64::from(TRIALS)
}
