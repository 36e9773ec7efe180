//! The headings under which the gallery shows the presets.

use std::ops::Range;

use fern::Preset;

/// Each heading with the name of its first preset. It holds all the presets from there to the next heading.
const HEADINGS: [(&str, &str); 4] = [
    ("Ferns", "fern1"),
    ("Triangles, squares and pentagons", "sierpinski"),
    ("Curves and dragons", "koch"),
    ("Plants and spirals", "tree"),
];

/// Some presets that belong together.
#[derive(Clone, Debug)]
pub struct PresetGroup {
    pub heading: &'static str,
    /// Their indices in [`Preset::all`].
    pub presets: Range<usize>,
}

/// Every preset is in just one group, and they keep their order.
pub fn groups() -> Vec<PresetGroup> {
    let mut groups: Vec<PresetGroup> = Vec::new();
    for (index, preset) in Preset::all().iter().enumerate() {
        if let Some(&(heading, _)) = HEADINGS.iter().find(|(_, first)| *first == preset.name()) {
            let presets = index..index + 1;
            groups.push(PresetGroup { heading, presets });
        } else if let Some(group) = groups.last_mut() {
            group.presets.end += 1;
        }
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_heading_and_every_preset_is_shown_once() {
        assert_eq!(groups().len(), HEADINGS.len());
        let shown = groups().into_iter().flat_map(|group| group.presets);
        assert!(shown.eq(0..Preset::all().len()));
    }
}
