//! Fern's page, as one wasm module: events in, and the DOM out.
//!
//! `start.rs` draws the first fern. From then on a listener in `input/` turns each event into a message for the viewer,
//! and `ui/` then makes the DOM say what the viewer holds.

mod address;
mod benchmark;
mod fitter;
mod front;
mod history;
mod input;
mod saving;
mod start;
mod store;
#[cfg(test)]
mod tests;
mod ui;
