//! Each map's part in a picture of many colours: how it is chosen, and what it is by default.
//!
//! Structural colour follows flam3's rule. A point carries a place in the palette, from 0 to 1. Each map has a `place`
//! and a `speed`, and as it moves the point it also does this:
//!
//! ```text
//! colour = (1 - speed) · colour + speed · place
//! ```

use super::{
    colour::{MAP_COLOURS, Rgb, map_colour, outline_colour},
    error::{SceneError, SceneErrorKind},
    row::Tint,
    settings::Scene,
};

/// By default, even a map that does not shrink moves a point's colour by this much.
const LEAST_DEFAULT_SPEED: f64 = 0.02;

impl Scene {
    /// Gives the first maps these colours, for [`Ink::ByMap`](crate::Ink::ByMap).
    ///
    /// # Errors
    /// If there are more colours than maps.
    pub fn set_map_colours(&mut self, colours: &[Rgb]) -> Result<(), SceneError> {
        self.check_enough_maps(colours.len())?;
        for (row, &colour) in self.rows.iter_mut().zip(colours) {
            row.tint.colour = Some(colour);
        }
        Ok(())
    }

    /// Gives the first maps their places in the palette, for [`Ink::Structure`](crate::Ink::Structure), and perhaps
    /// their speeds. A map takes a point's colour the share `speed` of the way to its place.
    ///
    /// # Errors
    /// If there are more places than maps, or a number is not from 0 to 1.
    pub fn set_places(&mut self, places: &[(f64, Option<f64>)]) -> Result<(), SceneError> {
        for &(place, speed) in places {
            check_place_or_speed(place)?;
            if let Some(speed) = speed {
                check_place_or_speed(speed)?;
            }
        }
        self.check_enough_maps(places.len())?;
        for (row, &(place, speed)) in self.rows.iter_mut().zip(places) {
            row.tint.place = Some(place);
            row.tint.speed = speed;
        }
        Ok(())
    }

    /// Each map's place in the palette and its speed, whether they were [set](Self::set_places) or are the defaults.
    pub fn places(&self) -> Vec<(f64, f64)> {
        let maps = 0..self.rows.len();
        maps.map(|map| self.place_and_speed(map).into()).collect()
    }

    /// Gives maps beyond the eighth their outlines' colours, where the default ones would repeat.
    pub(crate) fn colour_like_outlines(&mut self) {
        for (map, row) in self.rows.iter_mut().enumerate() {
            if map >= MAP_COLOURS.len() && row.tint.colour.is_none() {
                row.tint.colour = Some(outline_colour(map));
            }
        }
    }

    pub(crate) fn tint_mut(&mut self, map: usize) -> Option<&mut Tint> {
        self.rows.get_mut(map).map(|row| &mut row.tint)
    }

    /// The colour of a map's copy, when the picture is coloured by map.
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
        let row = &self.rows[map];
        let gaps = (self.rows.len() - 1).max(1);
        let place = row.tint.place.unwrap_or(map as f64 / gaps as f64);
        let speed = match row.tint.speed {
            Some(speed) => speed,
            None => (1.0 - row.map.contraction()).max(LEAST_DEFAULT_SPEED),
        };
        [place, speed]
    }

    fn check_enough_maps(&self, values: usize) -> Result<(), SceneError> {
        let maps = self.rows.len();
        if values > maps {
            let message = format!("found {values} values for {maps} maps");
            return Err(SceneError::new(SceneErrorKind::OutOfRange, message));
        }
        Ok(())
    }
}

fn check_place_or_speed(number: f64) -> Result<(), SceneError> {
    if !(0.0..=1.0).contains(&number) {
        let message = format!("found the place or speed {number}, expected 0 to 1");
        return Err(SceneError::new(SceneErrorKind::OutOfRange, message));
    }
    Ok(())
}
