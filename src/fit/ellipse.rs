//! The ellipse of inertia of some points, which sums up their place, size and direction.

use kurbo::{Affine, Point};

/// Added to both variances, so that points on a line still have an ellipse that can be inverted.
const LEAST_VARIANCE: f64 = 1e-7;

/// The affine map that takes the unit circle to the ellipse. It gives a round cloud with a mean of 0 and a variance of
/// 1 the mean and covariance of these points.
pub(super) fn ellipse_of_inertia(points: &[Point]) -> Affine {
    let mean = Point::new(
        mean_of(points, |point| point.x),
        mean_of(points, |point| point.y),
    );
    let xx = mean_of(points, |point| (point.x - mean.x).powi(2)) + LEAST_VARIANCE;
    let yy = mean_of(points, |point| (point.y - mean.y).powi(2)) + LEAST_VARIANCE;
    let xy = mean_of(points, |point| (point.x - mean.x) * (point.y - mean.y));

    // The map's matrix M is the symmetric square root of the covariance C. By the Cayley–Hamilton theorem,
    // M² − (tr M) M + (det M) I = 0, so M = (C + (det M) I) / tr M. Here det M = √(det C), and taking the trace of both
    // sides gives (tr M)² = tr C + 2 det M.
    let determinant = (xx * yy - xy * xy).max(0.0).sqrt();
    let trace = (xx + yy + 2.0 * determinant).sqrt();
    Affine::new([
        (xx + determinant) / trace,
        xy / trace,
        xy / trace,
        (yy + determinant) / trace,
        mean.x,
        mean.y,
    ])
}

fn mean_of(points: &[Point], term: impl Fn(Point) -> f64) -> f64 {
    let sum: f64 = points.iter().map(|&point| term(point)).sum();
    sum / points.len() as f64
}
