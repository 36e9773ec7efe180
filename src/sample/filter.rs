//! A particle filter over addresses, which finds the copies of the attractor that reach into a view.
//!
//! Each round cuts the largest copies into their parts and drops those that miss the view. Where copies overlap they
//! multiply without limit, so a weighted random choice of them stands for all.

use kurbo::{Affine, Point, Rect};
use rand::{RngExt, rngs::Xoshiro256PlusPlus};
use serde::{Deserialize, Serialize};

use super::{
    mixture::Mixture,
    piece::Piece,
    resample::{Particle, merge, thin},
    sampler::random_stream,
    shade::Shading,
    trail::{Step, Trail},
    view::{Frame, View},
};
use crate::system::{Choice, Outline, System};

/// How hard to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Effort {
    /// The most particles followed at once.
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
        self == Self::CutShort || (blank && self == Self::Sampled)
    }
}

/// However long the way, this many particles are followed, until the work reaches this many times what was meant.
const FEWEST_PARTICLES: usize = 64;
const OVERTIME: usize = 12;

#[derive(Clone, Debug)]
pub(super) struct Filter {
    choices: Vec<Choice>,
    outline: Outline,
    mixture: Option<Mixture>,
    frame: Frame,
    effort: Effort,
    max_depth: u32,
    /// Copies that differ by less than this are in the same place.
    tolerance: f64,
    whole: Particle,
    /// Particles still to be cut, in the order of their addresses, and those that are small enough.
    open: Vec<Particle>,
    done: Vec<Particle>,
    /// Particles larger than the level are cut, and the others wait: promises compare well only between like sizes.
    level: f64,
    rounds: usize,
    work: usize,
    thinned: bool,
    random: Xoshiro256PlusPlus,
    /// Kept only where addresses are wanted.
    trail: Option<Trail>,
    pub shading: Option<Shading>,
}

impl Filter {
    /// Begins a search for copies of `outline`, at most `max_depth` maps deep.
    pub(super) fn new(
        system: &System,
        outline: Outline,
        frame: Frame,
        max_depth: u32,
        seed: u64,
        effort: Effort,
    ) -> Self {
        let whole = Piece::whole(frame.relative_from_system(), seed);
        let size = outline.size(whole.affine);
        let whole = Particle {
            piece: whole,
            determinant: 1.0,
            size,
            promise: 1.0,
            place: 0,
            stratum: 0,
            step: Step::default(),
        };
        let searches = max_depth > 0 && !frame.holds(system.attractor().bounds);
        Self {
            choices: system.choices().to_vec(),
            outline,
            mixture: searches.then(|| Mixture::of(system)),
            frame,
            effort,
            max_depth,
            tolerance: (0.25 / frame.scale()).max(View::least_height(system) / 32.0),
            whole,
            open: searches.then_some(whole).into_iter().collect(),
            done: (!searches).then_some(whole).into_iter().collect(),
            level: size / 2.0,
            rounds: 0,
            work: 0,
            thinned: false,
            random: random_stream(seed, u64::MAX),
            trail: None,
            shading: None,
        }
    }

    /// Begins a search for the copies within `reach` of a point either way, quick enough to make between two frames.
    pub(super) fn around(system: &System, point: Point, reach: f64) -> Option<Self> {
        let frame = Frame {
            view: View::new(point.x, point.y, 2.0 * reach)?,
            width: 64,
            height: 64,
        };
        Some(Self::new(
            system,
            Outline::of(system),
            frame,
            u32::MAX,
            0,
            Effort {
                particles: 64,
                work: 12_000,
            },
        ))
    }

    pub(super) fn with_trail(self) -> Self {
        Self {
            trail: Some(Trail::default()),
            ..self
        }
    }

    /// Begins the same search again, with other random numbers.
    pub(super) fn restart(&mut self, effort: Effort) {
        (self.effort, self.open, self.done, self.level) =
            (effort, vec![self.whole], Vec::new(), self.whole.size / 2.0);
        (self.rounds, self.work, self.thinned) = (0, 0, false);
    }

    /// The parts examined so far.
    pub(super) fn work(&self) -> usize {
        self.work
    }

    /// Searches to the end without a pause.
    pub(super) fn finish(mut self) -> Self {
        while !self.advance() {}
        self
    }

    /// Cuts the largest particles once. Returns whether the search is over.
    pub(super) fn advance(&mut self) -> bool {
        let mut next = Vec::with_capacity(2 * self.open.len());
        for particle in std::mem::take(&mut self.open) {
            if particle.size > self.level || particle.piece.depth == 0 {
                self.cut(&particle, &mut next)
            } else {
                next.push(particle)
            }
        }
        (self.rounds, self.work) = (self.rounds + 1, self.work + next.len() / 4);
        merge(&mut next);

        let small = self.small_enough();
        let is_done =
            |particle: &Particle| particle.size <= small || particle.piece.depth >= self.max_depth;
        self.done
            .extend(next.iter().filter(|particle| is_done(particle)));
        next.retain(|particle| !is_done(particle));
        self.open = next;
        self.resample();
        self.lower_level();

        // Maps that keep their size always leave some large particles. Those that no longer matter are left whole.
        let sum = |particles: &[Particle]| particles.iter().map(Particle::importance).sum::<f64>();
        let trifling = self.level <= small
            && self.work > self.effort.work / 2
            && sum(&self.open) < 0.01 * sum(&self.done);
        self.open.is_empty() || trifling || self.work > OVERTIME * self.effort.work
    }

    /// How it ended, once it is over.
    pub(super) fn search(&self) -> SearchOutcome {
        match self.open.is_empty() {
            true if !self.thinned => SearchOutcome::Complete,
            false if self.work > OVERTIME * self.effort.work => SearchOutcome::CutShort,
            _ => SearchOutcome::Sampled,
        }
    }

    pub(super) fn outline(&self) -> &Outline {
        &self.outline
    }

    pub(super) fn trail(&self) -> Option<&Trail> {
        self.trail.as_ref()
    }

    pub(super) fn particles(&self) -> impl Iterator<Item = &Particle> {
        self.done.iter().chain(&self.open)
    }

    /// What was found, in relative coordinates. The heaviest weighs 1.
    pub(super) fn pieces(&self) -> Vec<Piece> {
        let pieces = || self.particles().map(|particle| particle.piece);
        let heaviest = pieces().map(|piece| piece.weight).fold(0.0, f64::max);
        pieces()
            .map(|piece| Piece {
                weight: (piece.weight / heaviest).max(1e-200),
                ..piece
            })
            .collect()
    }

    /// Appends the parts of `particle` that may reach into the view.
    fn cut(&mut self, particle: &Particle, parts: &mut Vec<Particle>) {
        let Some(mixture) = &self.mixture else { return };
        let visible = self.frame.visible();
        // The margin allows for rounding.
        let region: Rect = visible.inflate(self.tolerance, self.tolerance);
        let (across, up) = (1.0 / visible.x1, 1.0 / visible.y1);
        let parent = self
            .trail
            .as_mut()
            .map_or(0, |trail| trail.push(particle.step));
        self.work += self.choices.len();
        for choice in &self.choices {
            let mut piece = particle.piece.part(choice);
            let Some(bounds) = self.outline.locate(piece.affine, region) else {
                continue;
            };
            if let Some(shading) = &self.shading {
                piece.shade = shading.part(piece.shade, choice.index, || particle.size);
            }
            let determinant = particle.determinant * choice.affine.determinant();
            let in_view = Affine::scale_non_uniform(across, up) * piece.affine;
            let promise = mixture.share_in_view(in_view, determinant * across * up);
            if promise.is_finite() && bounds.is_finite() {
                let stratum = piece
                    .line(&self.outline, visible.height() / 16.0)
                    .unwrap_or(0);
                let (size, place) = (self.outline.size(piece.affine), self.place(&piece));
                let step = Step {
                    parent,
                    map: choice.index as u16,
                    merged: false,
                };
                parts.push(Particle {
                    piece,
                    determinant,
                    size,
                    promise,
                    place,
                    stratum,
                    step,
                });
            }
        }
    }

    /// A hash of where the piece puts three far-apart points. Pieces of different colours are kept apart.
    fn place(&self, piece: &Piece) -> u64 {
        let steps = 1.0 / self.tolerance;
        let mix = |hash: u64, at: f64| {
            (hash.rotate_left(23) ^ (at * steps) as i64 as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        self.outline
            .landmarks(piece.affine)
            .iter()
            .fold(piece.shade.first_map.into(), |hash, point| {
                mix(mix(hash, point.x), point.y)
            })
    }

    fn resample(&mut self) {
        // Spread the work that is left over the rounds that are likely to come.
        let octaves = |size: f64| libm::log2(size / self.level).abs();
        let pace = (self.rounds + 4) as f64 / (octaves(self.outline.size(Affine::IDENTITY)) + 2.0);
        let cuts = pace * (octaves(self.small_enough()) + 4.0) * self.choices.len() as f64;
        let affordable = (self.effort.work.saturating_sub(self.work) as f64 / cuts) as usize;
        // Far above the view's size, thinning changes little but the overall weight. Near it, it costs detail.
        let near = self.level < 8.0 * self.small_enough();
        let limit =
            affordable.clamp(FEWEST_PARTICLES, self.effort.particles) * if near { 4 } else { 1 };
        if self.open.len() > limit {
            thin(&mut self.open, limit, self.random.random());
            self.thinned = true;
        }
        if self.done.len() > 16 * self.effort.particles {
            merge(&mut self.done);
            thin(
                &mut self.done,
                8 * self.effort.particles,
                self.random.random(),
            );
            self.thinned = true;
        }

        // Weights shrink with every cut, and only their ratios matter.
        let heaviest = self
            .open
            .iter()
            .map(|particle| particle.piece.weight)
            .fold(0.0, f64::max);
        if heaviest < 1e-50
            && self
                .done
                .iter()
                .all(|particle| particle.piece.weight < 1e-50)
        {
            self.open
                .iter_mut()
                .chain(&mut self.done)
                .for_each(|particle| particle.piece.weight *= 1e50);
        }
    }

    /// Lowers the level until the particles above it are worth a round.
    fn lower_level(&mut self) {
        let importances: Vec<f64> = self.open.iter().map(Particle::importance).collect();
        let total: f64 = importances.iter().sum();
        let above = |level: f64| {
            self.open
                .iter()
                .zip(&importances)
                .map(|(particle, &importance)| {
                    if particle.size > level {
                        importance
                    } else {
                        0.0
                    }
                })
                .sum::<f64>()
        };
        let mut level = self.level;
        while level > self.small_enough() && above(level) < 0.3 * total {
            level /= 2.0;
        }
        self.level = level;
    }

    /// Pieces this small put a good share of their points on screen.
    fn small_enough(&self) -> f64 {
        let visible = self.frame.visible();
        visible.width().sqrt() * visible.height().sqrt()
    }
}
