//! The Fit tab, and the photo under the picture with its score.

mod controls;
mod score;
mod underlay;

pub(super) use controls::show;
pub(super) use score::Score;
pub(super) use underlay::Underlay;
