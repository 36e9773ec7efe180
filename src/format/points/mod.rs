//! A system from the points that a program prints, whatever its language.
//!
//! In the chaos game each point is the image of the one before under one of the maps. So consecutive points are pairs
//! from which the maps can be solved for, and counting the pairs gives the probabilities.
//!
//! 1. `split.rs` cuts the text into a record for each point, after `lists.rs` if x and y come as a list each.
//!    `record.rs` finds a record's numbers (`number.rs`), and `printout.rs` gathers them in columns (`column.rs`).
//! 2. `coordinates.rs` decides which columns are x and y.
//! 3. `recovery.rs` finds the maps (`search.rs`), each with its margins (`measurement.rs`), and the sequence in which
//!    they were chosen. It drops those that `impostor.rs` shows up, and `rule.rs` looks for a rule in the sequence.
//! 4. `entry.rs` makes an entry that keeps the `evidence.rs` for a check, with the notes of `remarks.rs`. Points that
//!    follow no system get an error from `refusal.rs`.
//!
//! `stream.rs` pairs up numbers that have no records, `long.rs` reads outputs that are longer than other files may be,
//! and `write.rs` prints a system's own points.

mod column;
mod coordinates;
mod entry;
mod evidence;
mod impostor;
mod lists;
mod long;
mod measurement;
mod number;
mod printout;
mod record;
mod recovery;
mod refusal;
mod remarks;
mod rule;
mod search;
mod split;
mod stream;
mod write;

pub(crate) use evidence::Evidence;
pub(super) use long::read_long;
pub(crate) use measurement::Measurement;
pub(super) use printout::Printout;
pub(crate) use search::FEWEST_COARSE_STEPS;
pub(super) use stream::read_stream;
