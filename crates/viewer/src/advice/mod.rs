//! What the page has to say about the maps that are showing: what may be wrong with them, and other ways to read them.
//!
//! `examination.rs` keeps the findings up with the scene, `readings.rs` lists the other ways to read an entry,
//! `refusal.rs` mends one that cannot be drawn, and `message.rs` has what the user may do about it all.

mod examination;
mod message;
mod readings;
mod refusal;

pub use examination::Advice;
pub use message::AdviceMessage;
pub use readings::Reading;
