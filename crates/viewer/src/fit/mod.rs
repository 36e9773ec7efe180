//! A photo, and the search for a system that looks like it.

mod message;
mod photo;
mod run;
mod state;

pub use message::FitMessage;
pub use photo::{PHOTO_SIDE, Photo, recognise_photo};
pub use run::FitRun;
pub use state::Fitting;
