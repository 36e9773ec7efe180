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
/// The presets that have a rule come last, under this.
const RULED_HEADING: &str = "Games with a rule";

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
    let mut heading = "";
    for (index, preset) in Preset::all().iter().enumerate() {
        heading = heading_of(preset).unwrap_or(heading);
        match groups.last_mut() {
            Some(group) if group.heading == heading => group.presets.end += 1,
            _ => groups.push(PresetGroup {
                heading,
                presets: index..index + 1,
            }),
        }
    }
    groups
}

/// `None` if a preset has the heading of the one before it.
fn heading_of(preset: &Preset) -> Option<&'static str> {
    if !preset.rule().is_empty() {
        return Some(RULED_HEADING);
    }
    let (heading, _) = HEADINGS.iter().find(|(_, first)| *first == preset.name())?;
    Some(heading)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_heading_and_every_preset_is_shown_once() {
        let mut headings: Vec<&str> = groups().iter().map(|group| group.heading).collect();
        headings.retain(|&heading| heading != RULED_HEADING);
        assert_eq!(headings, HEADINGS.map(|(heading, _)| heading));

        let shown = groups().into_iter().flat_map(|group| group.presets);
        assert!(shown.eq(0..Preset::all().len()));
    }
}
