//! A map as the chaos game needs it.

use kurbo::{Affine, Point};

/// A map that can be chosen, because its probability is above 0.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    /// Its place among all the system's maps, which gives it its colour.
    pub index: usize,
    /// Its numbers, ready to multiply a point.
    pub affine: Affine,
    /// How often it is chosen. Those of a system sum to 1.
    pub probability: f64,
    /// The state of the graph that it leads to. Without a rule there is only state 0.
    pub next_state: usize,
    /// Its fixed point, if repeating the map leads there from everywhere, and no rule bars that.
    pub attracting_point: Option<Point>,
}
