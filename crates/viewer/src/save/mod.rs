//! Taking a scene away: as a picture, a film, text, a command line, markup or an address.

mod command_line;
mod export;
mod message;
mod rate_limit;
mod recording;
mod settings;
mod tags;

pub use command_line::command_line;
pub use export::Export;
pub use message::SaveMessage;
pub use rate_limit::RateLimit;
pub use recording::Recording;
pub use settings::{ExportSettings, MAX_EXPORT_SIDE};
pub use tags::embedding_tags;
