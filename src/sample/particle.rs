//! One candidate of the particle filter: a piece that may reach into the view.

use super::{piece::Piece, trail::TrailStep};

/// No particle is expected to bring less than this, so that sums of importances can be divided by.
pub(super) const MIN_CONTRIBUTION: f64 = 1e-290;

#[derive(Clone, Copy, Debug)]
pub(super) struct Particle {
    /// In coordinates relative to the view's centre.
    pub piece: Piece,
    /// The determinant of the piece's map. It is carried as a product, because ad − bc cancels to noise for a thin piece.
    pub determinant: f64,
    /// About the longer side of the piece's box.
    pub size: f64,
    /// An estimate of the share of the piece's points that land in view.
    pub visible_fraction: f64,
    /// Particles with the same hash are copies in the same place.
    pub position_hash: u64,
    /// The key of the line that it lies along, if any.
    pub line: u64,
    pub last_step: TrailStep,
}

impl Particle {
    /// How much it deserves to be followed.
    ///
    /// It is expected to bring its weight times its visible fraction to the view. A picture's tone is logarithmic, so
    /// faint parts show more than that says. The power of ¾ gives them a fairer chance.
    pub(super) fn importance(&self) -> f64 {
        let contribution = (self.piece.weight * self.visible_fraction).max(MIN_CONTRIBUTION);
        let square_root = contribution.sqrt();
        square_root * square_root.sqrt()
    }
}
