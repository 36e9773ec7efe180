//! A scene becomes pixels, in one way for the command, the page and everything else.
//!
//! A [`Job`] is planned once. The plan cuts the picture into tiles, and each tile is drawn by itself: a walk down the tree
//! of copies that reach it, whose leaves the style draws. Every random choice follows from a copy's address, so tiles
//! join without a seam, and the bytes do not depend on who draws which tile.
//! `threads.rs` hands tiles to rayon's threads. `stripe.rs` is the share that one Web Worker draws.

mod coverage;
mod dots;
mod gif;
mod image;
mod job;
mod layer;
mod meter;
mod paint;
mod plan;
mod rasterizer;
mod smooth;
mod sprite;
mod steps;
mod stripe;
mod svg;
#[cfg(test)]
mod tests;
mod threads;
mod tile;
mod tone;
mod tree;

pub use gif::{Gif, GifFrame};
pub use image::Image;
pub use image::{PngRows, Rendering, data_url};
pub use job::Job;
pub use layer::{Compositor, Layer, Tile};
pub use sprite::Sprite;
pub(crate) use stripe::Stripe;
