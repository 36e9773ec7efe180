//! What an iterated function system is: maps, weights, validity, bounds and dimension.

mod attractor;
mod chaos_game;
mod choice;
mod dimension;
mod ferns;
pub(crate) mod hull;
mod map;
mod outline;
mod presets;
pub(crate) mod shape;
#[cfg(test)]
mod tests;
pub(crate) mod weights;

use attractor::Attractor;
pub use chaos_game::Orbit;
pub use choice::Choice;
pub use dimension::Dimension;
pub use map::Map;
pub use map::stretches;
pub(crate) use outline::Outline;
pub use presets::Preset;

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
        "the system diverges: map {map} stretches by {stretch:.3}, and the maps do not contract on average"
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
        let choice = |(index, (map, probability)): (usize, (&Map, f64))| Choice {
            index,
            affine: map.affine(),
            probability,
            attracting_point: map.attracting_point(),
        };
        let all = maps
            .iter()
            .zip(weights::probabilities(&maps))
            .enumerate()
            .map(choice);
        let choices: Vec<Choice> = all.filter(|choice| choice.probability > 0.0).collect();
        let attractor = attractor::locate(&choices).ok_or_else(|| blame(&choices))?;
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
        Dimension::of(self)
    }

    /// Whether views stay full at any magnification. They do unless the maps all but keep their size, as pure turns do.
    pub fn zooms_deeply(&self) -> bool {
        self.attractor.lyapunov < -attractor::NEUTRAL
    }

    pub(crate) fn choices(&self) -> &[Choice] {
        &self.choices
    }

    pub(crate) fn attractor(&self) -> &Attractor {
        &self.attractor
    }
}

impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.maps == other.maps
    }
}

fn check_numbers(maps: &[Map]) -> Result<(), SystemError> {
    match maps.len() {
        0 => return Err(SystemError::Empty),
        count if count > MAX_MAPS => return Err(SystemError::TooManyMaps(count)),
        _ => {}
    }
    for (index, map) in maps.iter().enumerate() {
        let coefficient = map
            .coefficients()
            .into_iter()
            .find(|value| value.is_nan() || value.abs() > MAX_COEFFICIENT);
        if let Some(value) = coefficient.or(map.p().filter(|p| !p.is_finite())) {
            return Err(SystemError::OutOfRange {
                map: index + 1,
                value,
            });
        }
    }
    Ok(())
}

/// Names the map that adds most to the average stretch.
fn blame(choices: &[Choice]) -> SystemError {
    let guilt =
        |choice: &&Choice| choice.probability * (libm::log(stretches(choice.affine).0) + 1e-9);
    choices
        .iter()
        .max_by(|p, q| guilt(p).total_cmp(&guilt(q)))
        .map_or(SystemError::Empty, |worst| SystemError::Diverges {
            map: worst.index + 1,
            stretch: stretches(worst.affine).0,
        })
}
