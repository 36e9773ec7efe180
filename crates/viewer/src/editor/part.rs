//! The parts of the Edit tab, of which one shows at a time.

use fern::Scene;

use super::game::game_of;
use crate::gallery;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The table, with each map's outline over the picture.
    Maps,
    /// The settings of a game of corners, with its corners over the picture.
    Corners,
    /// Which map may follow which. A game shows its corners, and any other system its outlines.
    Rule,
}

impl Part {
    /// Each part with its name in `fern.html`.
    pub const ALL: [(Self, &str); 3] = [
        (Self::Maps, "maps"),
        (Self::Corners, "corners"),
        (Self::Rule, "rule"),
    ];

    /// The part that a system opens in. The gallery's carpet is a game too, but its maps are what it is there to show.
    pub(super) fn suiting(scene: &Scene) -> Self {
        if !scene.system().rule().is_empty() {
            Self::Rule
        } else if game_of(scene).is_some() && gallery::index_of(scene).is_none() {
            Self::Corners
        } else {
            Self::Maps
        }
    }
}
