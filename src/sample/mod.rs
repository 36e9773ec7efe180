//! A system and a view become points.

mod address;
#[cfg(target_arch = "x86_64")]
mod avx2;
mod clip_space;
mod cloud;
mod cover;
mod filter;
mod kernel;
mod lookup;
mod mixture;
mod nearest;
mod piece;
mod resample;
mod sampler;
mod shade;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod trail;
mod view;

pub use address::Address;
pub use clip_space::clip_space_points;
pub(crate) use cloud::Cloud;
pub(crate) use cover::Cover;
pub use filter::SearchOutcome;
pub use nearest::{nearest, nearest_anywhere};
pub(crate) use piece::Piece;
pub(crate) use sampler::Sampler;
pub(crate) use shade::Shading;
pub use source::Window;
pub(crate) use source::{NUDGE, SPARE_CELLS, Source};
pub use view::Frame;
pub use view::View;
