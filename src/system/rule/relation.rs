//! How one map stands to another, when the maps are counted round a ring as the corners of a polygon are.

/// How the next map stands to the last one. The maps stand in a ring, in their order, so the first is a neighbour of
/// the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Relation {
    /// It is the same map.
    Same,
    /// It is one place away, on either side.
    Neighbour,
    /// It is halfway round the ring. In a ring of an odd number, both of the farthest maps are opposite.
    Opposite,
    /// It is this many places further on. A negative number counts backwards.
    PlacesOn(i32),
}

impl Relation {
    /// Whether `next` stands so to `last`, if the first `ring` maps make the ring. Any others are only themselves.
    pub(super) fn holds(self, ring: usize, last: usize, next: usize) -> bool {
        if last >= ring || next >= ring {
            return self == Self::Same && last == next;
        }
        let places_on = (next + ring - last) % ring;
        let distance = places_on.min(ring - places_on);
        match self {
            Self::Same => distance == 0,
            Self::Neighbour => distance == 1,
            Self::Opposite => distance > 0 && distance == ring / 2,
            Self::PlacesOn(places) => i64::from(places).rem_euclid(ring as i64) == places_on as i64,
        }
    }
}
