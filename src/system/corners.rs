//! The chaos game as it is first taught: jump part of the way to a corner chosen at random.

use kurbo::{Point, Vec2};

use super::{error::SystemError, ifs::System, map::Map, rule::Rule};

/// Two numbers that differ by less than this share of their scale differ only by rounding.
const ROUNDING: f64 = 1e-9;

/// Why some settings do not make a game of corners.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CornersError {
    /// There are fewer corners than [`Corners::FEWEST`], or more than [`Corners::MOST`].
    #[error("found {0}, expected {fewest} to {most} corners", fewest = Corners::FEWEST, most = Corners::MOST)]
    Count(usize),
    /// The jump is not between 0 and 1.
    #[error("found {0}, expected a jump above 0 and below 1: the share of the way to the corner")]
    Jump(f64),
    /// The turn, or a corner's x or y, is NaN or infinite.
    #[error("found {0}, expected a finite number")]
    NotFinite(f64),
}

/// A game of corners. At each step the point jumps a fixed share of the way to a target chosen at random.
///
/// The targets are the corners of a polygon, and perhaps the middles of its sides and its centre. A jump towards one
/// shrinks the whole plane about it, so the game is an ordinary [`System`], with one map for each target. Nothing more
/// needs to be stored, since [`Corners::of`] finds the game again from its maps.
///
/// ```
/// use fern::Corners;
///
/// // Sierpinski's carpet: two thirds of the way to a corner of a square, or to the middle of a side.
/// let carpet = Corners::regular(4)?.with_middles(true).with_jump(2.0 / 3.0)?;
/// let system = carpet.system()?;
/// assert!((system.dimension().value() - 1.893).abs() < 0.001);
///
/// let found = Corners::of(system.maps()).unwrap();
/// assert_eq!(found.corners().len(), 4);
/// assert!(found.has_middles());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Corners {
    corners: Vec<[f64; 2]>,
    jump: f64,
    turn: f64,
    has_middles: bool,
    has_centre: bool,
}

impl Corners {
    /// The fewest corners that a game may have.
    pub const FEWEST: usize = 3;
    /// The most corners that a game may have. Middles and the centre do not count.
    pub const MOST: usize = 12;

    /// Halfway to the corners of a regular polygon. It stands on one side, with its corners on the unit circle, and they
    /// go clockwise from the top, or from the top left.
    ///
    /// # Errors
    /// If there are too few corners or too many.
    pub fn regular(count: usize) -> Result<Self, CornersError> {
        check_count(count)?;
        let step = 360.0 / count as f64;
        let first = if count % 2 == 1 { 0.0 } else { -step / 2.0 };
        let mut corners = Vec::new();
        for index in 0..count {
            // As on a clock, the angle is measured from the top.
            let (sin, cos) = sin_cos(first + step * index as f64);
            corners.push([sin, cos]);
        }
        Self::new(corners)
    }

    /// Halfway to any corners, each given as `[x, y]`, in their order round the polygon.
    ///
    /// # Errors
    /// If there are too few corners or too many, or a number is not finite.
    pub fn new(corners: Vec<[f64; 2]>) -> Result<Self, CornersError> {
        check_count(corners.len())?;
        for &number in corners.as_flattened() {
            check_finite(number)?;
        }
        Ok(Self {
            corners,
            jump: 0.5,
            turn: 0.0,
            has_middles: false,
            has_centre: false,
        })
    }

    /// The game that these maps play, if they all shrink and turn alike, and neither mirror nor skew.
    /// Their weights do not matter. Map number k leads to [target](Self::targets) number k.
    pub fn of(maps: &[Map]) -> Option<Self> {
        let [a, _, c, ..] = maps.first()?.coefficients();
        let mut targets = Vec::new();
        for map in maps {
            let mut pairs = map.coefficients().into_iter().zip([a, -c, c, a]);
            if !pairs.all(|(found, expected)| (found - expected).abs() < ROUNDING) {
                return None;
            }
            let target = map.fixed_point()?;
            targets.push([target.x, target.y]);
        }

        // The reading with the fewest corners is tried first.
        let readings = [(true, true), (true, false), (false, true), (false, false)];
        let game = readings
            .into_iter()
            .find_map(|(middles, centre)| Self::with_targets(&targets, middles, centre))?;
        let game = game.with_jump(1.0 - libm::hypot(a, c)).ok()?;
        game.with_turn(libm::atan2(c, a).to_degrees()).ok()
    }

    /// The game that has just these targets, if those that should be middles and the centre are so.
    fn with_targets(targets: &[[f64; 2]], has_middles: bool, has_centre: bool) -> Option<Self> {
        let ring = &targets[..targets.len() - usize::from(has_centre)];
        let stride = if has_middles { 2 } else { 1 };
        let corners = ring.iter().copied().step_by(stride).collect();
        let game = Self::new(corners).ok()?;
        let game = game.with_middles(has_middles).with_centre(has_centre);

        let expected = game.targets();
        let tolerance = ROUNDING
            * game
                .width(Vec2::new(1.0, 0.0))
                .max(game.width(Vec2::new(0.0, 1.0)));
        let mut pairs = targets.iter().zip(&expected);
        let all_agree =
            pairs.all(|(&found, &expected)| between(found, expected).length() < tolerance);
        (expected.len() == targets.len() && all_agree).then_some(game)
    }

    /// The same game with another jump: the share of the way to the target. Each copy is 1 - jump times the whole.
    ///
    /// # Errors
    /// Unless the jump is above 0 and below 1.
    pub fn with_jump(self, jump: f64) -> Result<Self, CornersError> {
        if jump > 0.0 && jump < 1.0 {
            Ok(Self { jump, ..self })
        } else {
            Err(CornersError::Jump(jump))
        }
    }

    /// The same game, in which the point also goes anticlockwise round its target by so many degrees after each jump.
    ///
    /// # Errors
    /// If the number is not finite.
    pub fn with_turn(self, degrees: f64) -> Result<Self, CornersError> {
        check_finite(degrees)?;
        Ok(Self {
            turn: degrees,
            ..self
        })
    }

    /// The same game, with or without the middles of the sides as targets.
    #[must_use]
    pub fn with_middles(self, has_middles: bool) -> Self {
        Self {
            has_middles,
            ..self
        }
    }

    /// The same game, with or without the centre as a target. The centre is the mean of the corners.
    #[must_use]
    pub fn with_centre(self, has_centre: bool) -> Self {
        Self { has_centre, ..self }
    }

    /// The polygon's corners, as `[x, y]`.
    pub fn corners(&self) -> &[[f64; 2]] {
        &self.corners
    }

    /// The share of the way to the target that the point jumps.
    pub fn jump(&self) -> f64 {
        self.jump
    }

    /// The turn about the target, in degrees anticlockwise.
    pub fn turn(&self) -> f64 {
        self.turn
    }

    /// Whether the middles of the sides are targets.
    pub fn has_middles(&self) -> bool {
        self.has_middles
    }

    /// Whether the centre is a target.
    pub fn has_centre(&self) -> bool {
        self.has_centre
    }

    /// All the points that are jumped to, in the order of the maps. They go round the polygon, so that a middle comes
    /// between its two corners. The centre is last.
    pub fn targets(&self) -> Vec<[f64; 2]> {
        let mut targets = Vec::new();
        for (index, &corner) in self.corners.iter().enumerate() {
            targets.push(corner);
            if self.has_middles {
                let next = self.corners[(index + 1) % self.corners.len()];
                targets.push(mean(&[corner, next]));
            }
        }
        if self.has_centre {
            targets.push(mean(&self.corners));
        }
        targets
    }

    /// The jump at which the nearest two copies of the polygon just touch. With any shorter jump they overlap.
    /// There is none if two targets are in one place, or if the game turns, as its picture then leaves the polygon.
    ///
    /// ```
    /// let golden = (5f64.sqrt() - 1.0) / 2.0;
    /// let jump = fern::Corners::regular(5)?.touching_jump().unwrap();
    /// assert!((jump - golden).abs() < 1e-12);
    /// # Ok::<(), fern::CornersError>(())
    /// ```
    pub fn touching_jump(&self) -> Option<f64> {
        if self.turn != 0.0 {
            return None;
        }
        // Two convex shapes are apart just when their shadows on some line are. If two targets are g widths of the
        // polygon apart along a line, their copies are jump · g apart there, and each is 1 - jump wide.
        // Those are equal when jump = 1 / (1 + g).
        let gaps = differences(&self.targets()).into_iter();
        let least = gaps.map(|gap| self.in_widths(gap)).reduce(f64::min)?;
        if least < ROUNDING {
            return None;
        }
        // A triangle's and a square's is exactly a half, and should not be written as 0.5000000000000001.
        let is_one_width = (least - 1.0).abs() < 8.0 * f64::EPSILON;
        Some(if is_one_width {
            0.5
        } else {
            1.0 / (1.0 + least)
        })
    }

    /// How many widths of the polygon a gap spans, along the line on which that is most.
    ///
    /// That line is at right angles to a side of the convex hull, or along the polygon if it is flat. The hull's sides
    /// are among the chords, so it is enough to try those.
    fn in_widths(&self, gap: Vec2) -> f64 {
        let mut most = 0.0;
        for chord in differences(&self.corners) {
            for direction in [chord, chord.turn_90()] {
                let width = self.width(direction);
                if width > ROUNDING * chord.length_squared() {
                    most = f64::max(most, gap.dot(direction).abs() / width);
                }
            }
        }
        most
    }

    /// The length of the polygon's shadow on a line, times the length of the line's `direction`.
    fn width(&self, direction: Vec2) -> f64 {
        let chords = differences(&self.corners).into_iter();
        chords
            .map(|chord| chord.dot(direction).abs())
            .fold(0.0, f64::max)
    }

    /// One map for each target, all equally likely.
    ///
    /// With M the matrix that shrinks and turns, a jump to the target t takes p to t + M (p - t) = M p + (t - M t).
    pub fn maps(&self) -> Vec<Map> {
        let (sin, cos) = sin_cos(self.turn);
        let a = (1.0 - self.jump) * cos;
        let c = (1.0 - self.jump) * sin;
        // Where there is no turn, a plain minus sign would give -0, which shows when the map is written out.
        let b = 0.0 - c;
        let mut maps = Vec::new();
        for [x, y] in self.targets() {
            let e = x - (a * x + b * y);
            let f = y - (c * x + a * y);
            maps.push(Map::new([a, b, c, a, e, f], None));
        }
        maps
    }

    /// The game as a system.
    ///
    /// # Errors
    /// As [`System::new`], which can only be if a corner is absurdly far away or the jump is all but 0.
    pub fn system(&self) -> Result<System, SystemError> {
        System::new(self.maps())
    }

    /// A rule as it is meant for this game: the centre is no one's neighbour, and is not counted in going round.
    pub fn rule_on_corners(&self, rule: Rule) -> Rule {
        if self.has_centre && rule.leaves_ring_open() {
            rule.in_ring_of(self.targets().len() - 1)
        } else {
            rule
        }
    }
}

fn check_count(count: usize) -> Result<(), CornersError> {
    if (Corners::FEWEST..=Corners::MOST).contains(&count) {
        Ok(())
    } else {
        Err(CornersError::Count(count))
    }
}

fn check_finite(number: f64) -> Result<(), CornersError> {
    if number.is_finite() {
        Ok(())
    } else {
        Err(CornersError::NotFinite(number))
    }
}

/// The sine and cosine of an angle in degrees. At a multiple of a right angle they are exact.
fn sin_cos(degrees: f64) -> (f64, f64) {
    let (sin, cos) = libm::sincos((degrees % 360.0).to_radians());
    if degrees % 90.0 == 0.0 {
        // Adding zero turns -0 into 0.
        (sin.round() + 0.0, cos.round() + 0.0)
    } else {
        (sin, cos)
    }
}

/// The mean of some points. What is left of a sum that should cancel, as round a regular polygon, is taken as 0.
fn mean(points: &[[f64; 2]]) -> [f64; 2] {
    [0, 1].map(|axis| {
        let sum: f64 = points.iter().map(|point| point[axis]).sum();
        let scale: f64 = points.iter().map(|point| point[axis].abs()).sum();
        if sum.abs() <= 8.0 * f64::EPSILON * scale {
            0.0
        } else {
            sum / points.len() as f64
        }
    })
}

fn between(from: [f64; 2], to: [f64; 2]) -> Vec2 {
    Point::new(to[0], to[1]) - Point::new(from[0], from[1])
}

/// The vector between each two of the points.
fn differences(points: &[[f64; 2]]) -> Vec<Vec2> {
    let mut differences = Vec::new();
    for (index, &from) in points.iter().enumerate() {
        for &to in &points[index + 1..] {
            differences.push(between(from, to));
        }
    }
    differences
}
