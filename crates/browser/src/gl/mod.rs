//! The WebGL 2 context, and the two things that are drawn with it: points, and a texture.

mod context;
mod points;
pub mod shader;
mod texture;

pub(crate) use context::WebGl;
