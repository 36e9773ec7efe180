//! A scene becomes pixels, in one way for the command, the page and everything else.
//!
//! A [`Job`] is planned once. The plan cuts the picture into tiles, and each tile is drawn by itself: a walk down the tree
//! of copies that reach it, whose leaves the style draws. Every random choice follows from a copy's address, so tiles
//! join without a seam, and the bytes do not depend on who draws which tile.
//!
//! | files | their job |
//! |---|---|
//! | `job`, `plan`, `tiling` | what to draw, and what all its tiles share |
//! | `tree`, `rasterizer`, `tile` | the tree of copies, what a style says of it, and the walk down it |
//! | `dots`, `dot_budget`, `solid_dot`, `sprite` | the dots style |
//! | `smooth`, `sample_budget`, `meter`, `log_density`, `tone` | the smooth style |
//! | `steps`, `coverage` | the steps style |
//! | `paint` | colours by map, by structure and by density |
//! | `threads`, `stripe` | who draws the tiles: rayon's threads, or Web Workers |
//! | `layer`, `compositor`, `image` | the finished pixels, and their ink and ground |
//! | `png`, `tga`, `gif`, `svg` | files |

mod compositor;
mod coverage;
mod dot_budget;
mod dots;
mod gif;
mod image;
mod job;
mod layer;
mod log_density;
mod meter;
mod paint;
mod plan;
mod png;
mod rasterizer;
mod sample_budget;
mod smooth;
mod solid_dot;
mod sprite;
mod steps;
mod stripe;
mod svg;
#[cfg(test)]
mod tests;
mod tga;
mod threads;
mod tile;
mod tiling;
mod tone;
mod tree;

pub use compositor::Compositor;
pub use gif::{Gif, GifFrame};
pub use image::{Image, Rendering};
pub use job::Job;
pub use layer::{Layer, Tile};
pub use png::{PngRows, data_url};
pub use sprite::Sprite;
pub(crate) use stripe::Stripe;
