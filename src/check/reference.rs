//! The system that some maps may have been meant to be.

use super::numbers::short;
use crate::system::{Map, Preset};

/// A reference with this many different numbers is too distinctive to be approached by chance.
const DISTINCTIVE_NUMBERS: usize = 9;

pub(super) struct Reference {
    /// What findings call it.
    pub name: String,
    pub maps: Vec<Map>,
    /// Whether the user named it. If not, it is only a guess at what they meant.
    pub is_given: bool,
}

impl Reference {
    pub fn given(name: &str, maps: &[Map]) -> Self {
        Self {
            name: name.into(),
            maps: maps.to_vec(),
            is_given: true,
        }
    }

    /// The presets that have as many maps, give or take one.
    pub fn presets_like(maps: &[Map]) -> Vec<Self> {
        let mut references = Vec::new();
        for preset in Preset::without_rules() {
            let preset_maps = preset.maps();
            if preset_maps.len().abs_diff(maps.len()) <= 1 {
                references.push(Self {
                    name: Self::name_of(preset).into(),
                    maps: preset_maps,
                    is_given: false,
                });
            }
        }
        references
    }

    /// A preset's title, except for the one that everybody knows by another name.
    pub fn name_of(preset: &Preset) -> &'static str {
        if preset.name() == "fern2" {
            "Barnsley's fern"
        } else {
            preset.title()
        }
    }

    /// Whether maps that are like these must have been copied from them. That holds for a fern, with its many different
    /// numbers, and not for a triangle made of halves and zeros.
    pub fn is_distinctive(&self) -> bool {
        let coefficients = self.maps.iter().flat_map(Map::coefficients);
        let mut numbers: Vec<String> = coefficients.map(|value| short(value.abs())).collect();
        numbers.sort();
        numbers.dedup();
        numbers.len() >= DISTINCTIVE_NUMBERS
    }
}
