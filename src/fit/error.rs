//! The ways in which a picture can have no shape to fit.

/// Why a picture has no shape to fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FitError {
    /// Nothing stands out from the background.
    #[error(
        "the picture is blank, or too faint; use one whose shape stands out, or lower the threshold"
    )]
    Blank,
    /// There is no plain background along the edges.
    #[error(
        "found no clear shape; lay it on plain paper with a margin all round, crop the picture, or set the threshold"
    )]
    NoClearShape,
    /// The shape has too few pixels.
    #[error("the shape is under 16 pixels across; use a larger picture, or come closer")]
    TooSmall,
    /// The picture has this width and height, which are too many pixels.
    #[error("found {0}×{1} pixels, expected at most 250 million; scale the picture down")]
    TooLarge(u64, u64),
}
