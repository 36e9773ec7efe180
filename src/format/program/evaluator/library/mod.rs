//! Stand-ins for the functions that programs import, by their usual names in the common languages.
//!
//! `dispatch.rs` offers a call to each of the others in turn. To teach Fern another name, add it to the right `match`.

mod arrays;
mod choices;
mod dispatch;
mod library_call;
mod list_changes;
mod list_loops;
mod list_search;
mod lists;
mod maths;
mod random;
mod settings;
mod vectors;

pub(super) use library_call::is_called_without_brackets;
