//! Reads and writes bytes, in files or on the standard streams. Nothing here knows what the bytes mean.

pub mod destination;
pub mod input;
mod interrupt;
pub mod names;
pub mod output;
