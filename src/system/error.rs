//! The limits on a system, and why some maps do not make one.

/// The most maps that a system may have.
pub const MAX_MAPS: usize = 1024;
/// The most states that a rule may need: one for each map, and one for each pair of maps after which it says something
/// new. So any rule on the last map will do for 255 maps, and any rule on the last two for 15.
pub const MAX_STATES: usize = 256;
/// Larger coefficients would overflow once maps are composed.
pub(super) const MAX_COEFFICIENT: f64 = 1e30;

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
        /// Its [`contraction`](crate::Map::contraction).
        stretch: f64,
    },
    /// The rule speaks of a map that the system lacks.
    #[error("the rule names map {map}, but the last is map {maps}")]
    #[non_exhaustive]
    RuleNamesNoMap {
        /// The map that it names.
        map: usize,
        /// How many there are.
        maps: usize,
    },
    /// The rule lets the game reach a point from which it bars every map.
    #[error("the rule leaves no map to follow {}, so the game would stop there", run_text(.after))]
    #[non_exhaustive]
    DeadEnd {
        /// The last map or the last two, in the order of play.
        after: Vec<usize>,
    },
    /// The rule lets the game settle in either of two ways, with no way from one to the other.
    #[error(
        "the rule falls into separate parts: the game stays in one after {} and in another after {}, so the picture would depend on how it began", run_text(.one), run_text(.other)
    )]
    #[non_exhaustive]
    SeparateParts {
        /// A map or two, in the order of play, after which the game is in one part.
        one: Vec<usize>,
        /// Likewise for another part.
        other: Vec<usize>,
    },
    /// The rule needs more than [`MAX_STATES`].
    #[error(
        "the rule needs more than {MAX_STATES} states, of which each map takes one, and so may each pair of maps"
    )]
    TooManyStates,
}

/// "map 3", or "map 1 and then 3".
fn run_text(numbers: &[usize]) -> String {
    let numbers: Vec<String> = numbers.iter().map(usize::to_string).collect();
    format!("map {}", numbers.join(" and then "))
}
