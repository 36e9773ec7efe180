//! Maps that no followed game accounts for: the formulas of a handout, a table of data, or a system that a program keeps
//! in reserve. They are taken from the text as they stand, which is much less certain than following a step.
//!
//! 1. `survey.rs` walks the whole tree once. It notes each pair of affine formulas (`formula.rs`), each nest of numbers
//!    (`datum.rs`) and each chain of thresholds (`chooser.rs`), with its place in the tree (`place.rs`).
//! 2. `formula_series.rs` and `layouts.rs` put those together into series of maps. `row.rs` knows the ways to write one
//!    map as data, and `matrices.rs` the ways to keep matrices apart from their shifts.
//! 3. `weights.rs` looks for the probabilities of a series that has none of its own.
//! 4. `systems.rs` makes an entry of each series, and says what there is to doubt about it.

mod assembly;
mod chooser;
mod constants;
mod datum;
mod formula;
mod formula_series;
mod layouts;
mod leftover;
mod matrices;
mod mentions;
mod neighbours;
mod order;
mod place;
mod product;
mod row;
mod series;
mod survey;
mod survey_data;
mod survey_formulas;
mod systems;
mod weights;

pub(super) use systems::{LooseSystem, find_systems};
