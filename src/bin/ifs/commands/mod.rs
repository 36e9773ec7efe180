//! What each subcommand does. They share the modules beside this folder, and none of them uses another.

pub mod animate;
pub mod check;
pub mod convert;
pub mod draw;
pub mod fit;
pub mod help;
pub mod info;
mod points;
pub mod presets;
pub mod random;
pub mod sheet;
