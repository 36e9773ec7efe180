//! The notations that systems are written in.

use std::fmt;

use super::entry::Entry;

/// A way of writing systems down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// MIT 6.837: a count, then a probability and a 3×3 matrix for each map.
    Course,
    /// Fractint and its heirs: any number of `name { a b c d e f p … }`.
    Fractint,
    /// A map a row or a map a column, as plain text, CSV, markup or a spreadsheet. It is written as CSV.
    Table,
    /// Princeton's introcs: the probabilities, a matrix for x and a matrix for y. Read only.
    Princeton,
    /// The XML of flam3 and Apophysis, where it is affine. Read only.
    Flame,
    /// Formulas, matrices and arrays, in a program or amid prose. Read only.
    Program,
    /// The points that a program printed, one after another, from which its maps are recovered.
    /// [`System::write_points`](crate::System::write_points) writes them.
    Points,
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Course => "course",
            Self::Fractint => "Fractint",
            Self::Table => "table",
            Self::Princeton => "Princeton",
            Self::Flame => "flame",
            Self::Program => "program",
            Self::Points => "points",
        })
    }
}

/// An entry with the notation that it was found in. One document may mix several.
pub(super) struct DetectedEntry {
    pub format: Format,
    pub entry: Entry,
}
