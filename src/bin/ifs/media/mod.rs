//! The picture and video files that the command reads and writes, beyond what the library does by itself.

pub mod apng;
pub mod contact_sheet;
pub mod flame;
pub mod photo;
pub mod picture;
pub mod rgb_png;
pub mod y4m;
