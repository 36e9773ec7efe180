//! What the Look tab's controls do to the palette and to the maps' colours.

use fern::{
    Ground, Ink, Palette, Rgb, Scene,
    internal::{InkExt, PaletteExt, SceneExt},
};

use crate::{
    document::{Document, Group},
    field,
};

/// A palette with more stops than this, such as a flame's, must be simplified before they can be edited.
pub const EDITABLE_STOPS: usize = 12;

/// Stops and maps go by their index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ColourEdit {
    /// One of those that are built in.
    Palette(&'static str),
    Stop(usize, Rgb),
    /// Spreads the same gradient over more or fewer stops.
    AddStops(isize),
    Reverse,
    MapColour(usize, Rgb),
    Place(usize, f64),
    Speed(usize, f64),
}

impl ColourEdit {
    /// From a control's name, which may end in an index, and its value.
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        let (name, index) = match name.split_once(':') {
            Some((name, index)) => (name, index.parse().ok()),
            None => (name, None),
        };
        Some(match name {
            "palette" => Self::Palette(Palette::names().find(|name| *name == value)?),
            "stop" => Self::Stop(index?, value.parse().ok()?),
            "stops" => Self::AddStops(value.parse().ok()?),
            "reverse" => Self::Reverse,
            "map-colour" => Self::MapColour(index?, value.parse().ok()?),
            "place" => Self::Place(index?, field::number_in(0.0..=1.0, value)?),
            "speed" => Self::Speed(index?, field::number_in(0.0..=1.0, value)?),
            _ => return None,
        })
    }

    pub(crate) fn apply(self, document: &mut Document) {
        let is_one_click = matches!(self, Self::Palette(_) | Self::AddStops(_) | Self::Reverse);
        if is_one_click {
            document.change(None, |scene| self.change(scene));
        } else {
            document.change(Some(Group::Setting), |scene| self.change(scene));
            // Choosing one's own colours is work, so it makes the scene a design.
            document.keep();
        }
    }

    /// An edit of a stop or a map that is not there changes nothing.
    fn change(self, scene: &mut Scene) {
        let mut stops = scene.palette.stops().to_vec();
        match self {
            Self::Palette(name) => {
                if let Some(palette) = Palette::named(name) {
                    stops = palette.stops().into();
                }
            }
            Self::Stop(index, colour) => {
                if let Some(stop) = stops.get_mut(index) {
                    *stop = colour;
                }
            }
            Self::AddStops(more) => {
                let wanted = stops.len().saturating_add_signed(more);
                let count = wanted.clamp(2, EDITABLE_STOPS);
                stops = scene.palette.resampled(count).stops().into();
            }
            Self::Reverse => stops.reverse(),
            Self::MapColour(map, colour) => {
                if let Some(tint) = scene.tint_mut(map) {
                    tint.colour = Some(colour);
                }
            }
            Self::Place(map, place) => {
                if let Some(tint) = scene.tint_mut(map) {
                    tint.place = Some(place);
                }
            }
            Self::Speed(map, speed) => {
                if let Some(tint) = scene.tint_mut(map) {
                    tint.speed = Some(speed);
                }
            }
        }
        if let Some(palette) = Palette::new(stops) {
            scene.palette = palette;
        }
    }
}

/// Changes the ink. A palette that nobody has chosen follows, and so goes on suiting the picture.
pub(crate) fn set_ink(scene: &mut Scene, ink: Ink) {
    keep_palette_suited(scene, |scene| scene.ink = ink);
}

/// The same for the ground.
pub(crate) fn set_ground(scene: &mut Scene, ground: Ground) {
    keep_palette_suited(scene, |scene| scene.ground = ground);
}

fn keep_palette_suited(scene: &mut Scene, change: impl FnOnce(&mut Scene)) {
    let is_chosen = scene.palette != scene.default_palette();
    change(scene);
    if !is_chosen {
        scene.palette = scene.default_palette();
    }
}

/// Gives a scene a palette, and an ink that shows it.
pub(crate) fn show_palette(scene: &mut Scene, palette: Palette) {
    scene.palette = palette;
    if !scene.ink.uses_palette() {
        scene.ink = Ink::Structure;
    }
}
