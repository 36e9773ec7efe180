//! What the Look tab's controls do to the palette and to the maps' colours.

use fern::{
    Ink, Palette, Rgb, Scene,
    internal::{InkExt, PaletteExt, SceneExt},
};

use crate::document::{Document, Group};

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
        let (name, index) = name
            .split_once(':')
            .map_or((name, None), |(name, index)| (name, index.parse().ok()));
        let share = || {
            value
                .parse()
                .ok()
                .filter(|share| (0.0..=1.0).contains(share))
        };
        Some(match name {
            "palette" => Self::Palette(Palette::names().find(|name| *name == value)?),
            "stop" => Self::Stop(index?, value.parse().ok()?),
            "stops" => Self::AddStops(value.parse().ok()?),
            "reverse" => Self::Reverse,
            "map-colour" => Self::MapColour(index?, value.parse().ok()?),
            "place" => Self::Place(index?, share()?),
            "speed" => Self::Speed(index?, share()?),
            _ => return None,
        })
    }

    /// Choosing one's own colours is work, so it makes the scene a design.
    pub(crate) fn apply(self, document: &mut Document) {
        let is_one_click = matches!(self, Self::Palette(_) | Self::AddStops(_) | Self::Reverse);
        document.change((!is_one_click).then_some(Group::Setting), |scene| {
            _ = self.change(scene)
        });
        if !is_one_click {
            document.keep();
        }
    }

    fn change(self, scene: &mut Scene) -> Option<()> {
        let mut stops = scene.palette.stops().to_vec();
        match self {
            Self::Palette(name) => stops = Palette::named(name)?.stops().into(),
            Self::Stop(stop, colour) => *stops.get_mut(stop)? = colour,
            Self::AddStops(more) => {
                let count = stops
                    .len()
                    .saturating_add_signed(more)
                    .clamp(2, EDITABLE_STOPS);
                stops = scene.palette.resampled(count).stops().into();
            }
            Self::Reverse => stops.reverse(),
            Self::MapColour(map, colour) => scene.tint_mut(map)?.colour = Some(colour),
            Self::Place(map, place) => scene.tint_mut(map)?.place = Some(place),
            Self::Speed(map, speed) => scene.tint_mut(map)?.speed = Some(speed),
        }
        scene.palette = Palette::new(stops)?;
        Some(())
    }
}

/// Gives a scene a palette, and an ink that shows it.
pub(crate) fn show_palette(scene: &mut Scene, palette: Palette) {
    scene.palette = palette;
    if !scene.ink.uses_palette() {
        scene.ink = Ink::Structure;
    }
}
