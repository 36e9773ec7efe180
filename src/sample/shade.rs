//! Structural colour: where in the palette a piece lies.
//!
//! As in flam3, a point carries a *colour index* c from 0 to 1. Each map has an index k of its own and a *speed* s, and
//! each step takes c to s·k + (1 − s)·c. So the last steps count most, and those are a piece's address. A run of such
//! steps is an affine function of c, which can be composed on the way down the tree just as the maps are.
//!
//! In a deep zoom the outer maps would settle the colour of the whole view. So a map counts for less, and at last for
//! nothing, as the piece that it cuts outgrows the view.

use super::view::Frame;
use crate::system::{Graph, System};

/// A map has no influence where the piece that it cuts is this many times too large for its full influence.
const FADE_RATIO: f64 = 2.5;
/// Influence is a 16-bit fixed-point number, which keeps a piece small. This stands for 1.
const FULL_INFLUENCE: u16 = 1 << 15;
/// The whole attractor is this much smaller than the largest piece that counts in full, so that it surely does.
const WHOLE_MARGIN: f64 = 1.05;

/// What one map does to a point's colour index: it moves it the share `speed` of the way to `index`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ColourRule {
    pub index: f64,
    pub speed: f64,
}

/// All that a piece's colour follows from.
///
/// Its points have the colour index `offset + scale · c`, where c is the index that the inner maps give them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shade {
    pub offset: f32,
    /// So this is also how much of the palette its points can span.
    pub scale: f32,
    /// How much the last map of its address counted. No map counts for less than one before it.
    influence: u16,
    /// The first map of its address, which says what part of the whole the piece belongs to.
    pub outermost_map: u16,
}

impl Shade {
    pub(super) const WHOLE: Self = Self {
        offset: 0.0,
        scale: 1.0,
        influence: 0,
        outermost_map: 0,
    };

    /// The shade that is the `share` of the way to another.
    pub(super) fn lerp(self, other: Self, share: f32) -> Self {
        Self {
            offset: self.offset + share * (other.offset - self.offset),
            scale: self.scale + share * (other.scale - self.scale),
            ..self
        }
    }
}

/// How the pieces in one view get their shades.
#[derive(Clone, Debug)]
pub(crate) struct Shading {
    /// One for each map.
    rules: Vec<ColourRule>,
    /// The largest piece whose maps count in full, in the system's units.
    full_influence_size: f64,
    /// One for each state.
    pub spreads: Vec<Spread>,
}

/// The colour indices of the points in one state's set.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spread {
    pub mean: f32,
    /// The standard deviation.
    pub deviation: f32,
}

/// The means of c and of c².
#[derive(Clone, Copy, Default)]
struct Moments {
    mean: f64,
    mean_square: f64,
}

impl Shading {
    pub(crate) fn new(system: &System, rules: Vec<ColourRule>, frame: Frame) -> Self {
        let graph = system.graph();
        let mut moments = vec![independent_moments(system, &rules); graph.states()];
        if !graph.has_one_state() {
            settle(&mut moments, graph, &rules);
        }
        let spread_of = |&Moments { mean, mean_square }: &Moments| Spread {
            mean: mean as f32,
            deviation: (mean_square - mean * mean).max(0.0).sqrt() as f32,
        };
        Self {
            rules,
            full_influence_size: full_influence_size(system, frame),
            spreads: moments.iter().map(spread_of).collect(),
        }
    }

    /// The shade of the part that `map` makes of a piece. The piece's `size`, in the system's units, is asked for only
    /// if it matters.
    #[inline]
    pub(crate) fn part(&self, mut shade: Shade, map: usize, size: impl FnOnce() -> f64) -> Shade {
        if shade.influence < FULL_INFLUENCE {
            shade.influence = shade.influence.max(self.influence_at(size()));
        }
        let rule = self.rules[map];
        let speed = rule.speed as f32 * f32::from(shade.influence) / f32::from(FULL_INFLUENCE);

        // Put sk + (1 − s)c in the place of c in offset + scale · c.
        shade.offset += shade.scale * speed * rule.index as f32;
        shade.scale *= 1.0 - speed;
        shade
    }

    /// It fades by a smoothstep in the logarithm of the size, so that colours glide during a zoom.
    #[inline]
    fn influence_at(&self, size: f64) -> u16 {
        let faded = libm::log2(size / self.full_influence_size) / libm::log2(FADE_RATIO);
        let t = (1.0 - faded).clamp(0.0, 1.0);
        let smoothstep = t * t * (3.0 - 2.0 * t);
        (smoothstep * f64::from(FULL_INFLUENCE)) as u16
    }
}

/// The moments, if each map is chosen independently of c.
///
/// On the attractor, a step leaves the distribution of c as it is. Taking expectations of c' = sk + (1 − s)c and of its
/// square gives two equations, and each can be solved for its left side:
///
/// ```text
/// E[c]  = E[sk] + E[1 − s]·E[c]
/// E[c²] = E[s²k² + 2sk(1 − s)·E[c]] + E[(1 − s)²]·E[c²]
/// ```
fn independent_moments(system: &System, rules: &[ColourRule]) -> Moments {
    let mean = expected(system, rules, |k, s| s * k) / expected(system, rules, |_, s| s);
    let new_terms = |k: f64, s: f64| s * k * (s * k + 2.0 * (1.0 - s) * mean);
    let mean_square =
        expected(system, rules, new_terms) / expected(system, rules, |_, s| s * (2.0 - s));
    Moments { mean, mean_square }
}

/// Under a rule those equations tie each state's moments to those of its parts. They are solved by iteration.
fn settle(moments: &mut [Moments], graph: &Graph, rules: &[ColourRule]) {
    /// Each round takes one more map of the past into account.
    const ROUNDS: usize = 64;

    for _ in 0..ROUNDS {
        for (state, parts) in graph.all_parts().enumerate() {
            let mut sum = Moments::default();
            for part in parts {
                let inner = moments[part.next_state];
                let rule = rules[part.index];
                let added = rule.speed * rule.index;
                let kept = 1.0 - rule.speed;
                let square =
                    added * (added + 2.0 * kept * inner.mean) + kept * kept * inner.mean_square;
                sum.mean += part.probability * (added + kept * inner.mean);
                sum.mean_square += part.probability * square;
            }
            moments[state] = sum;
        }
    }
}

/// The expected value of `term(index, speed)` over the choice of a map.
fn expected(system: &System, rules: &[ColourRule], term: impl Fn(f64, f64) -> f64) -> f64 {
    /// Keeps a ratio of two of these from being 0 / 0 when every speed is 0.
    const NEVER_ZERO: f64 = 1e-12;
    let mut sum = 0.0;
    for choice in system.choices() {
        let rule = rules[choice.index];
        sum += choice.probability * term(rule.index, rule.speed);
    }
    sum + NEVER_ZERO
}

/// While the whole attractor is in view, all maps count. As it leaves, the limit falls quickly to the view's own size.
fn full_influence_size(system: &System, frame: Frame) -> f64 {
    let view = frame.visible().size();
    let whole = system.attractor().bounds.size();
    let share_across = view.width / whole.width;
    let share_up = view.height / whole.height;
    let share_in_view = share_across.min(share_up).min(1.0);
    let size_for_whole = WHOLE_MARGIN * whole.max_side() * share_in_view * share_in_view;
    frame.mean_side().max(size_for_whole)
}
