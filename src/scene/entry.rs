//! The scene of a file's entry.

use super::{
    colour::{Ink, Palette, Rgb},
    settings::Scene,
    style::Style,
};
use crate::format::{Entry, FormatError};

impl Entry {
    /// Its system as [`Scene::new`] shows one, with its name. A flame that has a palette is smooth, in its own colours.
    ///
    /// # Errors
    /// As [`Entry::system`].
    pub fn scene(&self) -> Result<Scene, FormatError> {
        let mut scene = Scene::new(self.system()?);
        scene.name = self.name().into();
        let Some(colours) = self.colours() else {
            return Ok(scene);
        };

        // A flame may only name its palette, and then lists no colours.
        let stops = colours.palette.iter().copied().map(Rgb).collect();
        if let Some(palette) = Palette::new(stops) {
            scene.palette = palette;
            scene.ink = Ink::Structure;
            scene.style = Style::Smooth;
        }
        for (row, step) in scene.rows.iter_mut().zip(&colours.steps) {
            row.tint.place = Some(step.place);
            row.tint.speed = Some(step.speed);
        }
        Ok(scene)
    }
}
