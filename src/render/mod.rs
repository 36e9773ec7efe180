//! A scene becomes an image: in small steps for the page, or on many threads for the command.

mod bands;
mod drawing;
mod image;
mod threads;

pub(crate) use drawing::Drawing;
pub use image::Image;
#[cfg(any(target_arch = "wasm32", test))]
pub(crate) use image::PngRows;
