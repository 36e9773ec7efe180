//! Programs, formulas and arrays, in any language or amid prose. The text is never run.
//!
//! 1. `syntax/` parses it, tolerantly, into a few kinds of statement.
//! 2. `evaluator/` can work out what those mean, on symbols in place of numbers.
//! 3. `game/` uses that to follow each loop that draws random numbers. A map is what feeds back into the point.
//! 4. `loose/` takes the formulas and data that are left as they stand.
//! 5. `reading.rs` makes entries of both, and says of each whether it is sure.
//!
//! The evaluator has a budget of steps in proportion to the text, so no program can keep it busy.

mod axis;
mod branch_bugs;
mod evaluator;
mod game;
mod loose;
mod obstacle;
mod passages;
mod reading;
mod syntax;

pub(super) use passages::{comments, data_lines};
pub(super) use reading::read;
pub(super) use syntax::{Language, Program, guess_language};
