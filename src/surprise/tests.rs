//! The measure, tried on figures whose faults are known.

use super::measure::Faults;
use crate::system::{Map, Preset, System};

/// Copies at the four corners of a rectangle that is `height` times as high as it is wide.
fn four_corners(ratio: f64, height: f64) -> Faults {
    let corners = [(0.0, 0.0), (1.0, 0.0), (0.0, height), (1.0, height)];
    let maps = corners.map(|(x, y)| Map::new([ratio, 0.0, 0.0, ratio, x, y], None));
    Faults::of(&System::new(maps.to_vec()).unwrap())
}

#[test]
fn each_dull_figure_is_known_by_its_fault() {
    let cantor_dust = four_corners(1.0 / 3.0, 1.0);
    assert!(cantor_dust.dust > 0.9, "{cantor_dust:?}");
    let square = four_corners(0.5, 1.0);
    assert!(square.blob > 0.7, "{square:?}");
    assert_eq!(square.smear, 0.0);
    let overlapping = four_corners(0.7, 1.0);
    assert!(overlapping.smear > 0.4, "{overlapping:?}");
    let line = four_corners(0.5, 0.0);
    assert_eq!(line.line, 1.0);
    assert!(line.bare > 0.9, "{line:?}");
}

#[test]
fn a_lone_point_is_measured_too() {
    let point = System::new(vec![Map::new([0.5, 0.0, 0.0, 0.5, 1.0, 1.0], None)]).unwrap();
    let faults = Faults::of(&point);
    assert!((1.9..=2.0).contains(&faults.total()), "{faults:?}");
}

#[test]
fn well_loved_fractals_pass() {
    for name in ["fern2", "sierpinski", "pentagon"] {
        let faults = Faults::of(&Preset::named(name).unwrap().system().unwrap());
        assert!(faults.total() < 0.05, "{name}: {faults:?}");
    }
}
