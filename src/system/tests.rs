//! Bounds, dimensions and errors, against values that are known from elsewhere.

use kurbo::Point;

use super::{presets::table, *};

fn preset(name: &str) -> System {
    Preset::named(name).unwrap().system().unwrap()
}

fn system(rows: &[[f64; 7]]) -> Result<System, SystemError> {
    System::new(table(rows))
}

#[track_caller]
fn assert_bounds(name: &str, expected: [f64; 4], tolerance: f64) {
    let found = preset(name).bounds();
    for side in 0..4 {
        assert!(
            (found[side] - expected[side]).abs() <= tolerance,
            "{name}: {found:?} is not {expected:?}"
        );
    }
}

#[test]
fn bounds_match_the_published_ones() {
    let dragon = [-1.0 / 3.0, -1.0 / 3.0, 7.0 / 6.0, 2.0 / 3.0];
    assert_bounds("fern1", [-2.33248, 0.0, 2.61893, 10.23018], 1e-5);
    assert_bounds("fern2", [-2.18192, 0.0, 2.65578, 9.99827], 1e-5);
    assert_bounds("dragon", dragon, 1e-8);
    assert_bounds("levy", [-0.5, -0.25, 1.5, 1.0], 1e-8);
}

#[test]
fn every_preset_lies_inside_its_hull() {
    for preset in Preset::all() {
        let system = preset.system().unwrap();
        let polygon = system.attractor().hull.as_ref().unwrap();
        assert_eq!(polygon.len(), hull::SIDES, "{}", preset.name());

        let orbit = Orbit::new(system.choices(), system.attractor().start, 9);
        orbit.play(20_000, |point| {
            for (from, to) in hull::edges(polygon) {
                let to_the_left = (to - from).cross(point - from);
                assert!(to_the_left >= -1e-12, "{}: {point:?}", preset.name());
            }
        });
    }
}

#[test]
fn a_map_that_is_never_chosen_does_not_count() {
    let line = system(&[
        [0.5, 0.0, 0.0, 0.5, 0.0, 0.0, 1.0],
        [0.5, 0.0, 0.0, 0.5, 1.0, 0.0, 1.0],
        [9.0, 0.0, 0.0, 9.0, 50.0, 50.0, 0.0],
        [0.1, 0.0, 0.0, 0.1, -50.0, 9.0, -1.0],
    ]);
    assert_eq!(line.unwrap().bounds(), [0.0, 0.0, 2.0, 0.0]);
}

#[test]
fn a_single_map_gives_a_point() {
    let point = system(&[[0.5, 0.0, 0.0, 0.5, 1.0, 2.0, 1.0]]).unwrap();
    assert_eq!(point.bounds(), [2.0, 4.0, 2.0, 4.0]);
}

#[test]
fn contracting_on_average_is_framed_by_where_points_fall() {
    let system = system(&[
        [0.3, 0.0, 0.0, 0.3, 1.0, 0.0, 0.7],
        [0.0, -1.3, 1.3, 0.0, 0.0, 0.0, 0.3],
    ])
    .unwrap();
    assert_eq!(system.attractor().hull, None);
    assert!(system.zooms_deeply());

    let bounds = system.attractor().bounds;
    let mut inside = 0;
    Orbit::new(system.choices(), Point::ZERO, 77).play(100_000, |point| {
        if bounds.contains(point) {
            inside += 1;
        }
    });
    assert!(inside > 99_000, "{inside}");
    assert!(bounds.width() < 10.0, "{bounds:?}");
}

#[test]
fn divergence_names_the_map() {
    let growing = system(&[
        [0.9, 0.0, 0.0, 0.9, 1.0, 0.0, 0.5],
        [1.5, 0.0, 0.0, 1.5, 0.0, 1.0, 0.5],
    ]);
    let expected = SystemError::Diverges {
        map: 2,
        stretch: 1.5,
    };
    assert_eq!(growing, Err(expected));
}

#[test]
fn wandering_diverges_and_circling_does_not() {
    let wandering = system(&[
        [1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.5],
        [1.0, 0.0, 0.0, 1.0, -1.0, 0.0, 0.5],
    ]);
    assert!(
        matches!(wandering, Err(SystemError::Diverges { .. })),
        "{wandering:?}"
    );

    let circling = system(&[[0.6, -0.8, 0.8, 0.6, 1.0, 0.0, 1.0]]).unwrap();
    assert!(!circling.zooms_deeply());
}

#[test]
fn bad_numbers_and_counts_are_refused() {
    assert_eq!(system(&[]), Err(SystemError::Empty));
    assert_eq!(
        system(&[[0.1; 7]; 1025]),
        Err(SystemError::TooManyMaps(1025))
    );
    for value in [f64::NAN, f64::INFINITY, -1e200] {
        let result = system(&[[0.1; 7], [value; 7]]);
        assert!(
            matches!(result, Err(SystemError::OutOfRange { map: 2, .. })),
            "{value}: {result:?}"
        );
    }
}

#[test]
fn similarity_dimensions_are_the_textbook_ones() {
    for (name, expected) in [
        ("sierpinski", f64::ln(3.0) / f64::ln(2.0)),
        ("koch", f64::ln(4.0) / f64::ln(3.0)),
        ("carpet", f64::ln(8.0) / f64::ln(3.0)),
        ("snowflake", 2.0),
    ] {
        let Dimension::Similarity(found) = preset(name).dimension() else {
            panic!("{name} is self-similar")
        };
        assert!((found - expected).abs() < 1e-9, "{name}: {found}");
    }
}

#[test]
fn box_counting_is_near_mcmullens_formula() {
    // Three of the cells of a 4 by 2 grid, in both rows: the box dimension is 1 + log₄(3/2).
    let cell = |x: f64, y: f64| [0.25, 0.0, 0.0, 0.5, x / 4.0, y / 2.0, 1.0];
    let carpet = system(&[cell(0.0, 0.0), cell(3.0, 0.0), cell(1.0, 1.0)]).unwrap();
    let expected = 1.0 + f64::ln(1.5) / f64::ln(4.0);
    let Dimension::BoxCounting(found) = carpet.dimension() else {
        panic!("the maps are not similarities")
    };
    assert!((found - expected).abs() < 0.08, "{found}");
}
