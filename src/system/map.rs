//! One affine map and its probability.

use kurbo::{Affine, Point};

/// The map x' = ax + by + e, y' = cx + dy + f, and how often to choose it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Map {
    coefficients: [f64; 6],
    p: Option<f64>,
}

impl Map {
    /// A map from `[a, b, c, d, e, f]`. `p` is a weight on any scale; `None` asks for one that suits the map's area.
    pub const fn new(coefficients: [f64; 6], p: Option<f64>) -> Self {
        Self { coefficients, p }
    }

    /// `[a, b, c, d, e, f]`.
    pub const fn coefficients(&self) -> [f64; 6] {
        self.coefficients
    }

    /// The weight as it was given, before normalising.
    pub const fn p(&self) -> Option<f64> {
        self.p
    }

    /// Where the map takes the point `[x, y]`.
    ///
    /// ```
    /// let halfway_to_the_corner = fern::Map::new([0.5, 0.0, 0.0, 0.5, 0.5, 0.5], None);
    /// assert_eq!(halfway_to_the_corner.apply([0.0, 0.5]), [0.5, 0.75]);
    /// ```
    pub fn apply(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [a, b, c, d, e, f] = self.coefficients;
        [a * x + b * y + e, c * x + d * y + f]
    }

    /// The most that the map can stretch a distance: its larger singular value. Below 1, the map contracts.
    pub fn contraction(&self) -> f64 {
        largest_stretch(self.affine())
    }

    /// The index of the largest of a, b, c and d, which is the likeliest to be wrong in a map that stretches too much.
    pub(crate) fn largest_entry(&self) -> usize {
        let mut largest = 0;
        for index in 1..4 {
            if self.coefficients[index].abs() >= self.coefficients[largest].abs() {
                largest = index;
            }
        }
        largest
    }

    /// The map as kurbo has it. kurbo lists coefficients column by column, where IFS files list them row by row.
    pub(crate) fn affine(&self) -> Affine {
        let [a, b, c, d, e, f] = self.coefficients;
        Affine::new([a, c, b, d, e, f])
    }

    pub(crate) fn from_affine(affine: Affine, p: Option<f64>) -> Self {
        let [a, c, b, d, e, f] = affine.as_coeffs();
        Self::new([a, b, c, d, e, f], p)
    }

    /// The point that the map leaves where it is, if there is just one.
    ///
    /// Setting x' = x and y' = y gives two linear equations, which Cramer's rule solves:
    ///
    /// ```text
    /// (1 - a) x -       b y = e
    ///      -c x + (1 - d) y = f
    /// ```
    pub(crate) fn fixed_point(&self) -> Option<Point> {
        let [a, b, c, d, e, f] = self.coefficients;
        // This is (1 - a)(1 - d) - bc. Where it is 0, as for a shift or a mirror, the point is not finite.
        let determinant = 1.0 - (a + d) + (a * d - b * c);
        let point = Point {
            x: ((1.0 - d) * e + b * f) / determinant,
            y: (c * e + (1.0 - a) * f) / determinant,
        };
        point.is_finite().then_some(point)
    }

    /// The fixed point, if repeating the map leads there from everywhere.
    ///
    /// It does if both eigenvalues lie inside the unit circle. They are the roots of z² - trace · z + determinant, and
    /// by Jury's stability test they lie inside just when determinant < 1 and |trace| < 1 + determinant.
    pub(crate) fn attracting_point(&self) -> Option<Point> {
        // The margins keep out a map that is on the boundary but for rounding, such as a pure turn.
        const DETERMINANT_MARGIN: f64 = 1e-9;
        const TRACE_MARGIN: f64 = 1e-12;

        let [a, b, c, d, ..] = self.coefficients;
        let trace = a + d;
        let determinant = a * d - b * c;
        let is_stable = determinant < 1.0 - DETERMINANT_MARGIN
            && trace.abs() < 1.0 + determinant - TRACE_MARGIN;
        if is_stable { self.fixed_point() } else { None }
    }
}

/// The most and the least that a map stretches a distance. These are its singular values.
///
/// Any 2×2 matrix is the sum of a scaled turn and a scaled mirroring:
///
/// ```text
/// 2 [a b] = [a+d  b-c] + [a-d  b+c]
///   [c d]   [c-b  a+d]   [b+c  d-a]
/// ```
///
/// Each of those stretches all directions alike. In one direction the two pull the same way, and their stretches add.
/// At right angles to it they pull against each other. Only square roots are used, so every platform rounds alike.
pub fn stretches(affine: Affine) -> (f64, f64) {
    let [a, c, b, d, ..] = affine.as_coeffs();
    let turning = ((a + d) * (a + d) + (c - b) * (c - b)).sqrt();
    let mirroring = ((a - d) * (a - d) + (c + b) * (c + b)).sqrt();
    let most = (turning + mirroring) / 2.0;
    let least = (turning - mirroring).abs() / 2.0;
    (most, least)
}

/// The larger of the two [`stretches`].
pub(super) fn largest_stretch(affine: Affine) -> f64 {
    let (most, _) = stretches(affine);
    most
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coefficients_follow_the_textbook_order() {
        let map = Map::new([1.0, 2.0, 3.0, 4.0, 5.0, 6.0], None);
        let image = map.affine() * Point::new(10.0, 100.0);
        assert_eq!(image, Point::new(215.0, 436.0));
        assert_eq!(Map::from_affine(map.affine(), None), map);
    }

    #[test]
    fn stretches_survive_turning() {
        let affine =
            Affine::rotate(0.7) * Affine::scale_non_uniform(0.2, -0.9) * Affine::rotate(2.1);
        let (most, least) = stretches(affine);
        assert!((most - 0.9).abs() < 1e-12, "{most}");
        assert!((least - 0.2).abs() < 1e-12, "{least}");
    }

    #[test]
    fn only_attracting_maps_have_an_attracting_point() {
        let shear = Map::new([0.5, 3.0, 0.0, 0.5, 1.0, 1.0], None);
        assert_eq!(shear.attracting_point(), Some(Point::new(14.0, 2.0)));

        let quarter_turn = Map::new([0.0, -1.0, 1.0, 0.0, 1.0, 0.0], None);
        assert_eq!(quarter_turn.attracting_point(), None);

        let saddle = Map::new([1.2, 0.0, 0.0, 0.1, 1.0, 0.0], None);
        assert_eq!(saddle.attracting_point(), None);
    }
}
