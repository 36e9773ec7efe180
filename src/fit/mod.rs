//! A picture becomes a system. `fitting.rs` is the way in.
//!
//! | step | files |
//! |---|---|
//! | 1. Find the shape in the picture | `mask.rs`, with `background.rs`, `threshold.rs`, `specks.rs` and `sheet.rs` |
//! | 2. Lay it on grids of three sizes | `target.rs`, with `silhouette.rs`, `level.rs` and `grid.rs` |
//! | 3. Find maps whose copies cover it | `collage.rs`, with `guess.rs` |
//! | 4. Improve them by their true attractor | `descent.rs`, with `attractor.rs` |
//! | 5. Make them fill it evenly, and judge the result | `probabilities.rs` and `score.rs` |
//!
//! `search.rs` plans the last three steps as rounds of attempts, which any thread or worker can make. `attempt.rs`
//! makes one, and `pool.rs` keeps the best results.

mod attempt;
mod attractor;
mod background;
mod candidate;
mod collage;
mod coordinates;
mod crop;
mod descent;
mod dice;
mod ellipse;
mod error;
mod fitting;
mod game;
mod grid;
mod guess;
mod least_squares;
mod level;
mod mask;
mod pool;
mod probabilities;
mod score;
mod search;
mod sheet;
mod silhouette;
mod specks;
mod step;
mod target;
mod threshold;

pub use attempt::Attempt;
pub use candidate::Candidate;
pub use error::FitError;
pub use fitting::FitOptions;
pub use mask::{Mask, MaskOptions};
pub use search::Search;
pub use silhouette::Silhouette;
pub use target::Target;
