//! The attractor summed up as a few Gaussians, from which to guess how much of a copy lands in the view.

use fearless_simd::{Level, dispatch};
use kurbo::{Affine, Point, Vec2};

use crate::system::{Orbit, System};

const COMPONENTS: usize = 16;
const TRIAL_POINTS: usize = 4096;
/// The weight of one broad component over all the others, which stands for whatever the trial missed.
const UNSEEN: f64 = 0.02;

/// Each field lists all the components, which lets the compiler use vector instructions.
#[derive(Clone, Debug)]
pub(super) struct Mixture {
    weights: [f64; COMPONENTS],
    means: [[f64; COMPONENTS]; 2],
    /// The Cholesky factor of each covariance: top left, bottom left, bottom right.
    factors: [[f64; COMPONENTS]; 3],
    level: Level,
}

impl Mixture {
    pub(super) fn of(system: &System) -> Self {
        let survey = system.attractor();
        let orbit = Orbit::new(system.choices(), survey.start, 7).skip(survey.warm_up as usize);
        let mut clusters = vec![Cluster::new(
            orbit.take(TRIAL_POINTS).map(|(point, _)| point).collect(),
        )];
        let (centre, whole) = (clusters[0].mean, clusters[0].covariance);

        // Split the most scattered cluster across its longest axis, again and again.
        while clusters.len() < COMPONENTS - 1 {
            let scatter = |at: &usize| clusters[*at].scatter();
            let worst = (0..clusters.len())
                .max_by(|p, q| scatter(p).total_cmp(&scatter(q)))
                .unwrap_or(0);
            let halves = clusters.swap_remove(worst).split();
            clusters.extend(halves);
        }

        let zeros = [0.0; COMPONENTS];
        let mut mixture = Self {
            weights: zeros,
            means: [zeros; 2],
            factors: [zeros; 3],
            level: Level::new(),
        };
        let share = |cluster: &Cluster| cluster.points.len() as f64 / TRIAL_POINTS as f64;
        // A little of the whole's spread keeps a cluster that lies on a line from being too sure of itself.
        let blurred =
            |cluster: &Cluster| std::array::from_fn(|k| cluster.covariance[k] + 1e-4 * whole[k]);
        let components = clusters
            .iter()
            .map(|cluster| (share(cluster), cluster.mean, blurred(cluster)));
        for (k, (weight, mean, [xx, xy, yy])) in components
            .chain([(UNSEEN, centre, whole.map(|v| 2.0 * v))])
            .enumerate()
        {
            let below = if xx > 0.0 { xy / xx.sqrt() } else { 0.0 };
            (mixture.weights[k], mixture.means[0][k], mixture.means[1][k]) =
                (weight, mean.x, mean.y);
            (mixture.factors[0][k], mixture.factors[1][k]) = (xx.sqrt(), below);
            mixture.factors[2][k] = (yy - below * below).max(0.0).sqrt();
        }
        mixture
    }

    /// About the share of the copy made by `affine` that lands in the square from -1 to 1. The `determinant` is passed
    /// because a long, thin copy's cannot be computed from its coefficients.
    pub(super) fn share_in_view(&self, affine: Affine, determinant: f64) -> f64 {
        dispatch!(self.level, _ => self.evaluate(affine, determinant))
    }

    /// Each Gaussian is pushed through `affine`, blurred by the view's own unit covariance, and read at the origin.
    #[inline(always)]
    fn evaluate(&self, affine: Affine, determinant: f64) -> f64 {
        let ([a, c, b, d, e, f], mut values) = (affine.as_coeffs(), [0.0; COMPONENTS]);
        for (k, value) in values.iter_mut().enumerate() {
            let (x, y, [l0, l1, l2]) = (self.means[0][k], self.means[1][k], &self.factors);
            let (x, y) = (a * x + b * y + e, c * x + d * y + f);
            let (p, q, r, s) = (
                a * l0[k] + b * l1[k],
                b * l2[k],
                c * l0[k] + d * l1[k],
                d * l2[k],
            );
            // The determinant of I + MMᵀ, and the squared Mahalanobis distance times it. Neither sum cancels.
            let area = determinant * l0[k] * l2[k];
            let spread = 1.0 + (p * p + q * q) + (r * r + s * s) + area * area;
            let (u, v) = (s * x - q * y, p * y - r * x);
            let distance = (u * u + v * v) + (x * x + y * y);
            // Student's heavy tail in place of the Gaussian's, since an attractor is nothing like one.
            let tail = spread / (spread + distance * (1.0 / 6.0));
            *value = self.weights[k] * (tail * tail) * (tail * tail) / spread.sqrt();
        }
        let sums: [f64; 4] =
            std::array::from_fn(|k| (values[k] + values[k + 4]) + (values[k + 8] + values[k + 12]));
        (sums[0] + sums[2]) + (sums[1] + sums[3])
    }
}

struct Cluster {
    points: Vec<Point>,
    mean: Point,
    /// xx, xy and yy.
    covariance: [f64; 3],
}

impl Cluster {
    fn new(points: Vec<Point>) -> Self {
        let count = points.len().max(1) as f64;
        let mean = (points
            .iter()
            .fold(Vec2::ZERO, |sum, point| sum + point.to_vec2())
            / count)
            .to_point();
        let add =
            |[xx, xy, yy]: [f64; 3], Vec2 { x, y }: Vec2| [xx + x * x, xy + x * y, yy + y * y];
        let covariance = points
            .iter()
            .map(|&point| point - mean)
            .fold([0.0; 3], add)
            .map(|sum| sum / count);
        Self {
            points,
            mean,
            covariance,
        }
    }

    /// The square root tames a few far-flung points, which would otherwise claim every component.
    fn scatter(&self) -> f64 {
        self.points.len() as f64 * (self.covariance[0] + self.covariance[2]).sqrt()
    }

    fn split(self) -> [Self; 2] {
        let [xx, xy, yy] = self.covariance;
        let (sin, cos) = libm::sincos(libm::atan2(2.0 * xy, xx - yy) / 2.0);
        let (ahead, behind) = self
            .points
            .iter()
            .partition(|&&point| (point - self.mean).dot(Vec2::new(cos, sin)) > 0.0);
        [Self::new(ahead), Self::new(behind)]
    }
}
