//! Changing the maps: by their handles, in the table, and by the list's buttons.
//!
//! `state.rs` has the [`Editor`], which passes each `message.rs` request on to one of five tools, as `aids.rs` says:
//!
//! - The handles. `workspace.rs` chooses a frame, and `figure.rs` shows each map as its image of that. `drag.rs` turns a
//!   pull into a new map, whose numbers `snap.rs` makes exact, perhaps on `grid.rs`, or else `tidy.rs` makes short.
//! - The table. `columns.rs` says what it shows, which may be the form in `polar.rs`, and `typing.rs` takes text in.
//! - The buttons, in `list.rs`.
//! - The corners, in `game.rs`, and the rule, in `rule.rs`. They take the place of the others where `part.rs` says so.

mod aids;
mod columns;
mod drag;
mod figure;
mod game;
mod grid;
mod list;
mod message;
mod part;
mod polar;
mod rule;
mod snap;
mod state;
mod tidy;
mod typing;
mod workspace;

pub use aids::Aids;
pub use columns::headings;
pub use drag::MapHandle;
pub use figure::{Figure, Handle};
pub use game::{GameEdit, Role, is_regular, roles, targets};
pub use grid::Grid;
pub use list::ListEdit;
pub use message::{AidChange, EditorMessage};
pub use part::Part;
pub use rule::{
    CommonClause, MAX_GRID_MAPS, Occasion, RuleEdit, RuleList, abandoned_maps, common_clauses,
};
pub use state::Editor;
pub(crate) use state::Outcome;
pub use typing::Cell;
