//! A bounding polygon of the attractor, for culling copies that are out of view.
//!
//! The attractor is made of copies of itself, each the image of the whole under a run of maps. The polygon's image
//! under the same run bounds that copy. So every method here takes the `affine` that makes the copy.

use kurbo::{Affine, Point, Rect, Vec2};

use super::{
    choice::Choice,
    graph::{Graph, WHOLE},
    hull::{self, SIDES},
    ifs::System,
};

/// Where no hull settles, the outline is drawn round this many points of the chaos game.
const TRIAL_POINTS: usize = 16_384;
/// It is then made this many times as large, for the points that the trial did not meet.
const TRIAL_ENLARGEMENT: f64 = 2.0;
/// It is fixed, so that a system always gets the same outline.
const TRIAL_SEED: u64 = 5;
/// A trial of a set number of rounds takes at most this many, so that its points come from many orbits.
const MAX_TRIAL_ROUNDS: u32 = 256;
/// A trial orbit that gets this far has run away, and is ended.
const MAX_REACH: f64 = 1e100;
/// Up to this many rounds, even a hull that never settles stays near where most points are.
const FEW_ROUNDS: u32 = 8;
/// A copy's box is a good enough test by itself if the region is this many times as wide.
const SMALL_COPY_RATIO: f64 = 4.0;
/// The corners are projected this many at a time, which the compiler turns into vector instructions.
const LANES: usize = 4;

#[derive(Clone, Debug)]
pub(crate) struct Outline {
    /// The corners' coordinates, apart, as vector instructions want them.
    xs: [f64; SIDES],
    ys: [f64; SIDES],
    /// Two diagonals that cross, each from a corner to the opposite one.
    diagonals: [Vec2; 2],
    /// The box and the area that nearly all points fill. An unbounded attractor's outline is far larger.
    core: Rect,
    area: f64,
}

/// The stretch of a line that the polygon's shadow covers.
struct ProjectedRange {
    low: f64,
    high: f64,
}

impl Outline {
    /// Round the set of each state. If the attractor is unbounded, a few points in a million lie outside.
    pub(crate) fn of_each_state(system: &System) -> Vec<Self> {
        let attractor = system.attractor();
        let Some(hulls) = &attractor.hulls else {
            let polygon = trial_polygon(system.graph(), &[attractor.start], TRIAL_POINTS);
            return vec![Self::new(&polygon, attractor.bounds); system.graph().states()];
        };
        let mut outlines = Vec::new();
        for (state, polygon) in hulls.iter().enumerate() {
            let own_box = hull::bounding_box(polygon.iter().copied());
            let is_smaller = own_box.size().max_side() < attractor.bounds.size().max_side();
            let core = if state != WHOLE && is_smaller {
                own_box
            } else {
                attractor.bounds
            };
            outlines.push(Self::new(polygon, core));
        }
        outlines
    }

    /// Round `shape` and its images under up to `rounds` rounds of all the maps. It is the same for each state.
    pub(crate) fn of_rounds(system: &System, shape: Rect, rounds: u32) -> Vec<Self> {
        let core = shape.union(system.attractor().bounds);
        let polygon = polygon_of_rounds(system, &hull::corners(shape), rounds);
        vec![Self::new(&polygon, core); system.graph().states()]
    }

    fn new(polygon: &[Point], core: Rect) -> Self {
        // A line or a point has fewer corners, which are then repeated.
        let corners: [Point; SIDES] =
            std::array::from_fn(|index| polygon[index * polygon.len() / SIDES]);
        let diagonal_from = |index: usize| corners[index + SIDES / 2] - corners[index];
        Self {
            xs: corners.map(|corner| corner.x),
            ys: corners.map(|corner| corner.y),
            diagonals: [diagonal_from(0), diagonal_from(SIDES / 4)],
            core,
            area: hull::area(polygon).min(core.area()),
        }
    }

    /// About how large the copy is: the longer side of its box.
    pub(crate) fn size(&self, affine: Affine) -> f64 {
        let [a, c, b, d, ..] = affine.as_coeffs();
        let whole = self.core.size();
        let width = a.abs() * whole.width + b.abs() * whole.height;
        let height = c.abs() * whole.width + d.abs() * whole.height;
        greater(width, height)
    }

    /// About how much area the copy's outline holds.
    pub(crate) fn area(&self, affine: Affine) -> f64 {
        affine.determinant().abs() * self.area
    }

    pub(crate) fn centre(&self, affine: Affine) -> Point {
        affine * self.core.center()
    }

    /// Where `affine` puts three corners. Two copies that agree on those agree everywhere.
    pub(crate) fn landmarks(&self, affine: Affine) -> [Point; 3] {
        let spread = [0, SIDES / 3, 2 * SIDES / 3];
        spread.map(|index| affine * Point::new(self.xs[index], self.ys[index]))
    }

    /// The direction in which a thin copy is long: the longer of its two diagonals.
    pub(crate) fn length(&self, affine: Affine) -> Vec2 {
        let linear = affine.with_translation(Vec2::ZERO);
        let one = (linear * self.diagonals[0].to_point()).to_vec2();
        let other = (linear * self.diagonals[1].to_point()).to_vec2();
        if one.hypot2() > other.hypot2() {
            one
        } else {
            other
        }
    }

    /// A box round the copy, unless the copy misses `region`.
    #[inline]
    pub(crate) fn locate(&self, affine: Affine, region: Rect) -> Option<Rect> {
        // A corner goes to x' = (a, b) · corner + e and y' = (c, d) · corner + f.
        let [a, c, b, d, e, f] = affine.as_coeffs();
        let x = self.project(Vec2::new(a, b));
        let y = self.project(Vec2::new(c, d));
        let bounds = Rect::new(x.low + e, y.low + f, x.high + e, y.high + f);
        self.meets(affine, bounds, region).then_some(bounds)
    }

    /// Whether the copy, whose box is `bounds`, may reach into `region`.
    #[inline(always)]
    pub(crate) fn meets(&self, affine: Affine, bounds: Rect, region: Rect) -> bool {
        let boxes_overlap = bounds.x0 <= region.x1
            && bounds.x1 >= region.x0
            && bounds.y0 <= region.y1
            && bounds.y1 >= region.y0;
        let is_small = SMALL_COPY_RATIO * shorter_side(bounds) < shorter_side(region);
        boxes_overlap && (is_small || self.meets_across(affine, region))
    }

    /// A long, slanting copy has a large box, which may overlap a region that the copy misses.
    ///
    /// This is the separating axis test: two convex shapes are apart if their shadows on some line are. The line that
    /// is tried runs across the copy's length.
    fn meets_across(&self, affine: Affine, region: Rect) -> bool {
        let normal = self.length(affine).turn_90();

        // For the map's matrix M, normal · (M corner) = (Mᵀ normal) · corner, so the corners need not be moved.
        let [a, c, b, d, ..] = affine.as_coeffs();
        let direction = Vec2::new(normal.x * a + normal.y * c, normal.x * b + normal.y * d);
        let copy = self.project(direction);

        // Measured from the region's centre, the region's own shadow reaches equally far each way.
        let offset = normal.dot(affine.translation() - region.center().to_vec2());
        let reach = (normal.x.abs() * region.width() + normal.y.abs() * region.height()) / 2.0;
        copy.low + offset <= reach && copy.high + offset >= -reach
    }

    /// The least and the greatest dot product of a corner with `direction`.
    #[inline]
    fn project(&self, direction: Vec2) -> ProjectedRange {
        let (x_groups, _) = self.xs.as_chunks::<LANES>();
        let (y_groups, _) = self.ys.as_chunks::<LANES>();
        let mut low = [f64::INFINITY; LANES];
        let mut high = [f64::NEG_INFINITY; LANES];
        for (xs, ys) in x_groups.iter().zip(y_groups) {
            for lane in 0..LANES {
                let product = direction.x * xs[lane] + direction.y * ys[lane];
                low[lane] = lesser(low[lane], product);
                high[lane] = greater(high[lane], product);
            }
        }
        ProjectedRange {
            low: lesser(lesser(low[0], low[2]), lesser(low[1], low[3])),
            high: greater(greater(high[0], high[2]), greater(high[1], high[3])),
        }
    }
}

#[inline]
fn shorter_side(rect: Rect) -> f64 {
    lesser(rect.width(), rect.height())
}

/// A bare comparison is a single instruction, where `f64::min` takes more to deal with NaN.
fn lesser(p: f64, q: f64) -> f64 {
    if p < q { p } else { q }
}

/// Likewise for `f64::max`.
fn greater(p: f64, q: f64) -> f64 {
    if p > q { p } else { q }
}

/// A polygon round `seeds` and their images under up to `rounds` rounds of all the maps.
fn polygon_of_rounds(system: &System, seeds: &[Point], rounds: u32) -> Vec<Point> {
    let graph = system.graph();
    if system.attractor().hulls.is_some() || rounds <= FEW_ROUNDS {
        let all_parts: Vec<&[Choice]> = graph.all_parts().collect();
        let grown = hull::grow(&all_parts, vec![seeds.to_vec(); graph.states()], rounds);
        if grown.is_finished {
            return hull::enclose(&grown.hulls[WHOLE]);
        }
    }
    trial_polygon(graph, seeds, rounds.clamp(1, MAX_TRIAL_ROUNDS) as usize)
}

/// A roomy polygon round many orbits of `steps` steps, which start from each of the `seeds` in turn.
fn trial_polygon(graph: &Graph, seeds: &[Point], steps: usize) -> Vec<Point> {
    let mut dice = graph.orbit(Point::ZERO, TRIAL_SEED);
    let mut points = Vec::with_capacity(2 * TRIAL_POINTS);
    for orbit in 0..TRIAL_POINTS / steps {
        let mut point = seeds[orbit % seeds.len()];
        for _ in 0..=steps {
            let map = dice.choose().affine;
            let is_in_reach = point.x.abs() + point.y.abs() < MAX_REACH;
            if !is_in_reach {
                break;
            }
            points.push(point);
            point = map * point;
        }
    }

    let mut polygon = hull::enclose(&points);
    let centre = hull::bounding_box(polygon.iter().copied()).center();
    for corner in &mut polygon {
        *corner = centre.lerp(*corner, TRIAL_ENLARGEMENT);
    }
    polygon
}
