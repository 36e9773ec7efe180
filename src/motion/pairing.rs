//! Which map of one system becomes which of the other.

/// Passes of improvement. A few are enough for any real system, and each costs the square of the number of maps.
const PASSES: usize = 8;

/// Pairs of indices with a low total `cost`. Every map has a partner. Where one system has
/// fewer, some of its maps have several, each at the `surcharge` for that map.
pub(super) fn pair(
    counts: [usize; 2],
    cost: &dyn Fn(usize, usize) -> f64,
    surcharge: &dyn Fn(usize) -> f64,
) -> Vec<[usize; 2]> {
    let is_swapped = counts[0] < counts[1];
    let [many, few] = if is_swapped {
        [counts[1], counts[0]]
    } else {
        counts
    };
    let ordered = |one: usize, other: usize| {
        if is_swapped {
            [other, one]
        } else {
            [one, other]
        }
    };
    let costs: Vec<f64> = (0..many * few)
        .map(|at| ordered(at / few, at % few))
        .map(|[p, q]| cost(p, q))
        .collect();

    // There is a seat beside each of the few. Whoever has a spare seat takes its cheapest partner.
    let shared = |one: usize, other: usize| costs[one * few + other] + surcharge(other);
    let cheapest = |one: usize| (0..few).min_by(|&p, &q| shared(one, p).total_cmp(&shared(one, q)));
    let favourites: Vec<usize> = (0..many).filter_map(cheapest).collect();
    let partner = |one: usize, seat: usize| if seat < few { seat } else { favourites[one] };
    let price = |one: usize, seat: usize| {
        if seat < few {
            costs[one * few + seat]
        } else {
            shared(one, favourites[one])
        }
    };

    // Exchange seats for as long as that pays.
    let mut seats = Vec::from_iter(0..many);
    for _ in 0..PASSES {
        for one in 0..many {
            for other in 0..one {
                let (mine, yours) = (seats[one], seats[other]);
                if price(one, yours) + price(other, mine)
                    < price(one, mine) + price(other, yours) - 1e-9
                {
                    seats.swap(one, other);
                }
            }
        }
    }
    seats
        .into_iter()
        .enumerate()
        .map(|(one, seat)| ordered(one, partner(one, seat)))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn like_goes_with_like_and_nobody_is_left_out() {
        let (three, five) = ([9.0, 1.0, 5.0], [1.2, 0.9, 4.0, 1.0, 3.0]);
        let pairs = pair(
            [3, 5],
            &|one, other| f64::powi(three[one] - five[other], 2),
            &|_| 0.0,
        );
        assert_eq!(pairs, [[1, 0], [1, 1], [0, 2], [1, 3], [2, 4]]);
    }
}
