//! The browser side of the page: events become actions, and state becomes GL calls and DOM.
//!
//! `start.js` calls `first_screen.rs`, and then `mount.rs`, which puts `page.rs` round an `App`. `element/` puts only
//! a box round one.

mod address;
mod app;
#[cfg(feature = "bench")]
mod bench;
mod canvas;
mod dom;
mod download;
#[cfg(feature = "element")]
mod element;
mod events;
mod executor;
mod failure;
#[cfg(feature = "first-screen")]
mod first_screen;
mod fitter;
mod gl;
mod input;
#[cfg(feature = "page")]
mod mount;
mod object_url;
mod page;
mod pool;
mod store;
mod surface;
#[cfg(all(test, feature = "page"))]
mod tests;
mod ui;
#[cfg(feature = "first-screen")]
mod unpack;
mod video;
#[cfg(any(feature = "page", feature = "element"))]
mod worker;
