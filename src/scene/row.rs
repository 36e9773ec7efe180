//! A map together with what a scene knows about it.

use super::colour::Rgb;
use crate::system::Map;

/// A map as the page's editor holds it: one row of its table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    /// The numbers as they were given.
    pub map: Map,
    /// A muted map is never chosen, but keeps its numbers.
    pub muted: bool,
    /// Its part in a picture of many colours.
    pub tint: Tint,
}

impl Row {
    /// A row that is not muted, and has no colours chosen.
    pub fn new(map: Map) -> Self {
        Self {
            map,
            muted: false,
            tint: Tint::default(),
        }
    }

    /// The map, with a weight of 0 if it is muted.
    pub(super) fn effective_map(&self) -> Map {
        if self.muted {
            Map::new(self.map.coefficients(), Some(0.0))
        } else {
            self.map
        }
    }
}

/// The colouring that has been chosen for one map. What has not follows from the map and its place in the list.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tint {
    /// For [`Ink::ByMap`](crate::Ink::ByMap): the colour of the map's copy.
    pub colour: Option<Rgb>,
    /// For [`Ink::Structure`](crate::Ink::Structure): the map's place in the palette, from 0 to 1.
    pub place: Option<f64>,
    /// The share of the way to `place` that the map takes a point's colour, from 0 to 1.
    pub speed: Option<f64>,
}
