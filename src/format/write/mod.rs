//! Systems to text. This file checks them, and there is a file for each format that can be written.

mod course;
mod csv;
mod fractint;
mod weights;

use super::{
    error::{FormatError, FormatErrorKind},
    message::{counted, quote},
    notation::Format,
};
use crate::system::{MAX_MAPS, Map};

impl Format {
    /// Writes named systems as text, losing no digit.
    ///
    /// # Errors
    /// If the format is read-only, if there is no entry, or more than one for [`Format::Course`],
    /// or if an entry has no maps, too many, or a number that is not finite.
    pub fn write(self, entries: &[(&str, &[Map])]) -> Result<String, FormatError> {
        if entries.is_empty() {
            return Err(FormatError::unwritable(
                "no systems to write",
                "at least one",
            ));
        }
        for (name, maps) in entries {
            check(name, maps)?;
        }
        match self {
            Self::Course => {
                let [(_, maps)] = entries else {
                    let found = format!("{} systems", entries.len());
                    return Err(FormatError::unwritable(
                        found,
                        "just one for the course format",
                    ));
                };
                Ok(course::write(maps))
            }
            Self::Fractint => Ok(fractint::write(entries)),
            Self::Table => Ok(csv::write(entries)),
            Self::Princeton | Self::Flame | Self::Program | Self::Points => {
                let message =
                    format!("the {self} format is read-only: write course, Fractint or CSV");
                Err(FormatError::new(FormatErrorKind::Unwritable, message))
            }
        }
    }
}

/// Refuses a system that could not be read back.
fn check(name: &str, maps: &[Map]) -> Result<(), FormatError> {
    if !(1..=MAX_MAPS).contains(&maps.len()) {
        let found = format!("{} in {}", counted(maps.len(), "map"), quote(name));
        return Err(FormatError::unwritable(found, format!("1 to {MAX_MAPS}")));
    }
    for map in maps {
        for value in map.coefficients().into_iter().chain(map.p()) {
            if !value.is_finite() {
                let found = format!("{value} in {}", quote(name));
                return Err(FormatError::unwritable(found, "a finite number"));
            }
        }
    }
    Ok(())
}
