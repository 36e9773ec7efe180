//! A particle filter over addresses, which finds the copies of the attractor that reach into a view.
//!
//! A view that is magnified a million times may get one point in 10¹² of the chaos game. It is far better to walk down
//! the tree of pieces, dropping those that miss the view, until the rest are about as small as the view is. Where pieces
//! overlap, though, they multiply without limit. So a weighted random sample of them stands for all, which is the method
//! called sequential Monte Carlo, or a particle filter. Each round has three steps.
//!
//! 1. **Propagate.** The largest particles are cut into their parts, and parts that miss the view are dropped.
//! 2. **Weigh.** A mixture of Gaussians estimates how much of each part is in view.
//! 3. **Resample.** If there are too many, a random choice survives, which favours those that bring most to the view.
//!
//! The estimate only guides the choice, and the survivors' weights make up for their chances. So a poor estimate makes
//! the result noisier, but not biased.

use kurbo::{Affine, Point};
use rand::{RngExt, rngs::Xoshiro256PlusPlus};
use serde::{Deserialize, Serialize};

use super::{
    line::{NO_LINE, line_key},
    mixture::Mixture,
    particle::Particle,
    piece::{MIN_WEIGHT, Piece},
    random::{GOLDEN_GAMMA, random_stream},
    resample::{merge, thin},
    shade::Shading,
    trail::{Trail, TrailStep},
    view::{Frame, View},
};
use crate::system::{Graph, Outline, System, WHOLE};

/// However long the way down, this many particles are followed.
const MIN_PARTICLES: usize = 64;
/// A search gives up when it has done this many times the work that was meant.
const OVERTIME: usize = 12;
/// Carrying this many particles through a round counts as much work as examining one part.
const CARRIED_PER_PART: usize = 4;
/// Lines are told apart if they are about this share of the view's height from each other.
const LINE_SPACING: f64 = 1.0 / 16.0;
/// The stream of the seed that resampling uses.
const RESAMPLING_STREAM: u64 = u64::MAX;

/// What to search for.
#[derive(Clone, Debug)]
pub(crate) struct CoverQuery {
    /// For each state, a polygon round the shape whose copies are wanted.
    pub outlines: Vec<Outline>,
    /// The view that they must reach.
    pub frame: Frame,
    /// No address is longer than this.
    pub max_depth: u32,
    pub seed: u64,
    /// If set, the copies' structural colours are found too.
    pub shading: Option<Shading>,
}

/// How hard to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Effort {
    /// The most particles that are followed while they are still far larger than the view.
    pub particles: usize,
    /// The parts that it should examine in all. Fewer particles are followed where the way down is long.
    pub work: usize,
}

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SearchOutcome {
    /// Every copy that reaches the view was found.
    Complete,
    /// There were too many, and a fair sample stands for them.
    Sampled,
    /// The budget was spent while copies that matter were still larger than the view.
    CutShort,
}

impl SearchOutcome {
    /// Whether more budget might show something that the picture lacks. A sample proves nothing about a `blank` one.
    pub fn ran_out(self, blank: bool) -> bool {
        match self {
            Self::Complete => false,
            Self::Sampled => blank,
            Self::CutShort => true,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct ParticleFilter {
    graph: Graph,
    query: CoverQuery,
    effort: Effort,
    /// One for each state. There is none if the whole attractor is the answer, so that there is nothing to search for.
    mixtures: Vec<Mixture>,
    /// Copies that differ by less than this are in the same place.
    tolerance: f64,
    whole: Particle,
    /// The particles that are still to be cut, in the order of their addresses.
    open: Vec<Particle>,
    /// The particles that are small enough.
    done: Vec<Particle>,
    /// Particles larger than this are cut, and the others wait: visible fractions compare well only between like sizes.
    size_threshold: f64,
    rounds: usize,
    /// About how many parts have been examined.
    work: usize,
    was_thinned: bool,
    random: Xoshiro256PlusPlus,
    /// Kept only where addresses are wanted.
    trail: Option<Trail>,
}

impl ParticleFilter {
    /// Begins a search, with the whole attractor as its one particle.
    pub(super) fn new(system: &System, query: CoverQuery, effort: Effort) -> Self {
        let piece = Piece::whole(query.frame.relative_from_system(), query.seed);
        let whole = Particle {
            piece,
            determinant: 1.0,
            size: query.outlines[WHOLE].size(piece.affine),
            visible_fraction: 1.0,
            position_hash: 0,
            line: NO_LINE,
            last_step: TrailStep::default(),
        };
        let must_search = query.max_depth > 0 && !query.frame.holds(system.attractor().bounds);
        let mut filter = Self {
            graph: system.graph().clone(),
            effort,
            mixtures: Vec::new(),
            tolerance: tolerance(system, query.frame),
            whole,
            open: Vec::new(),
            done: Vec::new(),
            size_threshold: whole.size / 2.0,
            rounds: 0,
            work: 0,
            was_thinned: false,
            random: random_stream(query.seed, RESAMPLING_STREAM),
            trail: None,
            query,
        };
        if must_search {
            filter.mixtures = Mixture::of_each_state(system);
            filter.open.push(whole);
        } else {
            filter.done.push(whole);
        }
        filter
    }

    /// Begins a search for the copies within `reach` of a point either way, quick enough to make between two frames.
    /// `None` if that is no valid view.
    pub(super) fn around(system: &System, point: Point, reach: f64) -> Option<Self> {
        /// Nothing is drawn, so the pixels only say how near two copies must be to merge.
        const PIXELS: u32 = 64;
        const QUICK: Effort = Effort {
            particles: MIN_PARTICLES,
            work: 12_000,
        };
        let frame = Frame {
            view: View::new(point.x, point.y, 2.0 * reach)?,
            width: PIXELS,
            height: PIXELS,
        };
        let query = CoverQuery {
            outlines: Outline::of_each_state(system),
            frame,
            max_depth: u32::MAX,
            seed: 0,
            shading: None,
        };
        Some(Self::new(system, query, QUICK))
    }

    /// Begins the same search again, with other random numbers.
    pub(super) fn restart(&mut self, effort: Effort) {
        self.effort = effort;
        self.open = vec![self.whole];
        self.done = Vec::new();
        self.size_threshold = self.whole.size / 2.0;
        self.rounds = 0;
        self.work = 0;
        self.was_thinned = false;
    }

    /// Searches to the end without a pause.
    pub(super) fn finish(&mut self) {
        while !self.advance() {}
    }

    /// Makes a whole search, and returns the trail from which the particles' addresses can be read.
    pub(super) fn finish_with_trail(&mut self) -> Trail {
        self.trail = Some(Trail::default());
        self.finish();
        self.trail.take().unwrap_or_default()
    }

    /// Does one round. Returns whether the search is over.
    pub(super) fn advance(&mut self) -> bool {
        let mut particles = self.cut_largest();
        self.rounds += 1;
        self.work += particles.len() / CARRIED_PER_PART;
        merge(&mut particles);

        let target_size = self.target_size();
        for particle in particles {
            if particle.size <= target_size || particle.piece.depth() >= self.query.max_depth {
                self.done.push(particle);
            } else {
                self.open.push(particle);
            }
        }
        self.resample();
        self.rescale_weights();
        self.lower_size_threshold();
        self.open.is_empty() || self.rest_is_negligible() || self.is_out_of_time()
    }

    /// How it ended, once it is over.
    pub(super) fn outcome(&self) -> SearchOutcome {
        if self.open.is_empty() && !self.was_thinned {
            SearchOutcome::Complete
        } else if !self.open.is_empty() && self.is_out_of_time() {
            SearchOutcome::CutShort
        } else {
            SearchOutcome::Sampled
        }
    }

    pub(super) fn query(&self) -> &CoverQuery {
        &self.query
    }

    pub(super) fn work(&self) -> usize {
        self.work
    }

    pub(super) fn particles(&self) -> impl Iterator<Item = &Particle> {
        self.done.iter().chain(&self.open)
    }

    /// What was found, in relative coordinates. The heaviest weighs 1.
    pub(super) fn pieces(&self) -> Vec<Piece> {
        let mut pieces: Vec<Piece> = self.particles().map(|particle| particle.piece).collect();
        let heaviest = pieces.iter().map(|piece| piece.weight).fold(0.0, f64::max);
        for piece in &mut pieces {
            piece.weight = (piece.weight / heaviest).max(MIN_WEIGHT);
        }
        pieces
    }

    /// Pieces as small as the view put a good share of their points in it.
    fn target_size(&self) -> f64 {
        self.query.frame.mean_side()
    }

    /// Takes out the open particles, and returns them with each large one replaced by its parts.
    fn cut_largest(&mut self) -> Vec<Particle> {
        let mut next = Vec::with_capacity(2 * self.open.len());
        for particle in std::mem::take(&mut self.open) {
            if particle.size > self.size_threshold || particle.piece.depth() == 0 {
                self.cut(&particle, &mut next);
            } else {
                next.push(particle);
            }
        }
        next
    }

    /// Appends the parts of `particle` that may reach into the view.
    fn cut(&mut self, particle: &Particle, parts: &mut Vec<Particle>) {
        let visible = self.query.frame.visible();
        // The margin allows for rounding.
        let region = visible.inflate(self.tolerance, self.tolerance);
        let parent = match &mut self.trail {
            Some(trail) => trail.push(particle.last_step),
            None => 0,
        };

        let choices = self.graph.parts(particle.piece.state());
        self.work += choices.len();
        for choice in choices {
            let outline = &self.query.outlines[choice.next_state];
            let mixture = &self.mixtures[choice.next_state];
            let mut piece = particle.piece.part(choice);
            let Some(bounds) = outline.locate(piece.affine, region) else {
                continue;
            };
            let determinant = particle.determinant * choice.affine.determinant();
            let visible_fraction = mixture.visible_fraction(piece.affine, determinant, visible);
            // A run of maps that stretch can overflow.
            if !visible_fraction.is_finite() || !bounds.is_finite() {
                continue;
            }
            if let Some(shading) = &self.query.shading {
                piece.shade = shading.part(piece.shade, choice.index, || particle.size);
            }
            parts.push(Particle {
                piece,
                determinant,
                size: outline.size(piece.affine),
                visible_fraction,
                position_hash: self.position_hash(&piece),
                line: line_key(outline, piece.affine, visible.height() * LINE_SPACING),
                last_step: TrailStep {
                    parent,
                    map: choice.index as u16,
                    merged: false,
                },
            });
        }
    }

    /// A hash of where the piece puts three far-apart points, which is enough to fix an affine map. The outermost map
    /// counts too, so that pieces of different colours are kept apart, and so does the state.
    fn position_hash(&self, piece: &Piece) -> u64 {
        let cells_per_unit = 1.0 / self.tolerance;
        let mut hash = u64::from(piece.shade.outermost_map) | ((piece.state() as u64) << u16::BITS);
        for landmark in self.query.outlines[piece.state()].landmarks(piece.affine) {
            for coordinate in [landmark.x, landmark.y] {
                let cell = (coordinate * cells_per_unit) as i64;
                hash = (hash.rotate_left(23) ^ cell as u64).wrapping_mul(GOLDEN_GAMMA);
            }
        }
        hash
    }

    /// Thins the open particles to what the budget allows, and the finished ones if they pile up.
    fn resample(&mut self) {
        /// The most finished particles, as a multiple of the effort's. They are then thinned to half as many.
        const MAX_DONE_FACTOR: usize = 16;

        let max_open = self.max_open_particles();
        if self.open.len() > max_open {
            thin(&mut self.open, max_open, self.random.random());
            self.was_thinned = true;
        }
        let max_done = MAX_DONE_FACTOR * self.effort.particles;
        if self.done.len() > max_done {
            merge(&mut self.done);
            thin(&mut self.done, max_done / 2, self.random.random());
            self.was_thinned = true;
        }
    }

    /// Spreads the work that is left over the rounds that are likely to come.
    fn max_open_particles(&self) -> usize {
        /// Within this many times the view's size, thinning costs detail. Above, it changes little but the total weight.
        const NEAR_RATIO: f64 = 8.0;
        /// So there, this many times as many particles are followed.
        const NEAR_FACTOR: usize = 4;

        let work_left = self.effort.work.saturating_sub(self.work);
        let work_per_particle = self.rounds_to_come() * self.graph.parts(WHOLE).len() as f64;
        let affordable = (work_left as f64 / work_per_particle) as usize;
        let limit = affordable.clamp(MIN_PARTICLES, self.effort.particles);
        if self.size_threshold < NEAR_RATIO * self.target_size() {
            NEAR_FACTOR * limit
        } else {
            limit
        }
    }

    /// Extrapolates from the rounds that it has so far taken to halve the particles' size, which is an *octave*.
    fn rounds_to_come(&self) -> f64 {
        /// A guess of two rounds an octave is counted in, which steadies the pace while there is little to go by.
        const PRIOR_ROUNDS: usize = 4;
        const PRIOR_OCTAVES: f64 = 2.0;
        /// Work is kept in reserve for this many octaves more.
        const SPARE_OCTAVES: f64 = 4.0;

        let octaves_to = |size: f64| libm::log2(size / self.size_threshold).abs();
        let octaves_done = octaves_to(self.query.outlines[WHOLE].size(Affine::IDENTITY));
        let octaves_left = octaves_to(self.target_size());
        let rounds_per_octave =
            (self.rounds + PRIOR_ROUNDS) as f64 / (octaves_done + PRIOR_OCTAVES);
        rounds_per_octave * (octaves_left + SPARE_OCTAVES)
    }

    /// Weights shrink with every cut, and only their ratios matter. So they are all raised long before they underflow.
    fn rescale_weights(&mut self) {
        const TINY: f64 = 1e-50;
        const BOOST: f64 = 1e50;
        if self
            .particles()
            .all(|particle| particle.piece.weight < TINY)
        {
            for particle in self.open.iter_mut().chain(&mut self.done) {
                particle.piece.weight *= BOOST;
            }
        }
    }

    /// Halves the threshold until the particles above it are worth a round.
    fn lower_size_threshold(&mut self) {
        /// The share of all the importance that they must have. More would mean fewer rounds, but less like sizes.
        const WORTH_A_ROUND: f64 = 0.3;

        let importances: Vec<f64> = self.open.iter().map(Particle::importance).collect();
        let total: f64 = importances.iter().sum();
        while self.size_threshold > self.target_size() {
            let mut above_threshold = 0.0;
            for (particle, importance) in self.open.iter().zip(&importances) {
                if particle.size > self.size_threshold {
                    above_threshold += importance;
                }
            }
            if above_threshold < WORTH_A_ROUND * total {
                self.size_threshold /= 2.0;
            } else {
                break;
            }
        }
    }

    /// Maps that keep their size always leave some large particles. Once half of the work is spent, those are left
    /// whole if they no longer matter.
    fn rest_is_negligible(&self) -> bool {
        const NEGLIGIBLE_SHARE: f64 = 0.01;
        self.size_threshold <= self.target_size()
            && self.work > self.effort.work / 2
            && total_importance(&self.open) < NEGLIGIBLE_SHARE * total_importance(&self.done)
    }

    fn is_out_of_time(&self) -> bool {
        self.work > OVERTIME * self.effort.work
    }
}

fn total_importance(particles: &[Particle]) -> f64 {
    particles.iter().map(Particle::importance).sum()
}

/// A distance too small to matter: a quarter of a pixel, or in the very deepest views a few rounding errors.
fn tolerance(system: &System, frame: Frame) -> f64 {
    let quarter_pixel = 0.25 / frame.scale();
    let rounding = View::least_height(system) / 32.0;
    quarter_pixel.max(rounding)
}
