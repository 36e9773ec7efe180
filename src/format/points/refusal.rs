//! The reasons why printed points give no system, each with what to do about it.

use super::search::MOST_MAPS;
use crate::format::error::{FormatError, FormatErrorKind};

/// How many points a program should print. They show a map that is chosen once in two hundred times.
pub(super) const ENOUGH_POINTS: &str = "5,000";

pub(super) enum Refusal {
    /// There are too few points to show the maps.
    TooFew,
    /// They overflow, or grow without bound.
    RunAway,
    /// The point with this number is not finite, though later ones are.
    NotFinite(usize),
    /// They move by fixed steps.
    Walk,
    /// They come to rest, or go round a few places.
    Stuck,
    /// They are rounded so much that the maps cannot be told apart.
    TooCoarse,
    /// One map leads from each to the next, as along a circle, so they are no chaos game.
    OneMap,
    /// They stay within bounds, though their maps would run away if they were chosen at random.
    NotAtRandom,
    ThreeDimensional,
    /// They have three numbers that look like coordinates, and no two of them follow few maps.
    ThreeNumbers,
    /// Only one in so many was printed.
    Skipped(usize),
    NoFewMaps,
}

impl Refusal {
    /// The error for so many points.
    pub fn error(&self, count: usize) -> FormatError {
        let kind = match self {
            Self::ThreeDimensional | Self::ThreeNumbers => FormatErrorKind::Unsupported,
            _ => FormatErrorKind::NotAnOrbit,
        };
        FormatError::new(kind, format!("found {count} points{}", self.reason()))
    }

    fn reason(&self) -> String {
        match self {
            Self::TooFew => format!(
                ", which are too few to show the maps: print more points, {ENOUGH_POINTS} or so, one for every step"
            ),
            Self::RunAway => " that run away to infinity: some map stretches instead of shrinking, \
                 so look for a slipped decimal point in a, b, c or d"
                .into(),
            Self::NotFinite(number) => format!(
                ", of which number {number} is not finite: look for a division by zero, or a map that stretches a lot"
            ),
            Self::Walk => " that move by fixed steps, as in a walk or across a grid, expected a chaos game: follow \
                 one point, and print it after every step"
                .into(),
            Self::Stuck => " that stay in one place or go round a few: print more digits, and see that each step \
                 draws a new random number and starts from the last point"
                .into(),
            Self::TooCoarse => " that are rounded too much to show the maps: print more digits".into(),
            Self::OneMap => " that all follow one map, expected a choice among several: see that each step draws a \
                 new random number, and that it is compared with the right thresholds"
                .into(),
            Self::NotAtRandom => " whose maps cannot have been chosen at random, since the points would run away: \
                 print them in the order in which they are made, and choose each map by a random number, not by \
                 where the point is"
                .into(),
            Self::ThreeDimensional => {
                " in three dimensions, expected points of the plane, since only those systems are read".into()
            }
            Self::ThreeNumbers => " that seem to be in three dimensions, expected points of the plane; if one \
                 number is no coordinate, leave it out, and print the point after every step"
                .into(),
            Self::Skipped(stride) => format!(
                " that are not consecutive, but seem to be one in every {stride}: print the point after every step"
            ),
            Self::NoFewMaps => format!(
                ", but no few affine maps (up to {MOST_MAPS}) lead from each to the next: either they are not \
                 consecutive, or the maps are not affine, or there are too few digits. Follow one point, and print it \
                 in full after every step, in order, without skipping or starting afresh"
            ),
        }
    }
}
