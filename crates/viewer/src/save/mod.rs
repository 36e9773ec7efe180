//! Taking a scene away: as a picture, a film, text, a command line, markup or an address.
//!
//! `settings.rs`, which `message.rs` changes, turns the scene that is showing into the one to save. From that,
//! `export.rs` makes a PNG file, `recording.rs` a film's frames, `command_line.rs` a command and `tags.rs` markup.
//! `ycbcr.rs` turns a frame into what a video encoder takes. `points.rs` lists a scene's points as CSV.
//! `rate_limit.rs` says when the address may change.

mod command_line;
mod export;
mod message;
mod points;
mod rate_limit;
mod recording;
mod settings;
mod tags;
mod ycbcr;

pub use command_line::command_line;
pub use export::Export;
pub use message::SaveMessage;
pub use points::points_csv;
pub use rate_limit::RateLimit;
pub use recording::Recording;
pub use settings::{ExportSettings, MAX_EXPORT_SIDE};
pub use tags::embedding_tags;
pub use ycbcr::ColourMatrix;
