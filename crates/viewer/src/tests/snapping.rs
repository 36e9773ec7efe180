//! Exact maps, made by hand.

use fern::{Preset, internal::SceneExt};
use kurbo::{Point, Vec2};

use super::user::{User, editor};
use crate::{
    editor::{AidChange, Figure, Grid, Handle, ListEdit, MapHandle},
    viewer::Viewer,
};

/// An editor on the unit square, holding `count` maps with crooked numbers.
fn crooked(count: usize, grid: Grid) -> Viewer {
    let mut viewer = editor();
    let row = |map: usize| format!("0.41 0 0 0.41 {} 0.113\n", 0.07 + 0.15 * map as f64);
    viewer.open_text(&(0..count).map(row).collect::<String>());
    viewer.change_aid(AidChange::UnitFrame(true));
    viewer.change_aid(AidChange::Grid(grid));
    viewer
}

/// A drag that misses by a pixel or two, as a hand does.
fn pull(
    viewer: &mut Viewer,
    map: usize,
    handle: Handle,
    free: bool,
    to: impl Fn(Point, Point) -> Point,
) {
    let figure = viewer.figure(Some(map));
    let from = figure.handle(handle);
    let Figure([origin, ..]) = figure;
    viewer.press(1, from, false, Some(MapHandle { map, handle }));
    viewer.drag(1, from + Vec2::new(30.0, 30.0), free);
    viewer.drag(1, to(from, origin) + Vec2::new(1.7, -1.2), free);
    viewer.release(1);
}

fn place(viewer: &mut Viewer, map: usize, (scale, degrees): (f64, f64), corner: (f64, f64)) {
    pull(viewer, map, Handle::Scale, false, |from, origin| {
        origin.lerp(from, scale / 0.41)
    });
    let turn = kurbo::Affine::rotate(-degrees.to_radians());
    pull(viewer, map, Handle::Rotate, false, |from, origin| {
        origin + (turn * (from - origin).to_point()).to_vec2()
    });
    let target = viewer.camera().on_screen(corner.into());
    pull(viewer, map, Handle::Move, false, |from, origin| {
        from + (target - origin)
    });
}

fn numbers(viewer: &Viewer) -> Vec<[f64; 6]> {
    viewer
        .scene()
        .rows()
        .iter()
        .map(|row| row.map.coefficients())
        .collect()
}

#[test]
fn sierpinskis_triangle_is_built_by_dragging_to_the_last_digit() {
    let mut viewer = crooked(3, Grid::Triangular);
    let corners = [(0.0, 0.0), (0.5, 0.0), (0.25, 3f64.sqrt() / 4.0)];
    for (map, corner) in corners.into_iter().enumerate() {
        place(&mut viewer, map, (0.5, 0.0), corner);
    }
    assert_eq!(
        numbers(&viewer),
        corners.map(|(e, f)| [0.5, 0.0, 0.0, 0.5, e, f])
    );
    assert_eq!(
        numbers(&viewer),
        Vec::from_iter(
            Preset::named("sierpinski")
                .unwrap()
                .maps()
                .iter()
                .map(|map| map.coefficients())
        )
    );
}

#[test]
fn the_koch_curve_is_built_by_dragging_to_the_last_digit() {
    let mut viewer = crooked(4, Grid::Triangular);
    let third = 1.0 / 3.0;
    let rise = 3f64.sqrt() / 6.0;
    let parts = [
        (0.0, (0.0, 0.0)),
        (60.0, (third, 0.0)),
        (-60.0, (0.5, rise)),
        (0.0, (2.0 / 3.0, 0.0)),
    ];
    for (map, (degrees, corner)) in parts.into_iter().enumerate() {
        place(&mut viewer, map, (third, degrees), corner);
    }
    let sixth = 1.0 / 6.0;
    let expected = [
        [third, 0.0, 0.0, third, 0.0, 0.0],
        [sixth, -rise, rise, sixth, third, 0.0],
        [sixth, rise, -rise, sixth, 0.5, rise],
        [third, 0.0, 0.0, third, 2.0 / 3.0, 0.0],
    ];
    assert_eq!(numbers(&viewer), expected);
}

#[test]
fn a_key_suspends_snapping() {
    let mut viewer = crooked(2, Grid::Square);
    let target = viewer.camera().on_screen(Point::new(0.5, 0.5));
    pull(&mut viewer, 0, Handle::Move, true, |from, origin| {
        from + (target - origin)
    });
    assert!((1e-3..0.01).contains(&(numbers(&viewer)[0][4] - 0.5)));
}

#[test]
fn a_map_is_mirrored_in_place_and_repeated_round_the_centre() {
    let mut viewer = crooked(1, Grid::Off);
    viewer.edit_list(ListEdit::Mirror);
    assert_eq!(numbers(&viewer), [[-0.41, 0.0, 0.0, 0.41, 0.48, 0.113]]);
    viewer.change_aid(AidChange::Repeats(4));
    viewer.edit_list(ListEdit::Repeat);
    assert_eq!(numbers(&viewer).len(), 4);
    assert_eq!(numbers(&viewer)[2], [0.41, 0.0, 0.0, -0.41, 0.52, 0.887]);
}

#[test]
fn a_map_can_be_repeated_without_turning() {
    let mut viewer = crooked(1, Grid::Off);
    viewer.change_aid(AidChange::Repeats(4));
    viewer.change_aid(AidChange::TurnsRepeats(false));
    viewer.edit_list(ListEdit::Repeat);
    // The outline's middle goes from (0.275, 0.318) to the opposite place in the unit square.
    let [a, b, c, d, e, f] = numbers(&viewer)[2];
    assert_eq!([a, b, c, d], [0.41, 0.0, 0.0, 0.41]);
    assert!(f64::hypot(e - 0.52, f - 0.477) < 1e-15, "{e} {f}");
}

#[test]
fn fields_tell_close_values_apart() {
    let mut viewer = editor();
    viewer.open_text(".5 0 0 .5 500000.25 0\n.5 0 0 .5 500000.75 0");
    let digits = viewer.editor.digits(viewer.scene());
    let [one, other] = [0, 1].map(|map| {
        viewer.editor.cells(viewer.scene(), map, digits)[4]
            .text
            .clone()
    });
    assert_ne!(one, other);
}
