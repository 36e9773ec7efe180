//! Bounds, dimensions and errors, against values that are known from elsewhere.

use kurbo::{Affine, Point};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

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
        let polygon = &system.attractor().hulls.as_ref().unwrap()[0];
        assert_eq!(polygon.len(), hull::SIDES, "{}", preset.name());

        let orbit = system.orbit(9);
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
    assert_eq!(system.attractor().hulls, None);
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

/// The share of a plain chaos game's points that fall inside the bounds.
fn share_inside_bounds(system: &System) -> f64 {
    const POINTS: usize = 400_000;
    let bounds = system.attractor().bounds;
    let slack = 0.002 * bounds.size().max_side();
    let frame = bounds.inflate(slack, slack);
    let mut inside = 0.0;
    Orbit::new(system.choices(), system.attractor().start, 77).play(POINTS, |point| {
        if frame.contains(point) {
            inside += 1.0;
        }
    });
    inside / POINTS as f64
}

#[test]
fn a_slow_spiral_has_the_bounds_of_its_first_turn() {
    let spiral = system(&[
        [0.9998, -0.003, 0.003, 0.9998, 0.0, 0.0, 0.9995],
        [0.1, 0.0, 0.0, 0.1, 1.0, 0.0, 0.0005],
    ])
    .unwrap();
    // The arm starts at the second map's fixed point, and one turn takes 2,094 steps.
    let mut point = [1.0 / 0.9, 0.0];
    let mut arm = Vec::new();
    for _ in 0..2100 {
        arm.push(Point::new(point[0], point[1]));
        point = spiral.maps()[0].apply(point);
    }
    let expected = hull::bounding_box(arm);
    let found = spiral.attractor().bounds;
    assert!(!hull::reaches_beyond(found, expected, 0.002), "{found:?}");
    assert!(!hull::reaches_beyond(expected, found, 0.002), "{found:?}");
}

#[test]
fn the_bounds_of_any_slow_spiral_hold_its_points() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(19);
    for case in 0..24 {
        let loss = 10f64.powf(dice.random_range(-5.0..-2.5));
        let turn = Affine::rotate(loss * dice.random_range(2.0..40.0)).then_scale(1.0 - loss);
        let squash = Affine::scale_non_uniform(1.0, 0.3);
        let slow_maps = match case % 3 {
            0 => vec![turn],
            // On an ellipse, a step stretches some distances.
            1 => vec![squash * turn * squash.inverse()],
            // Two mirrors make a turn only when they alternate.
            _ => vec![Affine::FLIP_Y.then_scale(1.0 - loss), turn * Affine::FLIP_Y],
        };
        let mut maps = Vec::new();
        for affine in slow_maps {
            maps.push(Map::from_affine(affine, Some(1.0)));
        }
        let shift = dice.random_range(-1.0..1.0);
        maps.push(Map::new([0.1, 0.0, 0.0, 0.1, 1.0, shift], Some(2.0 * loss)));

        let spiral = System::new(maps.clone()).unwrap_or_else(|error| panic!("{maps:?}: {error}"));
        let share = share_inside_bounds(&spiral);
        assert!(share > 0.98, "{share} of {maps:?}");
    }
}

#[test]
fn a_dimension_is_no_more_than_its_figure_has_room_for() {
    let copy = |ratio: f64, e: f64, f: f64| [ratio, 0.0, 0.0, ratio, e, f, 1.0];
    let plane = [
        copy(0.7, 0.0, 0.0),
        copy(0.7, 1.0, 0.0),
        copy(0.7, 0.0, 1.0),
    ];
    let line = [
        copy(0.5, 0.0, 0.0),
        copy(0.5, 1.0, 2.0),
        copy(0.5, 2.0, 4.0),
    ];
    let point = [copy(0.5, 0.5, 0.5), copy(0.25, 0.75, 0.75)];
    for (rows, room) in [(&plane[..], 2.0), (&line[..], 1.0), (&point[..], 0.0)] {
        let dimension = system(rows).unwrap().dimension();
        assert_eq!(dimension.value(), room, "{rows:?}");
        assert!(
            dimension.caveat().starts_with("the parts overlap"),
            "{dimension}"
        );
    }

    let cantor_with_a_twin = [
        copy(0.25, 0.0, 0.0),
        copy(0.25, 1.0, 0.0),
        copy(0.25, 1.0, 0.0),
    ];
    let found = system(&cantor_with_a_twin).unwrap().dimension().value();
    assert!((found - 0.5).abs() < 1e-9, "{found}");

    let rounded_thirds = [
        copy(0.334, 0.0, 0.0),
        copy(0.334, 1.0, 0.0),
        copy(0.334, 2.0, 0.0),
    ];
    let dimension = system(&rounded_thirds).unwrap().dimension();
    assert_eq!(dimension, Dimension::Similarity(1.0));

    let slanting_line = [
        [0.6, 0.0, 0.6, 0.0, 0.0, 0.0, 1.0],
        [0.0, 0.6, 0.0, 0.6, 1.0, 1.0, 1.0],
    ];
    let found = system(&slanting_line).unwrap().dimension().value();
    assert!((0.95..=1.0).contains(&found), "{found}");
}

#[test]
fn many_maps_whose_fixed_points_are_in_line_can_still_leave_that_line() {
    let mut maps = Vec::new();
    for x in 0..70 {
        let turn = Affine::rotate(1.0).then_scale(0.1);
        let shift = Affine::translate((f64::from(x), 0.0));
        maps.push(Map::from_affine(shift * turn * shift.inverse(), None));
    }
    assert_eq!(shape::span(&maps), 2);
}
