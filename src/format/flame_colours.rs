//! The colours that an entry keeps from a flame.

/// How a map changes a point's colour index: the place in the palette that the index moves towards, and the share of
/// the way there that it goes, which flam3 calls the speed. Both are from 0 to 1.
pub(crate) type Pull = [f64; 2];

/// A flame's palette, and each map's place in it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FlameColours {
    /// One for each map.
    pub pulls: Vec<Pull>,
    /// Empty where the flame only names a palette.
    pub palette: Vec<[u8; 3]>,
}
