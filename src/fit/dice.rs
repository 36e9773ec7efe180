//! Random choices that come out the same on every platform.

use rand::RngExt;
pub(super) use rand::rngs::Xoshiro256PlusPlus as Random;

/// An index below `count`. It is drawn as a `u32`, whose size is the same everywhere.
pub(super) fn any_index(count: usize, random: &mut Random) -> usize {
    random.random_range(0..count as u32) as usize
}

/// One of the items, each as likely as any other.
pub(super) fn any_of<T: Copy>(items: &[T], random: &mut Random) -> T {
    items[any_index(items.len(), random)]
}
