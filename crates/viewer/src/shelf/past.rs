//! What has been done to the shelf, and can be undone.

use super::record::Design;
use crate::labels;

/// An edit of the shelf. Each holds the design as it was before, or the copy that was made.
#[derive(Debug)]
pub(super) enum PastEdit {
    Duplicated(Design),
    Renamed(Design),
    Moved(Design),
    Deleted(Design),
}

impl PastEdit {
    /// What undoing it will do, for a button to say.
    pub(super) fn undo_label(&self) -> String {
        let (action, design) = match self {
            Self::Duplicated(design) => ("making", design),
            Self::Renamed(design) => ("renaming", design),
            Self::Moved(design) => ("moving", design),
            Self::Deleted(design) => ("deleting", design),
        };
        format!("Undo {action} “{}”", labels::name(design.name()))
    }
}
