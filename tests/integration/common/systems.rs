//! Systems that are made for the tests, since no preset is as awkward.

use fern::{Map, System};

/// Three maps whose images overlap heavily: Sierpinski's triangle, with copies of 0.7 times the size instead of a half.
pub fn overlapping() -> System {
    let maps = vec![
        Map::new([0.7, 0.0, 0.0, 0.7, 0.0, 0.0], None),
        Map::new([0.7, 0.0, 0.0, 0.7, 0.3, 0.0], None),
        Map::new([0.7, 0.0, 0.0, 0.7, 0.15, 0.3], None),
    ];
    System::new(maps).unwrap()
}
