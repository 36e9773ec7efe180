//! A photo, and the search for a system that looks like it.
//!
//! `photo.rs` finds the shape in a picture, and `preview.rs` shows what it found. `state.rs` holds the photo and the
//! options, which `message.rs` changes. A search that is under way is a `run.rs`. `reduction.rs` scales a large
//! photo down before all that.

mod message;
mod photo;
mod preview;
mod reduction;
mod run;
mod state;

pub use message::FitMessage;
pub use photo::{PHOTO_SIDE, Photo, recognise_photo};
pub use reduction::Reduction;
pub use run::FitRun;
pub use state::Fitting;
