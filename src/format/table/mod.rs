//! Tables as plain text, CSV or Markdown.
//!
//! `row.rs` cuts a line into cells, `reader.rs` finds the tables among the prose, and `found.rs` divides each table
//! into its systems. Their numbers are taken out by `header.rs`, `bare.rs` or `transposed.rs`, according to the layout.

mod bare;
mod blocks;
mod cells;
mod decimal_marks;
mod found;
mod header;
mod prose;
mod reader;
mod row;
mod transposed;

pub(super) use reader::{is_csv, read};
