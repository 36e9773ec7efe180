//! An iterated function system: maps that have been checked, and are known to have an attractor.

use super::{
    attractor::Attractor,
    chaos_game::Orbit,
    choice::Choice,
    dimension::Dimension,
    lyapunov,
    map::{Map, largest_stretch},
    weights,
};

/// The most maps that a system may have.
pub const MAX_MAPS: usize = 1024;
/// Larger coefficients would overflow once maps are composed.
const MAX_COEFFICIENT: f64 = 1e30;

/// Why some maps do not make a system. Maps are numbered from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SystemError {
    /// There are no maps.
    #[error("found no maps, expected at least one")]
    Empty,
    /// There are more than [`MAX_MAPS`].
    #[error("found {0} maps, expected at most {MAX_MAPS}")]
    TooManyMaps(usize),
    /// A number is NaN, infinite or absurdly large.
    #[error(
        "map {map} holds {value:e}, expected a finite number no larger than {MAX_COEFFICIENT:e}"
    )]
    #[non_exhaustive]
    OutOfRange {
        /// The map that holds it.
        map: usize,
        /// The number.
        value: f64,
    },
    /// The points run away instead of settling on an attractor.
    #[error(
        "the system diverges: map {map} multiplies distances by up to {stretch:.3}, and no other map shrinks them enough, so the points run away"
    )]
    #[non_exhaustive]
    Diverges {
        /// The map most to blame.
        map: usize,
        /// Its [`Map::contraction`].
        stretch: f64,
    },
}

/// Maps that are known to have an attractor.
///
/// There is no other way to make one than [`System::new`], so whatever is given a system need not check it again.
#[derive(Clone, Debug)]
pub struct System {
    maps: Vec<Map>,
    choices: Vec<Choice>,
    attractor: Attractor,
}

impl System {
    /// Checks the maps and finds their attractor's bounds.
    ///
    /// # Errors
    /// If there are no maps or too many, a number is out of range, or the system diverges.
    pub fn new(maps: Vec<Map>) -> Result<Self, SystemError> {
        check_numbers(&maps)?;
        let choices = choices_among(&maps);
        let Some(attractor) = Attractor::find(&choices) else {
            return Err(divergence_error(&choices));
        };
        Ok(Self {
            maps,
            choices,
            attractor,
        })
    }

    /// The maps as they were given.
    pub fn maps(&self) -> &[Map] {
        &self.maps
    }

    /// The points of the chaos game as `[x, y]`, without end. They lie on the attractor from the first one on.
    /// Within one release, one seed gives the same points.
    ///
    /// ```
    /// let fern = fern::Preset::named("fern2").unwrap().system()?;
    /// let tallest = fern.points(1).take(100_000).map(|[_, y]| y).fold(0.0, f64::max);
    /// assert!((9.9..10.0).contains(&tallest));
    /// # Ok::<(), fern::SystemError>(())
    /// ```
    pub fn points(&self, seed: u64) -> impl Iterator<Item = [f64; 2]> + Clone + use<> {
        self.orbit(seed).map(|(point, _)| [point.x, point.y])
    }

    /// An orbit that has played long enough to forget where it began.
    pub(crate) fn orbit(&self, seed: u64) -> Orbit {
        let mut orbit = Orbit::new(&self.choices, self.attractor.start, seed);
        for _ in 0..self.attractor.warm_up {
            orbit.step();
        }
        orbit
    }

    /// How often each map is chosen. They sum to 1.
    pub fn probabilities(&self) -> Vec<f64> {
        weights::probabilities(&self.maps)
    }

    /// `[xmin, ymin, xmax, ymax]` of the attractor; if some map does not contract, of where nearly all points fall.
    pub fn bounds(&self) -> [f64; 4] {
        let bounds = self.attractor.bounds;
        // Adding zero turns -0 into 0.
        [bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(|edge| edge + 0.0)
    }

    /// The attractor's dimension. An estimate takes a few milliseconds.
    pub fn dimension(&self) -> Dimension {
        Dimension::of(&self.choices, &self.attractor)
    }

    /// Whether views stay full at any magnification. They do unless the maps all but keep their size, as pure turns do.
    pub fn zooms_deeply(&self) -> bool {
        self.attractor.lyapunov < -lyapunov::NEUTRAL
    }

    /// The maps that the chaos game can choose. There is at least one.
    pub(crate) fn choices(&self) -> &[Choice] {
        &self.choices
    }

    pub(crate) fn attractor(&self) -> &Attractor {
        &self.attractor
    }
}

/// Everything else in a system follows from its maps.
impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.maps == other.maps
    }
}

fn check_numbers(maps: &[Map]) -> Result<(), SystemError> {
    if maps.is_empty() {
        return Err(SystemError::Empty);
    }
    if maps.len() > MAX_MAPS {
        return Err(SystemError::TooManyMaps(maps.len()));
    }
    for (index, map) in maps.iter().enumerate() {
        if let Some(value) = number_out_of_range(map) {
            return Err(SystemError::OutOfRange {
                map: index + 1,
                value,
            });
        }
    }
    Ok(())
}

/// The first of a map's numbers that cannot be used. Weights are only compared, so any finite one will do.
fn number_out_of_range(map: &Map) -> Option<f64> {
    for value in map.coefficients() {
        if value.is_nan() || value.abs() > MAX_COEFFICIENT {
            return Some(value);
        }
    }
    map.p().filter(|p| !p.is_finite())
}

/// The maps whose probability is above 0. The others have no effect on the attractor.
fn choices_among(maps: &[Map]) -> Vec<Choice> {
    let probabilities = weights::probabilities(maps);
    let mut choices = Vec::new();
    for (index, map) in maps.iter().enumerate() {
        let probability = probabilities[index];
        if probability > 0.0 {
            choices.push(Choice {
                index,
                affine: map.affine(),
                probability,
                attracting_point: map.attracting_point(),
            });
        }
    }
    choices
}

/// Names the map that is most to blame for a system's diverging.
fn divergence_error(choices: &[Choice]) -> SystemError {
    let worst = choices.iter().max_by(|p, q| blame(p).total_cmp(&blame(q)));
    match worst {
        Some(worst) => SystemError::Diverges {
            map: worst.index + 1,
            stretch: largest_stretch(worst.affine),
        },
        None => SystemError::Empty,
    }
}

/// What a map adds to the average logarithm of the stretch.
fn blame(choice: &Choice) -> f64 {
    /// Maps that keep their size add nothing. This breaks the tie between them: the likeliest is blamed.
    const TIE_BREAK: f64 = 1e-9;
    choice.probability * (libm::log(largest_stretch(choice.affine)) + TIE_BREAK)
}
