//! A quick part of the benchmark's survey of zoomed views, on the real files that `IFS_CORPUS` names.

use crate::common::corpus;
use crate::common::survey;
use crate::common::survey::{MAGNIFICATIONS, Place};
use fern::Collection;

#[test]
fn seeded_views_of_real_entries_are_true_and_steady() {
    let Some(root) = corpus() else { return };
    for place in survey::places(&root, 2).take(24) {
        for magnification in MAGNIFICATIONS {
            assert_eq!(
                place.judge(place.height(magnification)),
                Ok(()),
                "{} at {magnification:e}",
                place.name
            );
        }
    }
}

/// Systems that stretch, shear or overlap heavily. Each row names the fault that a cover by convex hulls has there.
#[test]
fn hard_views_are_true_and_steady() {
    let Some(root) = corpus() else { return };
    for row in include_str!("../fixtures/hard-views.tsv").lines().skip(1) {
        let [_, file, entry, view] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let [x, y, height] = view
            .split(',')
            .map(|word| word.parse().unwrap())
            .collect::<Vec<f64>>()[..]
        else {
            panic!("{row}")
        };
        let file = Collection::read(&std::fs::read(root.join(file)).unwrap()).unwrap();
        let place = Place {
            name: entry.into(),
            system: file.select(Some(entry)).unwrap().1,
            centre: (x, y).into(),
        };
        assert_eq!(place.judge(height), Ok(()), "{row}");
    }
}
