use kurbo::Point;

use super::*;

fn preset(name: &str) -> System {
    Preset::named(name).unwrap().system().unwrap()
}

fn system(rows: &[[f64; 7]]) -> Result<System, SystemError> {
    System::new(
        rows.iter()
            .map(|&[a, b, c, d, e, f, p]| Map::new([a, b, c, d, e, f], Some(p)))
            .collect(),
    )
}

#[track_caller]
fn assert_near(found: [f64; 4], expected: [f64; 4], tolerance: f64) {
    assert!(
        found
            .iter()
            .zip(expected)
            .all(|(f, e)| (f - e).abs() <= tolerance),
        "{found:?} is not {expected:?}"
    );
}

#[test]
fn bounds_match_the_published_ones() {
    assert_near(
        preset("fern1").bounds(),
        [-2.33248, 0.0, 2.61893, 10.23018],
        1e-5,
    );
    assert_near(
        preset("fern2").bounds(),
        [-2.18192, 0.0, 2.65578, 9.99827],
        1e-5,
    );
    assert_near(
        preset("dragon").bounds(),
        [-1.0 / 3.0, -1.0 / 3.0, 7.0 / 6.0, 2.0 / 3.0],
        1e-8,
    );
    assert_near(preset("levy").bounds(), [-0.5, -0.25, 1.5, 1.0], 1e-8);
}

#[test]
fn every_preset_lies_inside_its_outline() {
    for preset in Preset::all() {
        let system = preset.system().unwrap();
        let outline = system.attractor().hull.as_ref().unwrap();
        for (point, _) in Orbit::new(system.choices(), system.attractor().start, 9).take(20_000) {
            assert!(
                hull::edges(outline).all(|(from, to)| (to - from).cross(point - from) >= -1e-12),
                "{preset:?}"
            );
        }
    }
}

#[test]
fn a_map_that_is_never_chosen_does_not_count() {
    let rows = [
        [0.5, 0.0, 0.0, 0.5, 0.0, 0.0, 1.0],
        [0.5, 0.0, 0.0, 0.5, 1.0, 0.0, 1.0],
    ];
    let wild = [
        [9.0, 0.0, 0.0, 9.0, 50.0, 50.0, 0.0],
        [0.1, 0.0, 0.0, 0.1, -50.0, 9.0, -1.0],
    ];
    assert_eq!(
        system(&[rows, wild].concat()).unwrap().bounds(),
        [0.0, 0.0, 2.0, 0.0]
    );
}

#[test]
fn a_single_map_gives_a_point() {
    assert_eq!(
        system(&[[0.5, 0.0, 0.0, 0.5, 1.0, 2.0, 1.0]])
            .unwrap()
            .bounds(),
        [2.0, 4.0, 2.0, 4.0]
    );
}

#[test]
fn contracting_on_average_is_framed_by_where_points_fall() {
    let system = system(&[
        [0.3, 0.0, 0.0, 0.3, 1.0, 0.0, 0.7],
        [0.0, -1.3, 1.3, 0.0, 0.0, 0.0, 0.3],
    ])
    .unwrap();
    assert!(system.attractor().hull.is_none() && system.zooms_deeply());
    let orbit = Orbit::new(system.choices(), Point::ZERO, 77).take(100_000);
    assert!(
        orbit
            .filter(|(point, _)| system.attractor().bounds.contains(*point))
            .count()
            > 99_000
    );
    assert!(system.attractor().bounds.width() < 10.0);
}

#[test]
fn divergence_names_the_map() {
    let growing = system(&[
        [0.9, 0.0, 0.0, 0.9, 1.0, 0.0, 0.5],
        [1.5, 0.0, 0.0, 1.5, 0.0, 1.0, 0.5],
    ]);
    assert_eq!(
        growing,
        Err(SystemError::Diverges {
            map: 2,
            stretch: 1.5
        })
    );
    let wandering = system(&[
        [1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.5],
        [1.0, 0.0, 0.0, 1.0, -1.0, 0.0, 0.5],
    ]);
    assert!(matches!(wandering, Err(SystemError::Diverges { .. })));
    assert!(
        system(&[[0.6, -0.8, 0.8, 0.6, 1.0, 0.0, 1.0]]).is_ok(),
        "circling is not diverging"
    );
}

#[test]
fn bad_numbers_and_counts_are_refused() {
    assert_eq!(system(&[]), Err(SystemError::Empty));
    assert_eq!(
        system(&[[0.1; 7]; 1025]),
        Err(SystemError::TooManyMaps(1025))
    );
    for value in [f64::NAN, f64::INFINITY, -1e200] {
        assert!(matches!(
            system(&[[0.1; 7], [value; 7]]),
            Err(SystemError::OutOfRange { map: 2, .. })
        ));
    }
}

#[test]
fn similarity_dimensions_are_the_textbook_ones() {
    for (name, copies, ratio) in [
        ("sierpinski", 3.0, 2.0),
        ("koch", 4.0, 3.0),
        ("carpet", 8.0, 3.0),
        ("snowflake", 4.0, 2.0),
    ] {
        let Dimension::Similarity(found) = preset(name).dimension() else {
            panic!("{name} is self-similar")
        };
        assert!(
            (found - f64::ln(copies) / f64::ln(ratio)).abs() < 1e-9,
            "{name}: {found}"
        );
    }
}

#[test]
fn box_counting_is_near_mcmullens_formula() {
    // Three of the cells of a 4 by 2 grid, in both rows: the box dimension is 1 + log₄(3/2).
    let cell = |x: f64, y: f64| [0.25, 0.0, 0.0, 0.5, x / 4.0, y / 2.0, 1.0];
    let carpet = system(&[cell(0.0, 0.0), cell(3.0, 0.0), cell(1.0, 1.0)]).unwrap();
    let Dimension::BoxCounting(found) = carpet.dimension() else {
        panic!("the maps are not similarities")
    };
    assert!(
        (found - (1.0 + 1.5f64.ln() / 4f64.ln())).abs() < 0.08,
        "{found}"
    );
}
