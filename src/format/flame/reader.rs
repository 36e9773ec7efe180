//! Dividing a file into its flames.

use std::iter::Peekable;

use super::builder::FlameBuilder;
use crate::format::{
    entry::Entry,
    error::FormatError,
    xml::{Tag, TagAttributes, tags},
};

/// Whether a text is XML with a flame in it.
pub(in crate::format) fn is_flame(text: &str) -> bool {
    text.lines()
        .any(|line| line.trim_start().starts_with('<') && line.contains("<flame"))
}

/// An entry for each flame, usable or not.
pub(in crate::format) fn read(text: &str) -> Result<Vec<Entry>, FormatError> {
    let mut entries = Vec::new();
    let mut tags = tags(text).peekable();
    // After a fault, the search for the next flame passes over the rest of the faulty one.
    while let Some(opening) = tags.find(|tag| tag.name() == "flame") {
        // No map is in the opening tag, so a fault in it need not cost the maps.
        let attributes = opening
            .attributes()
            .unwrap_or(TagAttributes::none(opening.line));
        let name = attributes.get("name").unwrap_or_default();
        let entry = match read_contents(&opening, &mut tags, text) {
            Ok(flame) => flame.into_entry(name, &attributes),
            Err(error) => Entry::new(name, opening.line, Err(error)),
        };
        entry.add_to(&mut entries)?;
    }
    Ok(entries)
}

/// Takes the tags that follow `opening`, as far as `</flame>` or the first fault.
fn read_contents<'a>(
    opening: &Tag,
    tags: &mut Peekable<impl Iterator<Item = Tag<'a>>>,
    text: &str,
) -> Result<FlameBuilder, FormatError> {
    let mut flame = FlameBuilder::default();
    if opening.is_self_closing() {
        return Ok(flame);
    }
    let mut last_line = opening.line;
    while let Some(tag) = tags.next_if(|tag| tag.name() != "flame") {
        if tag.name() == "/flame" {
            return Ok(flame);
        }
        flame.add(&tag, &text[tag.range.end..])?;
        last_line = tag.line;
    }
    Err(FormatError::syntax("a flame that is cut short", "</flame>").at(last_line))
}
