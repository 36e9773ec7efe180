//! Judges of zoomed views, morphs, fits and recovered maps, which use only Fern's public interface.
//!
//! The tests put a few cases before them, and the benchmark in `benches/surveys/` many. Each of those two programs
//! includes this folder and uses everything in it.

pub mod chaos_game;
pub mod fits;
pub mod inputs;
pub mod morphs;
pub mod picture;
pub mod places;
pub mod recovery;
pub mod ruled;
pub mod survey;
pub mod verdict;
