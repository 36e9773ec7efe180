//! A film as an MP4 or a WebM file.
//!
//! `file.rs` feeds frames to the browser's encoder (`encoder.rs`), and `mp4.rs` or `webm.rs` then puts what it made in a
//! container. `offer.rs` shows the buttons of the kinds that this browser can make.

mod encoder;
mod file;
mod format;
mod h264;
mod mp4;
mod offer;
mod web_codecs;
mod webm;

pub(crate) use file::VideoFile;
pub(crate) use format::VideoKind;
pub(crate) use offer::offer_videos;
