//! As many points as are wanted, for a piece of any state.
//!
//! The kernel chooses each map afresh, so it serves where there is only one state. Under a rule, points must also suit
//! the maps that will be applied to them afterwards, and so they are made by going backwards through the graph.

use kurbo::{Affine, Point};
use rand::{RngExt, rngs::Xoshiro256PlusPlus};

use super::{
    cloud::{Cloud, rounded},
    random::random_stream,
    sampler::{Sampler, Walk},
    sink::Sink,
    source::{POINT_BLOCK, PointSource},
    vector::LANES,
};
use crate::system::{Graph, System, WHOLE};

/// The points that are stored for each state. They are for estimates, and no picture is made of them.
const STORED_POINTS: usize = 2 * POINT_BLOCK;
/// It is fixed, so that a system always gets the same estimates.
const STORED_SEED: u64 = 11;

pub(crate) enum Supply {
    Kernel(Box<Sampler>),
    /// A cloud for each state, whose points are used again and again.
    Stored(Vec<Cloud>),
    /// Each point starts in the unit square, and takes so many steps.
    FromSquare(Graph, u32),
}

impl Supply {
    /// For points of the attractor.
    pub(crate) fn new(system: &System) -> Self {
        if system.graph().has_one_state() {
            Self::Kernel(Box::new(Sampler::new(system)))
        } else {
            Self::Stored(Cloud::for_each_state(system, STORED_POINTS, STORED_SEED))
        }
    }

    /// For the course's way: every point starts afresh in the unit square and takes `steps` steps.
    pub(crate) fn from_square(system: &System, steps: u32) -> Self {
        if system.graph().has_one_state() {
            Self::Kernel(Box::new(Sampler::from_square(system, steps)))
        } else {
            Self::FromSquare(system.graph().clone(), steps)
        }
    }

    /// Each `stream` of a seed is independent, so work can be cut up and done in any order.
    pub(crate) fn stream(&self, seed: u64, stream: u64) -> Stream<'_> {
        let source = match self {
            Self::Kernel(sampler) => Source::Walk(Box::new(sampler.walk(seed, stream))),
            Self::Stored(clouds) => Source::Stored(clouds, random_stream(seed, stream)),
            Self::FromSquare(graph, steps) => {
                Source::FromSquare(graph, *steps, random_stream(seed, stream))
            }
        };
        Stream {
            source,
            state: WHOLE,
        }
    }
}

/// A supply that is being drawn on.
pub(crate) struct Stream<'a> {
    source: Source<'a>,
    state: usize,
}

enum Source<'a> {
    Walk(Box<Walk<'a>>),
    Stored(&'a [Cloud], Xoshiro256PlusPlus),
    FromSquare(&'a Graph, u32, Xoshiro256PlusPlus),
}

impl Stream<'_> {
    /// From now on, its points are those for a piece of this state.
    pub(crate) fn in_state(&mut self, state: usize) -> &mut Self {
        self.state = state;
        self
    }
}

impl PointSource for Stream<'_> {
    #[inline]
    fn fill(&mut self, transform: Affine, sink: impl Sink) {
        let count = sink.batches() * LANES;
        match &mut self.source {
            Source::Walk(walk) => walk.fill(transform, sink),
            Source::Stored(clouds, random) => {
                let start = random.random_range(0..=(STORED_POINTS - count) as u32);
                clouds[self.state]
                    .starting_at(start as usize)
                    .fill(transform, sink);
            }
            Source::FromSquare(graph, steps, random) => {
                let mut cloud = Cloud::blank(count, Affine::IDENTITY);
                for index in 0..count {
                    let point = transform * dot_from_square(graph, self.state, *steps, random);
                    cloud.set(index, rounded(point.to_vec2()));
                }
                cloud.starting_at(0).fill(Affine::IDENTITY, sink);
            }
        }
    }
}

/// A random point of the unit square, after a random run of `steps` maps that ends as `state` says.
///
/// The run is chosen from its last map to its first, and composed on the way.
fn dot_from_square(graph: &Graph, mut state: usize, steps: u32, random: &mut impl RngExt) -> Point {
    /// Once a run has shrunk the plane by this much, no earlier map could move the point.
    const NEGLIGIBLE: f64 = 1e-20;

    let mut run = Affine::IDENTITY;
    for _ in 0..steps {
        let part = graph.part_chosen_by(state, random.random());
        run *= part.affine;
        state = part.next_state;
        let [a, c, b, d, ..] = run.as_coeffs();
        if a.abs() + b.abs() + c.abs() + d.abs() < NEGLIGIBLE {
            break;
        }
    }
    run * Point::new(random.random(), random.random())
}
