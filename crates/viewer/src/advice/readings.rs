//! The ways in which an entry's numbers could have been meant.

use fern::{Entry, Map, Rule, Scene, System, internal::EntryExt};

/// The most readings that are offered.
const MAX_READINGS: usize = 5;

/// One way to read what was opened.
#[derive(Debug)]
pub struct Reading {
    /// How the numbers are taken.
    pub title: String,
    /// What they then draw.
    pub scene: Scene,
}

impl Reading {
    /// `None` if the maps cannot be drawn.
    fn new(title: &str, name: &str, maps: &[Map], rule: &Rule) -> Option<Self> {
        let mut scene = Scene::new(System::with_rule(maps.into(), rule.clone()).ok()?);
        scene.name = name.into();
        Some(Self {
            title: title.into(),
            scene,
        })
    }
}

/// An entry's readings, if it has more than the obvious one.
pub(super) fn readings_of(name: &str, entry: &Entry, is_drawn: bool) -> Vec<Reading> {
    let mut readings = Vec::new();
    if is_drawn && !entry.alternatives().is_empty() {
        readings.extend(Reading::new("As read", name, entry.maps(), entry.rule()));
    }
    for other in entry.alternatives() {
        if readings.len() < MAX_READINGS {
            readings.extend(Reading::new(&other.title, name, &other.maps, entry.rule()));
        }
    }
    readings
}
