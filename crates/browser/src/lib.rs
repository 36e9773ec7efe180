//! What Fern's page and `<fern-view>` both need of a browser: the canvas, WebGL, workers, the pointer, and one way for
//! events to come in.
//!
//! An [`App`] is a running instance. What lies round its picture, and the state behind it, is its [`Front`].

mod app;
pub mod canvas;
pub mod dom;
pub mod events;
pub mod failure;
pub mod flat;
pub mod gl;
pub mod input;
pub mod object_url;
pub mod screen;
mod subscription;
pub mod surface;
pub mod ui;
pub mod workers;

pub use app::{App, Front};
