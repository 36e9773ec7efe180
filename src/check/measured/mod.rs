//! Judging maps that were measured from printed points, and so are known only within margins.
//!
//! For each reference, `alignment.rs` finds the coordinates that the program printed in, and `interpretation.rs` takes
//! every number that is within its margin of the reference's to be the reference's. What still differs is beyond
//! rounding and chance, and is compared as any typed number is. `counts.rs` does the same for the probabilities, and
//! `judgement.rs` chooses among the interpretations.

mod alignment;
mod counts;
mod interpretation;
mod judgement;
mod linear;
mod update_order;

pub(super) use judgement::judge;
