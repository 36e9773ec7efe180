//! Each map's part in a picture of many colours.

use super::{
    Ink, Palette, Rgb, Row, Scene, SceneError, SceneErrorKind, Style,
    colour::{MAP_COLOURS, map_colour, outline_colour},
};
use crate::format::{Entry, FormatError};

/// What has been chosen for one map. What has not follows from the map and its place in the list.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tint {
    /// For [`Ink::ByMap`].
    pub colour: Option<Rgb>,
    /// For [`Ink::Structure`], both from 0 to 1: the map takes a point's colour `speed` of the way to `place`.
    pub place: Option<f64>,
    pub speed: Option<f64>,
}

impl Scene {
    /// Gives the first maps these colours, for [`Ink::ByMap`].
    ///
    /// # Errors
    /// If there are more colours than maps.
    pub fn set_map_colours(&mut self, colours: &[Rgb]) -> Result<(), SceneError> {
        self.first_rows(colours.len())?
            .iter_mut()
            .zip(colours)
            .for_each(|(row, &colour)| row.tint.colour = Some(colour));
        Ok(())
    }

    /// Gives the first maps their places in the palette, for [`Ink::Structure`], and perhaps their speeds.
    /// A map takes a point's colour the share `speed` of the way to its place.
    ///
    /// # Errors
    /// If there are more places than maps, or a number is not from 0 to 1.
    pub fn set_places(&mut self, places: &[(f64, Option<f64>)]) -> Result<(), SceneError> {
        let mut numbers = places
            .iter()
            .flat_map(|&(place, speed)| [Some(place), speed])
            .flatten();
        if let Some(number) = numbers.find(|number| !(0.0..=1.0).contains(number)) {
            return Err(SceneError::new(
                SceneErrorKind::OutOfRange,
                format!("found the place or speed {number}, expected 0 to 1"),
            ));
        }
        for (row, &(place, speed)) in self.first_rows(places.len())?.iter_mut().zip(places) {
            row.tint = Tint {
                place: Some(place),
                speed,
                ..row.tint
            };
        }
        Ok(())
    }

    /// Gives maps beyond the eighth their outlines' colours, where the default ones would repeat.
    pub(crate) fn colour_like_outlines(&mut self) {
        for (map, row) in self.rows.iter_mut().enumerate().skip(MAP_COLOURS.len()) {
            row.tint.colour.get_or_insert(outline_colour(map));
        }
    }

    pub(crate) fn tint_mut(&mut self, map: usize) -> Option<&mut Tint> {
        self.rows.get_mut(map).map(|row| &mut row.tint)
    }

    pub(crate) fn colour_of(&self, map: usize) -> Rgb {
        self.rows[map].tint.colour.unwrap_or(map_colour(map))
    }

    /// The colour of a map's outline in the editor.
    pub(crate) fn outline_of(&self, map: usize) -> Rgb {
        self.rows[map].tint.colour.unwrap_or(outline_colour(map))
    }

    /// A map's place and speed. By default the maps are spread evenly over the palette, and each narrows the range of
    /// colours as much as it shrinks the plane. A frond then changes colour along its whole length.
    pub(crate) fn place_and_speed(&self, map: usize) -> [f64; 2] {
        let Row {
            map: numbers, tint, ..
        } = self.rows[map];
        let place = tint
            .place
            .unwrap_or(map as f64 / (self.rows.len() - 1).max(1) as f64);
        [
            place,
            tint.speed
                .unwrap_or_else(|| (1.0 - numbers.contraction()).max(0.02)),
        ]
    }

    fn first_rows(&mut self, count: usize) -> Result<&mut [Row], SceneError> {
        let maps = self.rows.len();
        self.rows.get_mut(..count).ok_or_else(|| {
            SceneError::new(
                SceneErrorKind::OutOfRange,
                format!("found {count} values for {maps} maps"),
            )
        })
    }
}

impl Entry {
    /// Its system as [`Scene::new`] shows one, with its name. A flame that has a palette is smooth, in its own colours.
    ///
    /// # Errors
    /// As [`Entry::system`].
    pub fn scene(&self) -> Result<Scene, FormatError> {
        let mut scene = Scene {
            name: self.name().into(),
            ..Scene::new(self.system()?)
        };
        let Some(colours) = self.colours() else {
            return Ok(scene);
        };
        if let Some(palette) = Palette::new(colours.palette.iter().copied().map(Rgb).collect()) {
            (scene.palette, scene.ink, scene.style) = (palette, Ink::Structure, Style::Smooth);
        }
        for (row, &[place, speed]) in scene.rows.iter_mut().zip(&colours.pulls) {
            row.tint = Tint {
                colour: None,
                place: Some(place),
                speed: Some(speed),
            };
        }
        Ok(scene)
    }
}
