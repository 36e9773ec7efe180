//! A map as the chaos game needs it.

use kurbo::{Affine, Point};

/// A map that can be chosen, because its probability is above 0.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    /// Its place among all the system's maps, which gives it its colour.
    pub index: usize,
    pub affine: Affine,
    pub probability: f64,
    /// Its fixed point, if repeating the map leads there from everywhere.
    pub attracting_point: Option<Point>,
}
