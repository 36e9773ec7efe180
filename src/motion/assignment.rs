//! An assignment problem, solved by pairwise swaps.
//!
//! Two lists of maps are to be paired at a low total cost, so that every map has a partner. Each map of the shorter
//! list is assigned one of the longer list. Each surplus map of the longer list is then paired with the map nearest to
//! it.

/// Passes of swaps. A few are enough for any real system, and each costs the square of the number of maps.
const PASSES: usize = 8;
/// A swap must save more than rounding could.
const LEAST_SAVING: f64 = 1e-9;

/// For each of `many` maps, the index of its partner among `few`, which must be at least 1 and at most `many`.
///
/// `cost` takes an index among the many and one among the few. A map of the few adds its `surcharge` for each partner
/// beyond its first.
pub(super) fn assign(
    many: usize,
    few: usize,
    cost: impl Fn(usize, usize) -> f64,
    surcharge: impl Fn(usize) -> f64,
) -> Vec<usize> {
    let mut costs = Vec::with_capacity(many);
    for map in 0..many {
        let with_each = (0..few).map(|partner| cost(map, partner)).collect();
        costs.push(PairingCosts::new(with_each, &surcharge));
    }

    // There is a slot for each of the many. The first slots are the few, and the rest stand for being surplus.
    let mut slots: Vec<usize> = (0..many).collect();
    for _ in 0..PASSES {
        for one in 0..many {
            for other in 0..one {
                let kept = costs[one].cost(slots[one]) + costs[other].cost(slots[other]);
                let swapped = costs[one].cost(slots[other]) + costs[other].cost(slots[one]);
                if swapped < kept - LEAST_SAVING {
                    slots.swap(one, other);
                }
            }
        }
    }
    (0..many)
        .map(|map| costs[map].partner(slots[map]))
        .collect()
}

/// What each slot costs one map of the longer list.
struct PairingCosts {
    /// The cost of being the first partner of each map of the shorter list.
    with_each: Vec<f64>,
    /// The cheapest partner for it if it is surplus, and the cost of that, with the surcharge.
    nearest: usize,
    as_surplus: f64,
}

impl PairingCosts {
    fn new(with_each: Vec<f64>, surcharge: impl Fn(usize) -> f64) -> Self {
        let mut nearest = 0;
        let mut as_surplus = f64::INFINITY;
        for (partner, cost) in with_each.iter().enumerate() {
            let cost = cost + surcharge(partner);
            if cost < as_surplus {
                nearest = partner;
                as_surplus = cost;
            }
        }
        Self {
            with_each,
            nearest,
            as_surplus,
        }
    }

    fn cost(&self, slot: usize) -> f64 {
        if self.is_surplus(slot) {
            self.as_surplus
        } else {
            self.with_each[slot]
        }
    }

    fn partner(&self, slot: usize) -> usize {
        if self.is_surplus(slot) {
            self.nearest
        } else {
            slot
        }
    }

    fn is_surplus(&self, slot: usize) -> bool {
        slot >= self.with_each.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn like_goes_with_like_and_nobody_is_left_out() {
        let many: [f64; 5] = [1.2, 0.9, 4.0, 1.0, 3.0];
        let few = [9.0, 1.0, 5.0];
        let cost = |map: usize, partner: usize| (many[map] - few[partner]).powi(2);
        assert_eq!(assign(5, 3, cost, |_| 0.0), [1, 1, 0, 1, 2]);
    }

    #[test]
    fn a_surplus_map_avoids_a_surcharge() {
        let many: [f64; 3] = [0.0, 1.0, 0.4];
        let few = [0.0, 1.0];
        let cost = |map: usize, partner: usize| (many[map] - few[partner]).powi(2);
        assert_eq!(assign(3, 2, cost, |_| 0.0), [0, 1, 0]);
        assert_eq!(assign(3, 2, cost, |partner| [5.0, 0.0][partner]), [0, 1, 1]);
    }
}
