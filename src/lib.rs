//! Draws affine iterated function systems. This is the engine of Fern's page and of the `ifs` command.
//!
//! ```
//! use fern::{Collection, Scene, Style};
//!
//! let file = Collection::read(b"gasket { .5 0 0 .5 0 0 1   .5 0 0 .5 .5 0 1   .5 0 0 .5 0 .5 1 }")?;
//! let (_, system) = file.select(None)?;
//! assert!((system.dimension().value() - 1.585).abs() < 0.001);
//!
//! let mut scene = Scene::new(system);
//! (scene.width, scene.height, scene.style) = (200, 200, Style::Smooth);
//! let mut png = Vec::new();
//! scene.render()?.write_png(&mut png)?;
//! assert_eq!(Scene::from_png(&png)?, Some(scene));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod fit;
mod format;
#[doc(hidden)]
pub mod internal;
mod motion;
mod render;
mod sample;
mod scene;
mod system;
mod workers;

pub use check::{Check, Finding};
pub use fit::{FitError, FitOptions, Mask, MaskOptions};
pub use format::{Collection, Columns, Entry, Format, FormatError, MAX_FILE_BYTES, ReadOptions};
pub use motion::Film;
pub use render::{Gif, GifFrame, Image};
pub use sample::View;
pub use scene::{
    ColourError, Framing, Ground, Ink, MAX_SIDE, Palette, Rgb, Scene, SceneError, SceneErrorKind,
    Style,
};
pub use system::{Dimension, MAX_MAPS, Map, Preset, System, SystemError};
