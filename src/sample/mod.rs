//! A system and a view become points.
//!
//! The first screen needs only `view.rs` and `clip_space.rs`. The rest answers two harder questions.
//!
//! How can many points be made quickly?
//!
//! | files | their job |
//! |---|---|
//! | `kernel`, `vector`, `xoshiro` | the chaos game for sixteen orbits at once, in vector instructions |
//! | `table`, `lookup`, `avx2` | choosing a map for each of the sixteen, without a branch |
//! | `sampler` | preparing a system for the kernel |
//! | `cloud`, `stratify` | storing points, to be used again and again |
//! | `supply` | points for a copy of any state: from the kernel, or under a rule from elsewhere |
//! | `source`, `sink`, `window` | handing points over, as coordinates or as the cells of a grid |
//!
//! Which small copies of the attractor make up a zoomed view?
//!
//! | files | their job |
//! |---|---|
//! | `piece`, `shade`, `line` | one copy, its colour, and the line that it may lie along |
//! | `filter`, `particle`, `resample`, `trail` | a particle filter that searches for copies |
//! | `mixture`, `cluster` | estimating how much of a copy is in view |
//! | `cover`, `sketch` | repeating the search until its picture is steady |
//! | `address`, `nearest` | the same search round one point |

mod address;
#[cfg(target_arch = "x86_64")]
mod avx2;
mod clip_space;
mod cloud;
mod cluster;
mod cover;
mod filter;
mod kernel;
mod line;
mod lookup;
mod mixture;
mod nearest;
mod particle;
mod piece;
mod random;
mod resample;
mod sampler;
mod shade;
mod sink;
mod sketch;
mod source;
mod stratify;
mod supply;
mod table;
#[cfg(test)]
mod tests;
mod trail;
mod vector;
mod view;
mod window;
mod xoshiro;

pub use address::Address;
pub use clip_space::clip_space_points;
pub(crate) use cloud::Cloud;
pub(crate) use cover::Cover;
pub(crate) use filter::CoverQuery;
pub use filter::SearchOutcome;
pub(crate) use line::{NO_LINE, line_key};
pub use nearest::{nearest, nearest_anywhere};
pub(crate) use piece::Piece;
pub(crate) use random::{split_mix, unit_interval};
pub(crate) use shade::{ColourRule, Shading};
pub(crate) use sink::SPARE_CELLS;
pub(crate) use source::{NUDGE, PointSource};
pub(crate) use supply::{Stream, Supply};
pub use view::{Frame, View};
pub use window::Window;
