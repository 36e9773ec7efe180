//! What a map becomes in a program that overwrites one coordinate before it has computed the other.

use crate::system::Map;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum UpdateOrder {
    /// Both are computed from the old point, as they should be.
    Together,
    XFirst,
    YFirst,
}

impl UpdateOrder {
    pub const ALL: [Self; 3] = [Self::Together, Self::XFirst, Self::YFirst];

    /// The map that such a program really applies. With x first, y' = c x' + d y + f, where x' = a x + b y + e.
    pub fn applied_to(self, map: &Map) -> Map {
        let [a, b, c, d, e, f] = map.coefficients();
        let coefficients = match self {
            Self::Together => [a, b, c, d, e, f],
            Self::XFirst => [a, b, c * a, c * b + d, e, c * e + f],
            Self::YFirst => [a + b * c, b * d, c, d, b * f + e, f],
        };
        Map::new(coefficients, map.p())
    }

    /// What is wrong with it, if anything is.
    pub fn fault(self) -> Option<String> {
        let (first, second) = match self {
            Self::Together => return None,
            Self::XFirst => ('x', 'y'),
            Self::YFirst => ('y', 'x'),
        };
        Some(format!(
            "{first} is overwritten too early: the new {second} is computed from the new {first}, \
             so keep the old {first} until both are known"
        ))
    }
}
