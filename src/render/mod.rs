//! A scene becomes an image: in small steps for the page, or on many threads for the command.

mod bands;
mod drawing;
mod image;
mod threads;

pub(crate) use drawing::Drawing;
pub use image::Image;
pub(crate) use image::PngRows;
