//! What may keep Fern from following a program to its maps.

use super::syntax::{Name, Program};
use crate::format::{error::FormatError, unsure::Unsure};

#[derive(Clone)]
pub(super) struct Obstacle {
    pub token: usize,
    pub cause: Cause,
}

#[derive(Clone, PartialEq)]
pub(super) enum Cause {
    /// The game was followed, and its point has three coordinates.
    ThreeDimensions,
    /// The game was followed, and the choice of each map depends on those before, in a way that was not worked out.
    Rule,
    /// A map depends on something that the text does not define.
    Outside(Name),
    /// A map's own numbers are drawn at random.
    RandomNumbers,
    /// The new point is no affine function of the old, as far as can be seen.
    NotAffine,
    /// What happens next depends on where the point is.
    TestOfPoint,
    WholeDivision,
    Rounding,
    /// A statement that may change the path is not understood.
    Statement,
    /// There are maps, but it was not seen how the program uses them.
    NoStep,
    /// The evaluator used up its steps.
    TooLong,
    /// The rows do not show which of their numbers is which.
    Order,
    /// A number stands among the maps, and is no part of any.
    Leftover(Name),
}

impl Obstacle {
    pub fn new(token: usize, cause: Cause) -> Self {
        Self { token, cause }
    }

    /// Whether it shows that the program plays a game which Fern cannot make a system of.
    pub fn rules_out_a_system(&self) -> bool {
        matches!(self.cause, Cause::ThreeDimensions | Cause::Rule)
    }

    /// The obstacle as a reservation about maps that were read all the same.
    pub fn to_unsure(&self, program: &Program) -> Unsure {
        Unsure::new(program.line(self.token), self.reason())
    }

    /// The obstacle as the reason why there are no maps.
    pub fn to_error(&self, program: &Program) -> FormatError {
        let line = program.line(self.token);
        match self.cause {
            Cause::ThreeDimensions => FormatError::unsupported(
                "a chaos game in three dimensions",
                "one in the plane, as 3D is not supported",
            )
            .at(line),
            Cause::Rule => FormatError::unsupported(
                "a chaos game with a rule on which map may follow which, that Fern could not work out",
                "a rule on the last map or two; have the program print its points, and give those to Fern",
            )
            .at(line),
            _ => self.to_unsure(program).to_error(),
        }
    }

    fn reason(&self) -> String {
        match &self.cause {
            Cause::ThreeDimensions => "the point has three coordinates".into(),
            Cause::Rule => "the choice of a map depends on the one before".into(),
            Cause::Outside(name) => {
                format!("the maps depend on {name}, whose value the text does not show")
            }
            Cause::RandomNumbers => "the maps' own numbers seem to be random".into(),
            Cause::NotAffine => {
                "the new point does not seem to be an affine function of the old".into()
            }
            Cause::TestOfPoint => "the step depends on where the point is".into(),
            Cause::WholeDivision => {
                "two whole numbers are divided, which may drop the remainder".into()
            }
            Cause::Rounding => "the point seems to be rounded to whole numbers".into(),
            Cause::Statement => "this statement may decide which map is taken".into(),
            Cause::NoStep => "it is not clear how the maps are chosen and applied".into(),
            Cause::TooLong => "it takes too many steps to work out".into(),
            Cause::Order => "the text does not show which number of a row is which".into(),
            Cause::Leftover(number) => format!("the number {number} is no part of any map"),
        }
    }
}
