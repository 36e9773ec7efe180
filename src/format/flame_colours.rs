//! The colours that an entry keeps from a flame.

/// How a map changes a point's colour index. Both numbers are from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ColourStep {
    /// The place in the palette that the index moves towards.
    pub place: f64,
    /// The share of the way there that it goes.
    pub speed: f64,
}

/// A flame's palette, and each map's place in it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FlameColours {
    /// One for each map.
    pub steps: Vec<ColourStep>,
    /// Empty where the flame only names a palette.
    pub palette: Vec<[u8; 3]>,
}
