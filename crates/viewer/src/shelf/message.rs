//! What the shelf's controls ask for, and what the browser's store reports.

use super::safety::Home;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ShelfMessage {
    /// Opens a design, by its index.
    Open(usize),
    /// Opens the design that is listed this many places from the chosen one.
    OpenBeside(isize),
    /// Opens the design that was worked on last.
    OpenLatest,
    /// Makes what is showing a design.
    Keep,
    Edit(ShelfEdit),
    /// The chosen design's name is now this.
    Rename(String),
    /// Lists only the designs that this text finds.
    Search(String),
}

/// What the shelf's buttons do to the chosen design.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShelfEdit {
    Duplicate,
    Delete,
    /// By this many places.
    Move(isize),
    Undo,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StoreMessage {
    /// All that the store holds: each record's key and text.
    Loaded(Vec<(String, String)>),
    /// The same, after the browser has closed the store and perhaps emptied it.
    Reconnected(Vec<(String, String)>),
    /// What kind of store it is.
    Found(Home),
    /// Whether the browser has promised not to clear the store unasked.
    Promised(bool),
    /// The oldest changes under way are stored.
    Saved,
    /// The oldest changes under way were refused.
    Refused,
    /// The one scene that the first release keeps, as a link. With `tell`, a failure to read it is said.
    OldWork { link: String, tell: bool },
    /// It is time to offer the latest work, unless its key is the one that was `declined`.
    OfferLatest { declined: Option<String> },
}

impl ShelfMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "designs" => Self::Open(value.parse().ok()?),
            "restore" => Self::OpenLatest,
            "keep" => Self::Keep,
            "duplicate-design" => Self::Edit(ShelfEdit::Duplicate),
            "delete-design" => Self::Edit(ShelfEdit::Delete),
            "move-design" => Self::Edit(ShelfEdit::Move(value.parse().ok()?)),
            "undo-shelf" => Self::Edit(ShelfEdit::Undo),
            "design-name" => Self::Rename(value.into()),
            "design-search" => Self::Search(value.into()),
            _ => return None,
        })
    }
}
