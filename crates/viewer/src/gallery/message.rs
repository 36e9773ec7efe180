//! What the gallery's controls ask for.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GalleryMessage {
    /// To the other fern, or back to the ferns.
    Swap,
    /// Shows a preset, by its index.
    Show(usize),
    /// Whether each preset comes in its own look, or in the present one.
    BestLooks(bool),
}

impl GalleryMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "swap" => Self::Swap,
            "preset" => Self::Show(value.parse().ok()?),
            "looks" => Self::BestLooks(value == "best"),
            _ => return None,
        })
    }
}
