//! What each message does to the viewer.
//!
//! Each file here ties one feature to the others. They build on `stage/`, which `<fern-view>` uses too, on `settle.rs`,
//! which keeps the parts in step, and on `steps.rs`, which has what several features do.

mod advice;
mod editor;
mod film;
mod fit;
mod gallery;
mod grow;
mod open;
mod pointer;
mod route;
mod settle;
mod shelf;
pub(crate) mod stage;
mod start;
mod steps;
mod surprise;
mod visits;
mod window;

pub use route::update;
