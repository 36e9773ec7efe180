//! A quick part of the benchmark's survey of zoomed views, on the real files that `IFS_CORPUS` names.

use std::{fs, path::Path};

use fern::Collection;
use kurbo::Point;

use crate::common::corpus;
use crate::common::places::choose_places;
use crate::common::survey::{MAGNIFICATIONS, Place};
use crate::common::verdict::{Verdict, VerdictCounts};

#[test]
#[ignore = "needs IFS_CORPUS; make test-more runs it"]
fn seeded_views_of_real_entries_are_true_and_steady() {
    const ENTRIES: usize = 24;
    const SEED: u64 = 2;
    // Each entry has one shallow view. A few may lie where the plain chaos game seldom goes, but if many did, this
    // test would pass without having compared anything.
    const FEWEST_JUDGED: usize = 22;

    let root = corpus().unwrap();
    let mut counts = VerdictCounts::default();
    for place in choose_places(&root, ENTRIES, SEED) {
        for magnification in MAGNIFICATIONS {
            let verdict = place.judge(place.height(magnification));
            assert!(
                !verdict.is_fault(),
                "{} at {magnification:e}: {verdict:?}",
                place.name
            );
            counts.add(&verdict);
        }
    }
    println!("{counts}");
    assert!(counts.right >= FEWEST_JUDGED, "too few judged {counts}");
    assert_eq!(counts.steady, 2 * ENTRIES, "{counts}");
}

/// Systems that stretch, shear or overlap heavily. Each row names the fault that a cover by convex hulls has there.
#[test]
#[ignore = "needs IFS_CORPUS; make test-more runs it"]
fn hard_views_are_true_and_steady() {
    let root = corpus().unwrap();
    let mut counts = VerdictCounts::default();
    for row in include_str!("../fixtures/hard-views.tsv").lines().skip(1) {
        let verdict = judge_row(&root, row);
        assert!(!verdict.is_fault(), "{row}: {verdict:?}");
        assert_ne!(verdict, Verdict::Unjudged, "{row}");
        counts.add(&verdict);
    }
    println!("{counts}");
}

/// A row has a fault, a file, an entry and a view, parted by tabs. The view is `x,y,height`.
fn judge_row(root: &Path, row: &str) -> Verdict {
    let fields: Vec<&str> = row.split('\t').collect();
    let [_fault, file, entry, view] = fields[..] else {
        panic!("expected four fields: {row}");
    };
    let numbers: Vec<f64> = view.split(',').map(|word| word.parse().unwrap()).collect();
    let [x, y, height] = numbers[..] else {
        panic!("expected three numbers: {row}");
    };

    let collection = Collection::read(&fs::read(root.join(file)).unwrap()).unwrap();
    let (_, system) = collection.select(Some(entry)).unwrap();
    let place = Place {
        name: entry.to_owned(),
        system,
        centre: Point::new(x, y),
    };
    place.judge(height)
}

/// The attractor is the diagonal from (0, 0) to (1, 1). To come within a hundredth of its far end, the chaos game would
/// have to choose the rare map seven times running.
#[test]
fn a_view_that_the_chaos_game_does_not_reach_is_unjudged() {
    let halves = b"a,b,c,d,e,f,p\n.5,0,0,.5,0,0,.999\n.5,0,0,.5,.5,.5,.001";
    let (_, system) = Collection::read(halves).unwrap().select(None).unwrap();
    let place = Place {
        name: "a diagonal".to_owned(),
        system,
        centre: Point::new(1.0, 1.0),
    };
    assert_eq!(place.judge(place.height(1e2)), Verdict::Unjudged);
}
