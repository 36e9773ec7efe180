//! Finding a program's chaos games by following its data. A map is whatever feeds back into the point.
//!
//! `search.rs` has the evaluator go through the program from each place where it may start. Whenever a random number
//! decides something in a loop, `examiner.rs` is shown that loop. `step.rs` follows every path through one round, with
//! all that the last round left behind as unknowns. `point.rs` finds the two of those that depend on each other, and
//! `followed.rs` makes a map of each path. Scaling to a window never feeds back, and so is never taken for a map.

mod examiner;
mod followed;
mod point;
mod rule;
mod search;
mod step;

pub(super) use examiner::Findings;
pub(super) use followed::Game;
pub(super) use search::find_games;
