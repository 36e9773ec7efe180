//! Draws affine iterated function systems, such as Barnsley's fern. This is the engine of Fern's page and of the `ifs`
//! command.
//!
//! An iterated function system is a few maps, each of which shrinks a shape into one of its own parts. The shape is
//! called their attractor. To see it, play the *chaos game*: move a point by a map chosen at random, again and again.
//!
//! ```text
//! Map → System → points
//!         └────→ Scene → Image → pixels, PNG
//! ```
//!
//! # From maps to points
//!
//! A [`Map`] is the six numbers of x' = ax + by + e, y' = cx + dy + f, and perhaps a weight. A [`System`] is maps that
//! are known to have an attractor, and its [points](System::points) are an endless iterator.
//!
//! ```
//! use fern::{Map, System};
//!
//! // Sierpinski's triangle is three copies of itself, at half the size.
//! let triangle = System::new(vec![
//!     Map::new([0.5, 0.0, 0.0, 0.5, 0.0, 0.0], None),
//!     Map::new([0.5, 0.0, 0.0, 0.5, 0.5, 0.0], None),
//!     Map::new([0.5, 0.0, 0.0, 0.5, 0.0, 0.5], None),
//! ])?;
//! assert_eq!(triangle.bounds(), [0.0, 0.0, 1.0, 1.0]);
//! assert!((triangle.dimension().value() - 1.585).abs() < 0.001);
//!
//! let seed = 1;
//! for [x, y] in triangle.points(seed).take(10) {
//!     println!("{x},{y}");
//! }
//! # Ok::<(), fern::SystemError>(())
//! ```
//!
//! Well-known systems are built in, as [`Preset`]s. Others come from files: a [`Collection`] reads any [`Format`], and
//! works out which one it was given.
//!
//! ```
//! let text = "cantor { .333 0 0 .333 0 0 .5   .333 0 0 .333 .667 0 .5 }";
//! let file = fern::Collection::read(text.as_bytes())?;
//! let (entry, system) = file.select(None)?;
//! assert_eq!(entry.name(), "cantor");
//! assert_eq!(system.maps().len(), 2);
//! # Ok::<(), fern::FormatError>(())
//! ```
//!
//! # From a system to a picture
//!
//! A [`Scene`] is a system and every choice that makes a picture of it: the size, the [`Framing`], the [`Style`] and
//! the colours. Rendering it gives an [`Image`]. The scene itself can be kept as [JSON](Scene::to_json) or as a
//! [link](Scene::to_link), and every PNG file has its scene inside.
//!
//! ```
//! use fern::{Ink, Preset, Scene, Style};
//!
//! let mut scene = Preset::named("fern2").unwrap().scene()?;
//! scene.width = 200;
//! scene.height = 300;
//! scene.set_style(Style::Smooth);
//! scene.ink = Ink::Structure;
//! scene.palette = "autumn".parse()?;
//!
//! let image = scene.render()?;
//! assert_eq!(image.to_rgba().len(), 200 * 300 * 4);
//!
//! let mut png = Vec::new();
//! image.write_png(&mut png)?;
//! assert_eq!(Scene::from_png(&png)?, Some(scene));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Going further
//!
//! - [`Corners`] makes the system of "jump halfway to a random corner", and of its relatives.
//! - A [`View`] zooms in, to a magnification of 10¹² and beyond.
//! - A [`Film`] is a scene that changes with time, and a [`Gif`] saves its frames.
//! - [`Scene::surprise`] invents a fractal, and [`Scene::vary`] finds its relatives.
//! - A [`Check`] says why some maps are not the fern that they were meant to be.
//! - A [`Mask`] finds the shape in a photograph of a leaf, and fits maps to it.
//!
//! The package's `examples/` folder has three whole programs. Start with `assignment.rs`.
//!
//! # Errors
//!
//! Every error displays as a sentence that can be shown to people. A program can match on a [`SystemError`] or a
//! [`FitError`] itself, and on the `kind()` of a [`SceneError`] or a [`FormatError`].
//!
//! ```
//! use fern::{Map, System, SystemError};
//!
//! let doubling = Map::new([2.0, 0.0, 0.0, 2.0, 1.0, 0.0], None);
//! match System::new(vec![doubling]) {
//!     Ok(system) => println!("it lies in {:?}", system.bounds()),
//!     Err(SystemError::Diverges { map, .. }) => println!("make map {map} smaller"),
//!     Err(other) => println!("{other}"),
//! }
//! ```
//!
//! # Features
//!
//! | feature | adds | by default |
//! |---|---|---|
//! | `cli` | the `ifs` command and the crates that it needs; also `sheets` | on |
//! | `sheets` | reading `.xlsx` and `.ods` spreadsheets | on, through `cli` |
//!
//! The library needs neither. Depend on it with `default-features = false`, and add `sheets` if you want it.

mod check;
mod fit;
mod format;
#[doc(hidden)]
pub mod internal;
mod motion;
mod render;
mod sample;
mod scene;
mod surprise;
mod system;
mod workers;

pub use check::{Check, Finding};
pub use fit::{FitError, FitOptions, Mask, MaskOptions};
pub use format::{
    Collection, Columns, Entry, Format, FormatError, FormatErrorKind, MAX_FILE_BYTES,
    MAX_POINTS_BYTES, ReadOptions, Unsure,
};
pub use motion::Film;
pub use render::{Gif, GifFrame, Image};
pub use sample::View;
pub use scene::{
    ColourError, Framing, Ground, Ink, MAX_SIDE, Palette, Rgb, Scene, SceneError, SceneErrorKind,
    Style,
};
pub use system::{
    Corners, CornersError, Dimension, MAX_MAPS, MAX_STATES, Map, Preset, Relation, Rule, RuleError,
    System, SystemError,
};
