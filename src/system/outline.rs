//! A bounding polygon of the attractor. Its image under a run of maps bounds that copy, which is how copies are culled.

use kurbo::{Affine, Point, Rect, Vec2};

use super::{
    Choice, Orbit, System,
    hull::{self, SIDES},
};

/// Points tried where no hull settles, and how much larger than theirs the outline is made.
const TRIAL_POINTS: usize = 16_384;
const SPARE: f64 = 2.0;
/// Up to this many rounds, even a hull that never settles stays near where most points are.
const FEW_ROUNDS: u32 = 8;

#[derive(Clone, Debug)]
pub(crate) struct Outline {
    /// The corners' coordinates, apart, as vector instructions want them.
    xs: [f64; SIDES],
    ys: [f64; SIDES],
    /// Two diameters that cross.
    axes: [Vec2; 2],
    /// The box and the area that nearly all points fill. An unbounded attractor's outline is far larger.
    core: Rect,
    area: f64,
}

impl Outline {
    /// Round the attractor. If that is unbounded, a few points in a million lie outside.
    pub(crate) fn of(system: &System) -> Self {
        let survey = system.attractor();
        let trial = || trial(system.choices(), &[survey.start], TRIAL_POINTS);
        Self::new(survey.hull.clone().unwrap_or_else(trial), survey.bounds)
    }

    /// Round `shape` and its images under up to `rounds` rounds of all the maps.
    pub(crate) fn of_rounds(system: &System, shape: Rect, rounds: u32) -> Self {
        let (choices, seeds) = (system.choices(), hull::corners(shape));
        let may_settle = system.attractor().hull.is_some() || rounds <= FEW_ROUNDS;
        let polygon = match may_settle.then(|| hull::grow(choices, seeds.to_vec(), rounds)) {
            Some((corners, true)) => hull::enclose(&corners),
            _ => trial(choices, &seeds, rounds.clamp(1, 256) as usize),
        };
        Self::new(polygon, shape.union(system.attractor().bounds))
    }

    fn new(polygon: Vec<Point>, core: Rect) -> Self {
        let area = hull::area(&polygon).min(core.area());
        let corners: [Point; SIDES] =
            std::array::from_fn(|corner| polygon[corner * polygon.len() / SIDES]);
        let axes = [0, SIDES / 4].map(|corner| corners[corner + SIDES / 2] - corners[corner]);
        Self {
            xs: corners.map(|corner| corner.x),
            ys: corners.map(|corner| corner.y),
            axes,
            core,
            area,
        }
    }

    /// About how large the copy made by `affine` is: the longer side of its box.
    pub(crate) fn size(&self, affine: Affine) -> f64 {
        let ([a, c, b, d, ..], size) = (affine.as_coeffs().map(f64::abs), self.core.size());
        greater(
            a * size.width + b * size.height,
            c * size.width + d * size.height,
        )
    }

    pub(crate) fn area(&self, affine: Affine) -> f64 {
        affine.determinant().abs() * self.area
    }

    pub(crate) fn centre(&self, affine: Affine) -> Point {
        affine * self.core.center()
    }

    /// Where `affine` puts three corners. Two copies that agree on those agree everywhere.
    pub(crate) fn landmarks(&self, affine: Affine) -> [Point; 3] {
        [0, SIDES / 3, 2 * SIDES / 3]
            .map(|corner| affine * Point::new(self.xs[corner], self.ys[corner]))
    }

    /// The direction in which a thin copy is long.
    pub(crate) fn length(&self, affine: Affine) -> Vec2 {
        let linear = affine.with_translation(Vec2::ZERO);
        let [one, other] = self.axes.map(|axis| (linear * axis.to_point()).to_vec2());
        if one.hypot2() > other.hypot2() {
            one
        } else {
            other
        }
    }

    /// A box round the copy made by `affine`, unless that copy misses `region`.
    #[inline]
    pub(crate) fn locate(&self, affine: Affine, region: Rect) -> Option<Rect> {
        let [a, c, b, d, e, f] = affine.as_coeffs();
        let ((x0, x1), (y0, y1)) = (self.extent(Vec2::new(a, b)), self.extent(Vec2::new(c, d)));
        let bounds = Rect::new(x0 + e, y0 + f, x1 + e, y1 + f);
        self.meets(affine, bounds, region).then_some(bounds)
    }

    /// Whether the copy made by `affine`, whose box is `bounds`, may reach into `region`.
    #[inline(always)]
    pub(crate) fn meets(&self, affine: Affine, bounds: Rect, region: Rect) -> bool {
        let overlap = bounds.x0 <= region.x1
            && bounds.x1 >= region.x0
            && bounds.y0 <= region.y1
            && bounds.y1 >= region.y0;
        let is_small =
            4.0 * lesser(bounds.width(), bounds.height()) < lesser(region.width(), region.height());
        overlap && (is_small || self.meets_across(affine, region))
    }

    /// A long, slanting copy has a large box, so this tries to separate the two across its length.
    fn meets_across(&self, affine: Affine, region: Rect) -> bool {
        let [a, c, b, d, ..] = affine.as_coeffs();
        let normal = self.length(affine).turn_90();
        let (low, high) = self.extent(Vec2::new(
            normal.x * a + normal.y * c,
            normal.x * b + normal.y * d,
        ));
        let offset = normal.dot(affine.translation() - region.center().to_vec2());
        let reach = (normal.x.abs() * region.width() + normal.y.abs() * region.height()) / 2.0;
        low + offset <= reach && high + offset >= -reach
    }

    /// The least and the greatest product of a corner with `direction`.
    #[inline]
    fn extent(&self, direction: Vec2) -> (f64, f64) {
        let (mut low, mut high) = ([f64::INFINITY; 4], [f64::NEG_INFINITY; 4]);
        for (xs, ys) in self
            .xs
            .as_chunks::<4>()
            .0
            .iter()
            .zip(self.ys.as_chunks::<4>().0)
        {
            for lane in 0..4 {
                let product = direction.x * xs[lane] + direction.y * ys[lane];
                (low[lane], high[lane]) =
                    (lesser(low[lane], product), greater(high[lane], product));
            }
        }
        (
            lesser(lesser(low[0], low[2]), lesser(low[1], low[3])),
            greater(greater(high[0], high[2]), greater(high[1], high[3])),
        )
    }
}

/// Bare comparisons are single instructions, where `f64::min` and `f64::max` mind NaN.
fn lesser(p: f64, q: f64) -> f64 {
    if p < q { p } else { q }
}

fn greater(p: f64, q: f64) -> f64 {
    if p > q { p } else { q }
}

/// A roomy polygon round many orbits of `steps` steps from the `seeds`.
fn trial(choices: &[Choice], seeds: &[Point], steps: usize) -> Vec<Point> {
    let (mut dice, mut points) = (
        Orbit::new(choices, Point::ZERO, 5),
        Vec::with_capacity(2 * TRIAL_POINTS),
    );
    for &seed in seeds.iter().cycle().take(TRIAL_POINTS / steps) {
        let orbit = std::iter::successors(Some(seed), |&point| Some(dice.choose().affine * point));
        points.extend(
            orbit
                .take(steps + 1)
                .take_while(|point| point.x.abs() + point.y.abs() < 1e100),
        );
    }
    let polygon = hull::enclose(&points);
    let centre = hull::bounding_box(polygon.iter().copied()).center();
    polygon
        .into_iter()
        .map(|corner| centre.lerp(corner, SPARE))
        .collect()
}
