//! Entries of the browser's history, and the moves that lead from one to another.
//!
//! On a phone, the open panel has an entry on top of its visit's own. After the maple has been chosen in the gallery:
//!
//! ```text
//! fern 1 | maple | maple with the panel
//! ```
//!
//! So Back shuts the panel and leaves the maple, and Back again shows the fern. Going back never adds an entry, which
//! browsers would take for a trap, and skip.

/// What an entry stands for. Its address holds the scene.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct HistoryEntry {
    pub visit: u32,
    pub has_panel: bool,
}

/// One thing for the browser to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HistoryMove {
    /// Writes over the present entry.
    Replace(HistoryEntry),
    /// Adds an entry after it.
    Push(HistoryEntry),
    /// Goes to the entry before it.
    Back,
}

/// The user has gone to another entry: by Back or Forward, or by typing over the address.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arrival {
    /// `None` for an entry that the page has not written since it was loaded.
    pub entry: Option<HistoryEntry>,
    /// What follows the `#` in its address.
    pub fragment: String,
    /// Whether Back is to shut the panel on this device.
    pub is_phone: bool,
}

impl HistoryEntry {
    /// What the browser must do, when it is at this entry, to be at the `wanted` one.
    pub fn moves_to(self, wanted: Self) -> Vec<HistoryMove> {
        if self == wanted {
            return vec![HistoryMove::Replace(wanted)];
        }
        let is_same_visit = self.visit == wanted.visit;
        if is_same_visit && self.has_panel {
            return vec![HistoryMove::Back];
        }

        let without_panel = Self {
            has_panel: false,
            ..wanted
        };
        let mut moves = Vec::new();
        // The panel's entry must stay on top, so a new visit takes its place.
        if is_same_visit || self.has_panel {
            moves.push(HistoryMove::Replace(without_panel));
        } else {
            moves.push(HistoryMove::Push(without_panel));
        }
        if wanted.has_panel {
            moves.push(HistoryMove::Push(wanted));
        }
        moves
    }
}
