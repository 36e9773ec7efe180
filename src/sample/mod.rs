//! A system and a view become points.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod cover;
mod dots;
mod kernel;
mod lookup;
mod piece;
mod sampler;
pub(crate) mod share;
mod steps;
mod table;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use cover::Cover;
pub(crate) use dots::{Dots, DotsOrder};
pub(crate) use piece::{Cutter, Piece};
pub(crate) use sampler::{SPARE_CELLS, Sampler, Walk, Window, random_stream};
pub(crate) use steps::{Steps, StepsOrder};
pub(crate) use view::Frame;
pub use view::View;
