//! What the page has to say about the maps that are showing: what may be wrong with them, and other ways to read them.

mod examination;
mod message;

pub use examination::{Advice, Reading};
pub use message::AdviceMessage;
