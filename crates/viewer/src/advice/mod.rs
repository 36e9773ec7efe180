//! What the page has to say about the maps that are showing: what may be wrong with them, and other ways to read them.
//!
//! `examination.rs` keeps the findings up with the scene, `readings.rs` lists the other ways to read an entry, and
//! `message.rs` has what the user may do about either.

mod examination;
mod message;
mod readings;

pub use examination::Advice;
pub use message::AdviceMessage;
pub use readings::Reading;
