//! Sorting that is compiled only once.
//!
//! The standard library's sort is compiled afresh for each place that calls it, and each copy adds four kilobytes to the
//! page. This sorts indices through one copy. It is stable, and a little slower, so hot loops keep the standard one.

use std::cmp::Ordering;

pub(crate) trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.arrange_by(|one, other| key(one).cmp(&key(other)));
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let places = places(self.len(), &|one, other| compare(&self[one], &self[other]));
        permute(places, &mut |one, other| self.swap(one, other));
    }
}

/// Where each item belongs.
fn places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let (mut order, mut places) = (Vec::from_iter(0..count), vec![0; count]);
    order.sort_by(|&one, &other| compare(one, other));
    order
        .into_iter()
        .enumerate()
        .for_each(|(place, item)| places[item] = place);
    places
}

/// Each swap puts one item in its place for good.
fn permute(mut places: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for item in 0..places.len() {
        while let place = places[item]
            && place != item
        {
            swap(item, place);
            places.swap(item, place);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut ours: Vec<u32> = (0..500).map(|index| index * 7919 % 1009).collect();
        let mut standard = ours.clone();
        ours.arrange_by_key(|number| number % 13);
        standard.sort_by_key(|number| number % 13);
        assert_eq!(ours, standard);
    }
}
