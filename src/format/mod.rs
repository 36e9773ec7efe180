//! Text to systems and back.
//!
//! Reading starts in `collection.rs` and goes through these steps.
//!
//! 1. `decode.rs` turns bytes into text.
//! 2. `detect.rs` recognises the files of other programs by their content, and hands each to its reader: `course.rs`,
//!    `princeton.rs`, `fractint/` or `flame/`. The points that a program has printed go to `points/`.
//! 3. Any other text is a document. `sources.rs` parts its code from its prose, and `markup/` reduces the prose to plain
//!    text. In both, `document.rs` looks for games, formulas and arrays (`program/`) and for tables (`table/`).
//! 4. Except for a game, those two readers yield rows of numbers. `grid/` decides which number is which, and makes maps of them.
//!
//! The result is an [`Entry`] for each system. No reader skips a number among its data without a note or an error.
//! Writing is in `write/`.

mod collection;
mod colour_map;
mod columns;
mod context;
mod course;
mod csv_name;
mod decode;
mod detect;
mod document;
mod entry;
mod error;
mod expression;
mod flame;
mod flame_colours;
mod fractint;
mod grid;
mod limits;
mod lines;
mod map_lines;
mod markup;
mod message;
mod notation;
mod notebook;
mod notes;
mod number;
mod number_reader;
mod options;
mod points;
mod princeton;
mod probability;
mod program;
mod repeats;
mod role;
mod rounding;
mod select;
mod sheet;
mod sources;
mod stated;
mod table;
mod token;
mod typography;
mod unsure;
mod words;
#[cfg(feature = "sheets")]
mod workbook;
mod write;
mod xml;

pub use collection::Collection;
pub(crate) use colour_map::read_colour_map;
pub use columns::Columns;
pub use entry::{Alternative, Entry};
pub use error::{FormatError, FormatErrorKind};
pub use limits::{MAX_FILE_BYTES, MAX_POINTS_BYTES};
pub use notation::Format;
pub(crate) use notes::on_partial_weights;
pub use number::{number_text, parse_number};
pub use options::ReadOptions;
pub(crate) use points::{Evidence, FEWEST_COARSE_STEPS, Measurement};
pub use rounding::without_noise;
pub use unsure::Unsure;
