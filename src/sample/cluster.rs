//! Divides points into compact clusters, by principal direction divisive partitioning.
//!
//! It starts with one cluster, and again and again splits the most scattered one across its longest axis.

use kurbo::{Point, Vec2};

/// A symmetric 2 by 2 matrix: the means of the products of points' offsets from their mean.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Covariance {
    pub xx: f64,
    pub xy: f64,
    pub yy: f64,
}

impl Covariance {
    /// The direction in which the points spread most.
    ///
    /// The variance along the angle θ is (xx + yy) / 2 + cos 2θ · (xx − yy) / 2 + sin 2θ · xy. That is greatest when
    /// (cos 2θ, sin 2θ) points along (xx − yy, 2xy).
    fn principal_axis(self) -> Vec2 {
        let angle = libm::atan2(2.0 * self.xy, self.xx - self.yy) / 2.0;
        let (sin, cos) = libm::sincos(angle);
        Vec2::new(cos, sin)
    }
}

pub(super) struct Cluster {
    pub points: Vec<Point>,
    pub mean: Point,
    pub covariance: Covariance,
}

impl Cluster {
    /// A cluster may be empty.
    pub(super) fn new(points: Vec<Point>) -> Self {
        let count = points.len().max(1) as f64;
        let mut sum = Vec2::ZERO;
        for point in &points {
            sum += point.to_vec2();
        }
        let mean = (sum / count).to_point();

        let mut covariance = Covariance::default();
        for &point in &points {
            let offset = point - mean;
            covariance.xx += offset.x * offset.x;
            covariance.xy += offset.x * offset.y;
            covariance.yy += offset.y * offset.y;
        }
        covariance.xx /= count;
        covariance.xy /= count;
        covariance.yy /= count;
        Self {
            points,
            mean,
            covariance,
        }
    }

    /// Divides it into `count` clusters.
    pub(super) fn divide(self, count: usize) -> Vec<Self> {
        let mut clusters = vec![self];
        while clusters.len() < count {
            let most_scattered = (0..clusters.len())
                .max_by(|&p, &q| clusters[p].scatter().total_cmp(&clusters[q].scatter()))
                .unwrap_or(0);
            let halves = clusters.swap_remove(most_scattered).split();
            clusters.extend(halves);
        }
        clusters
    }

    /// The number of points times their typical distance from the mean. With the square of that distance, a few
    /// far-flung points would claim every split.
    fn scatter(&self) -> f64 {
        self.points.len() as f64 * (self.covariance.xx + self.covariance.yy).sqrt()
    }

    fn split(self) -> [Self; 2] {
        let axis = self.covariance.principal_axis();
        let is_ahead = |point: &Point| (*point - self.mean).dot(axis) > 0.0;
        let (ahead, behind) = self.points.iter().copied().partition(is_ahead);
        [Self::new(ahead), Self::new(behind)]
    }
}
