//! Fractint's format: any number of `name { a b c d e f p … }`, with comments after `;` and any text between entries.

mod body;
mod open_entry;
mod reader;
mod recognise;
mod weights;

pub(super) use reader::read;
pub(super) use recognise::{has_empty_entry, has_entry};
pub(super) use weights::{GIVEN_WEIGHTS, draws_other_maps};
