//! The attractor summed up as a Gaussian mixture, from which to estimate how much of a copy lands in the view.
//!
//! Gaussians suit this because an affine image of one is another, and the overlap of two has a closed form.

use fearless_simd::{Level, dispatch};
use kurbo::{Affine, Point, Rect};

use super::cluster::{Cluster, Covariance};
use crate::system::System;

/// More components would follow the attractor more closely, and make every estimate dearer.
const COMPONENTS: usize = 16;
/// They are fitted to a trial orbit. Its seed is fixed, so a system always gets the same mixture.
const TRIAL_POINTS: usize = 4096;
const TRIAL_SEED: u64 = 7;
/// Under a rule there is a trial for each state, and they share this many points, though none gets fewer than this.
const POINTS_FOR_ALL_STATES: usize = 4 * TRIAL_POINTS;
const MIN_TRIAL_POINTS: usize = 256;
/// The last component is a broad one over all the others, which stands for whatever the trial missed. This is its
/// weight, and its covariance as a multiple of the whole attractor's.
const BROAD_WEIGHT: f64 = 0.02;
const BROAD_SPREAD: f64 = 2.0;
/// This share of the whole's covariance is added to each cluster's, so that one on a line is not too sure of itself.
const REGULARISATION: f64 = 1e-4;

/// Each field lists all the components, which lets the compiler use vector instructions.
#[derive(Clone, Debug)]
pub(super) struct Mixture {
    weight: [f64; COMPONENTS],
    mean_x: [f64; COMPONENTS],
    mean_y: [f64; COMPONENTS],
    /// The entries of the Cholesky factor L of the covariance: the lower triangular matrix for which that is LLᵀ.
    l11: [f64; COMPONENTS],
    l21: [f64; COMPONENTS],
    l22: [f64; COMPONENTS],
    level: Level,
}

impl Mixture {
    /// One for the set of each state.
    pub(super) fn of_each_state(system: &System) -> Vec<Self> {
        let graph = system.graph();
        if graph.has_one_state() {
            let trial = system.orbit(TRIAL_SEED).take(TRIAL_POINTS);
            return vec![Self::of(trial.map(|(point, _)| point).collect())];
        }
        let count = (POINTS_FOR_ALL_STATES / graph.states()).clamp(MIN_TRIAL_POINTS, TRIAL_POINTS);
        let trials = system.ensemble(TRIAL_SEED).points_by_state(count);
        trials.into_iter().map(Self::of).collect()
    }

    fn of(points: Vec<Point>) -> Self {
        let count = points.len();
        let all_points = Cluster::new(points);
        let whole = all_points.covariance;

        let mut mixture = Self {
            weight: [0.0; COMPONENTS],
            mean_x: [0.0; COMPONENTS],
            mean_y: [0.0; COMPONENTS],
            l11: [0.0; COMPONENTS],
            l21: [0.0; COMPONENTS],
            l22: [0.0; COMPONENTS],
            level: Level::new(),
        };
        let broad = Covariance {
            xx: BROAD_SPREAD * whole.xx,
            xy: BROAD_SPREAD * whole.xy,
            yy: BROAD_SPREAD * whole.yy,
        };
        mixture.set_component(COMPONENTS - 1, BROAD_WEIGHT, all_points.mean, broad);

        for (k, cluster) in all_points.divide(COMPONENTS - 1).iter().enumerate() {
            let weight = cluster.points.len() as f64 / count as f64;
            let covariance = Covariance {
                xx: cluster.covariance.xx + REGULARISATION * whole.xx,
                xy: cluster.covariance.xy + REGULARISATION * whole.xy,
                yy: cluster.covariance.yy + REGULARISATION * whole.yy,
            };
            mixture.set_component(k, weight, cluster.mean, covariance);
        }
        mixture
    }

    fn set_component(&mut self, k: usize, weight: f64, mean: Point, covariance: Covariance) {
        self.weight[k] = weight;
        self.mean_x[k] = mean.x;
        self.mean_y[k] = mean.y;

        // Multiplying out LLᵀ gives xx = l11², xy = l11 · l21 and yy = l21² + l22².
        let Covariance { xx, xy, yy } = covariance;
        let l11 = xx.sqrt();
        let l21 = if xx > 0.0 { xy / l11 } else { 0.0 };
        self.l11[k] = l11;
        self.l21[k] = l21;
        self.l22[k] = (yy - l21 * l21).max(0.0).sqrt();
    }

    /// About the share of the copy made by `affine` that lands in `view`, a rectangle that is centred on the origin.
    /// The map's `determinant` is passed because a long, thin copy's cannot be computed from its coefficients.
    pub(super) fn visible_fraction(&self, affine: Affine, determinant: f64, view: Rect) -> f64 {
        // Scale the plane so that the view is the square from -1 to 1.
        let x_scale = 1.0 / view.x1;
        let y_scale = 1.0 / view.y1;
        let affine = Affine::scale_non_uniform(x_scale, y_scale) * affine;
        let determinant = determinant * x_scale * y_scale;
        dispatch!(self.level, _ => self.sum_of_components(affine, determinant))
    }

    #[inline(always)]
    fn sum_of_components(&self, affine: Affine, determinant: f64) -> f64 {
        let mut terms = [0.0; COMPONENTS];
        for (k, term) in terms.iter_mut().enumerate() {
            *term = self.component_in_view(k, affine, determinant);
        }
        // The terms are added in pairs, which vector instructions can do side by side.
        let mut sums = [0.0; 4];
        for (k, sum) in sums.iter_mut().enumerate() {
            *sum = (terms[k] + terms[k + 4]) + (terms[k + 8] + terms[k + 12]);
        }
        (sums[0] + sums[2]) + (sums[1] + sums[3])
    }

    /// What component `k` brings to the view.
    ///
    /// The map, whose matrix is A, turns the component into a Gaussian with some mean m and the covariance MMᵀ, where
    /// M = AL. Let the view have soft edges, so that a point z counts as exp(−|z|² / 2). With S = I + MMᵀ, the mean of
    /// that over the Gaussian is
    ///
    /// ```text
    /// exp(−D / 2) / √det S,   where D = mᵀS⁻¹m is the squared Mahalanobis distance.
    /// ```
    ///
    /// For 2 by 2 matrices both parts are sums of squares, in which nothing cancels however thin the copy is:
    ///
    /// ```text
    /// det S     = 1 + (the sum of the squares of M's entries) + (det M)²
    /// D · det S = |adj(M) m|² + |m|²
    /// ```
    ///
    /// An attractor is nothing like a Gaussian, so exp(−D / 2) would write off distant copies too soon. In its place goes
    /// the heavier tail of Student's t distribution with six degrees of freedom, which in the plane is (1 + D / 6)⁻⁴.
    #[inline(always)]
    fn component_in_view(&self, k: usize, affine: Affine, determinant: f64) -> f64 {
        let [a, c, b, d, e, f] = affine.as_coeffs();
        let x = a * self.mean_x[k] + b * self.mean_y[k] + e;
        let y = c * self.mean_x[k] + d * self.mean_y[k] + f;

        let m11 = a * self.l11[k] + b * self.l21[k];
        let m12 = b * self.l22[k];
        let m21 = c * self.l11[k] + d * self.l21[k];
        let m22 = d * self.l22[k];
        let det_m = determinant * self.l11[k] * self.l22[k];
        let det_s = 1.0 + (m11 * m11 + m12 * m12) + (m21 * m21 + m22 * m22) + det_m * det_m;

        // (u, v) is adj(M) m.
        let u = m22 * x - m12 * y;
        let v = m11 * y - m21 * x;
        let distance_times_det_s = (u * u + v * v) + (x * x + y * y);

        // This is 1 / (1 + D / 6).
        let tail = det_s / (det_s + distance_times_det_s * (1.0 / 6.0));
        self.weight[k] * (tail * tail) * (tail * tail) / det_s.sqrt()
    }
}
