//! What a scene's `points` and `iters` mean. They mean something else in each style, and only this file knows what.
//!
//! | style | `points` | `iters` |
//! |---|---|---|
//! | dots | the dots | the steps that each dot takes from the unit square |
//! | smooth | the samples | nothing |
//! | steps | nothing | the rounds of all the maps |

use super::{settings::Scene, style::Style};

/// The first screen's number of dots.
pub const DEFAULT_DOTS: u64 = 100_000;
/// Enough rounds to see the pattern, and few enough to see the single copies.
const DEFAULT_ROUNDS: u32 = 4;

/// A style together with its counts, to come back to later.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    /// The style that the counts belong to.
    pub style: Style,
    points: Option<u64>,
    iters: Option<u32>,
}

impl Scene {
    /// Changes the style. [`points`](Self::points) and [`iters`](Self::iters) mean something else in each, so a new
    /// style starts with its own defaults.
    pub fn set_style(&mut self, style: Style) {
        if style != self.style {
            self.set_counts(Counts {
                style,
                points: None,
                iters: None,
            });
        }
    }

    pub(crate) fn counts(&self) -> Counts {
        Counts {
            style: self.style,
            points: self.points,
            iters: self.iters,
        }
    }

    pub(crate) fn set_counts(&mut self, counts: Counts) {
        self.style = counts.style;
        self.points = counts.points;
        self.iters = counts.iters;
    }

    /// How many dots the dots style draws.
    pub(crate) fn dots(&self) -> u64 {
        self.points.unwrap_or(DEFAULT_DOTS)
    }

    /// The steps that each dot takes from the unit square. `None` if the dots lie on the attractor, or there are none.
    pub(crate) fn steps_per_dot(&self) -> Option<u32> {
        if self.style == Style::Dots {
            self.iters
        } else {
            None
        }
    }

    /// Lets any dots lie on the attractor, where a set number of steps would stop short of it.
    pub(crate) fn put_dots_on_attractor(&mut self) {
        if self.style == Style::Dots {
            self.iters = None;
        }
    }

    /// How many samples the smooth style takes. `None` leaves that to the renderer.
    pub(crate) fn samples(&self) -> Option<u64> {
        self.points
    }

    /// How many rounds the steps style draws.
    pub(crate) fn rounds(&self) -> u32 {
        self.iters.unwrap_or(DEFAULT_ROUNDS)
    }
}
