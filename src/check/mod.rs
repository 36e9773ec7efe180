//! Why is my fern wrong? A system is compared with a reference, or with the nearest built-in one, and its health
//! judged.
//!
//! `verdict.rs` is the way in. It asks `compare.rs` how the numbers differ, `copy.rs` whether they draw the same
//! picture in other coordinates, and `health.rs` whether they can draw well at all. Maps that were recovered from
//! printed points go through `measured/` first, which allows for rounding and chance.

mod compare;
mod copy;
mod finding;
mod health;
mod matching;
mod measured;
mod numbers;
mod probabilities;
mod reference;
mod rule;
mod slip;
mod verdict;

pub use finding::Finding;
pub use verdict::Check;
