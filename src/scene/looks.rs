//! For each preset, a look that shows it at its best.

use super::{Ink, Palette, Scene, Style, tint::Tint};
use crate::system::{Preset, SystemError};

/// A preset, its palette, stops of exposure, and its maps' places.
const LOOKS: [(&str, &str, f64, &[f64]); 18] = [
    ("fern1", "meadow", 1.5, &[0.35, 0.1, 0.25, 1.0]),
    ("fern2", "meadow", 1.5, &[0.35, 0.1, 0.25, 1.0]),
    ("cyclosorus", "lagoon", 2.5, &[0.3, 0.15, 0.3, 1.0]),
    ("culcita", "autumn", 1.0, &[0.1, 0.0, 0.05, 1.0]),
    ("fishbone", "bracken", 2.5, &[0.0, 0.15, 0.25, 1.0]),
    ("sierpinski", "plasma", 1.5, &[0.0, 0.5, 1.0]),
    (
        "carpet",
        "lagoon",
        1.0,
        &[0.0, 0.2, 0.5, 0.2, 0.8, 0.5, 0.8, 1.0],
    ),
    ("pentagon", "orchid", 1.5, &[1.0, 0.6, 0.0, 0.0, 0.6]),
    ("vicsek", "ember", 1.5, &[0.15, 0.15, 1.0, 0.15, 0.15]),
    ("koch", "spectrum", 2.0, &[0.0, 0.35, 0.65, 1.0]),
    (
        "snowflake",
        "frost",
        1.0,
        &[0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 1.0],
    ),
    ("dragon", "ember", 1.5, &[0.0, 1.0]),
    ("twindragon", "viridis", 1.5, &[0.0, 1.0]),
    ("levy", "orchid", 1.5, &[0.0, 1.0]),
    ("tree", "blossom", 1.0, &[0.0, 0.0, 0.9, 0.8, 1.0]),
    ("maple", "autumn", 1.0, &[0.0, 0.7, 0.75, 1.0]),
    ("spiral", "spectrum", 1.5, &[1.0, 0.0, 0.2]),
    ("fiddlehead", "meadow", 2.0, &[0.4, 0.2, 0.35, 1.0]),
];

impl Preset {
    /// The preset in smooth structural colour, chosen to suit it.
    ///
    /// # Errors
    /// As [`Preset::system`].
    pub fn best_scene(&self) -> Result<Scene, SystemError> {
        let mut scene = self.scene()?;
        (scene.style, scene.ink) = (Style::Smooth, Ink::Structure);
        if let Some(&(_, palette, exposure, places)) =
            LOOKS.iter().find(|look| look.0 == self.name())
        {
            (scene.palette, scene.exposure) =
                (Palette::named(palette).unwrap_or_default(), exposure);
            for (row, &place) in scene.rows.iter_mut().zip(places) {
                // A trunk keeps its own colour throughout.
                let is_trunk = row.map.affine().determinant().abs() < 0.015;
                row.tint = Tint {
                    colour: None,
                    place: Some(place),
                    speed: is_trunk.then_some(0.9),
                };
            }
        }
        Ok(scene)
    }
}
