//! The head-up display: what lies over the picture, whichever tab is open.

mod advice;
mod locator;
mod notice;
mod previews;
mod status;

pub(super) use advice::show as show_advice;
pub(super) use locator::Locator;
pub(super) use notice::show as show_notice;
pub(super) use previews::Previews;
pub(super) use status::show as show_status;
