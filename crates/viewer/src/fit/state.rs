//! What the Fit tab holds. A fit that is under way is the stage's mode.

use fern::{FitOptions, Mask};

use super::photo::Photo;

#[derive(Debug, Default)]
pub struct Fitting {
    pub photo: Option<Photo>,
    pub options: FitOptions,
    /// Counts the photos, masks and runs so far, to tell each from the next.
    pub serial: u32,
}

impl Fitting {
    pub fn mask(&self) -> Option<&Mask> {
        self.photo.as_ref()?.mask().ok()
    }
}
