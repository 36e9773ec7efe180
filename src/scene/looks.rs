//! The scenes of the presets: a plain one, and one with a look that shows the preset at its best.

use super::{
    colour::{Ink, Palette},
    settings::Scene,
    style::Style,
};
use crate::system::{Preset, SystemError};

/// A map that keeps less than this share of the area draws a stem or a trunk.
const STEM_AREA: f64 = 0.015;
/// Such a map takes a point nearly all the way to its own colour, so that the stem has one colour throughout.
const STEM_SPEED: f64 = 0.9;

impl Preset {
    /// The preset as [`Scene::new`] shows it, named by its title.
    ///
    /// # Errors
    /// As [`Preset::system`].
    pub fn scene(&self) -> Result<Scene, SystemError> {
        let mut scene = Scene::new(self.system()?);
        scene.name = self.title().into();
        Ok(scene)
    }

    /// The preset in smooth structural colour, chosen to suit it.
    ///
    /// # Errors
    /// As [`Preset::system`].
    pub fn best_scene(&self) -> Result<Scene, SystemError> {
        let mut scene = self.scene()?;
        scene.style = Style::Smooth;
        scene.ink = Ink::Structure;
        if let Some(look) = LOOKS.iter().find(|look| look.preset == self.name()) {
            look.apply_to(&mut scene);
        }
        Ok(scene)
    }
}

struct PresetLook {
    preset: &'static str,
    palette: &'static str,
    /// In stops.
    exposure: f64,
    /// Each map's place in the palette.
    places: &'static [f64],
}

impl PresetLook {
    fn apply_to(&self, scene: &mut Scene) {
        scene.palette = Palette::named(self.palette).unwrap_or_default();
        scene.exposure = self.exposure;
        for (row, &place) in scene.rows.iter_mut().zip(self.places) {
            row.tint.place = Some(place);
            if row.map.affine().determinant().abs() < STEM_AREA {
                row.tint.speed = Some(STEM_SPEED);
            }
        }
    }
}

/// Fern 1 and fern 2 share a look. Every other preset has its own.
const LOOKS: &[PresetLook] = &[
    PresetLook {
        preset: "fern1",
        palette: "meadow",
        exposure: 1.5,
        places: &[0.35, 0.1, 0.25, 1.0],
    },
    PresetLook {
        preset: "fern2",
        palette: "meadow",
        exposure: 1.5,
        places: &[0.35, 0.1, 0.25, 1.0],
    },
    PresetLook {
        preset: "cyclosorus",
        palette: "lagoon",
        exposure: 2.5,
        places: &[0.3, 0.15, 0.3, 1.0],
    },
    PresetLook {
        preset: "culcita",
        palette: "autumn",
        exposure: 1.0,
        places: &[0.1, 0.0, 0.05, 1.0],
    },
    PresetLook {
        preset: "fishbone",
        palette: "bracken",
        exposure: 2.5,
        places: &[0.0, 0.15, 0.25, 1.0],
    },
    PresetLook {
        preset: "sierpinski",
        palette: "plasma",
        exposure: 1.5,
        places: &[0.0, 0.5, 1.0],
    },
    PresetLook {
        preset: "carpet",
        palette: "lagoon",
        exposure: 1.0,
        places: &[0.0, 0.2, 0.5, 0.2, 0.8, 0.5, 0.8, 1.0],
    },
    PresetLook {
        preset: "pentagon",
        palette: "orchid",
        exposure: 1.5,
        places: &[1.0, 0.6, 0.0, 0.0, 0.6],
    },
    PresetLook {
        preset: "vicsek",
        palette: "ember",
        exposure: 1.5,
        places: &[0.15, 0.15, 1.0, 0.15, 0.15],
    },
    PresetLook {
        preset: "koch",
        palette: "spectrum",
        exposure: 2.0,
        places: &[0.0, 0.35, 0.65, 1.0],
    },
    PresetLook {
        preset: "snowflake",
        palette: "frost",
        exposure: 1.0,
        places: &[0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 1.0],
    },
    PresetLook {
        preset: "dragon",
        palette: "ember",
        exposure: 1.5,
        places: &[0.0, 1.0],
    },
    PresetLook {
        preset: "twindragon",
        palette: "viridis",
        exposure: 1.5,
        places: &[0.0, 1.0],
    },
    PresetLook {
        preset: "levy",
        palette: "orchid",
        exposure: 1.5,
        places: &[0.0, 1.0],
    },
    PresetLook {
        preset: "tree",
        palette: "blossom",
        exposure: 1.0,
        places: &[0.0, 0.0, 0.9, 0.8, 1.0],
    },
    PresetLook {
        preset: "maple",
        palette: "autumn",
        exposure: 1.0,
        places: &[0.0, 0.7, 0.75, 1.0],
    },
    PresetLook {
        preset: "spiral",
        palette: "spectrum",
        exposure: 1.5,
        places: &[1.0, 0.0, 0.2],
    },
    PresetLook {
        preset: "fiddlehead",
        palette: "meadow",
        exposure: 2.0,
        places: &[0.4, 0.2, 0.35, 1.0],
    },
    PresetLook {
        preset: "lattice",
        palette: "lagoon",
        exposure: 1.5,
        places: &[0.2, 0.6, 1.0, 0.6],
    },
    PresetLook {
        preset: "lace",
        palette: "orchid",
        exposure: 0.5,
        places: &[0.1, 1.0, 0.1, 1.0],
    },
    PresetLook {
        preset: "pentagram",
        palette: "ember",
        exposure: 1.5,
        places: &[1.0, 0.7, 0.3, 0.3, 0.7],
    },
    PresetLook {
        preset: "wreath",
        palette: "autumn",
        exposure: 1.0,
        places: &[0.2, 1.0, 0.2, 1.0, 0.2, 1.0],
    },
    PresetLook {
        preset: "pinwheel",
        palette: "frost",
        exposure: 1.5,
        places: &[1.0, 0.7, 0.4, 0.1, 0.4, 0.7],
    },
    PresetLook {
        preset: "coral",
        palette: "plasma",
        exposure: 1.0,
        places: &[1.0, 0.7, 0.15, 0.15, 0.7],
    },
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_preset_has_a_look_with_a_known_palette_and_a_place_for_every_map() {
        assert_eq!(LOOKS.len(), Preset::all().len());
        for (look, preset) in LOOKS.iter().zip(Preset::all()) {
            assert_eq!(look.preset, preset.name());
            assert!(Palette::named(look.palette).is_some(), "{}", look.palette);
            assert_eq!(look.places.len(), preset.maps().len(), "{}", look.preset);
        }
    }
}
