//! The editor: its handles, its table and its list of maps.

use fern::{Scene, internal::SceneExt};
use kurbo::{Point, Vec2};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::user::{User, editor, notice, stroke};
use crate::{
    editor::{AidChange, Cell, Figure, Handle, ListEdit, MapHandle},
    message::Message,
    panel::Tab,
    viewer::Viewer,
};

const HANDLES: [Handle; 5] = [
    Handle::Move,
    Handle::Scale,
    Handle::Rotate,
    Handle::Side,
    Handle::Top,
];

fn numbers(viewer: &Viewer, map: usize) -> [f64; 6] {
    viewer.scene().rows()[map].map.coefficients()
}

/// A row of the table, at the usual four digits.
fn cells(viewer: &Viewer, map: usize) -> [Cell<'_>; 7] {
    viewer.editor.cells(viewer.scene(), map, [4; 7])
}

#[track_caller]
fn assert_near(found: [f64; 6], expected: [f64; 6], slack: f64) {
    for column in 0..6 {
        let error = (found[column] - expected[column]).abs();
        assert!(error <= slack, "{found:?} and {expected:?}");
    }
}

fn pull(viewer: &mut Viewer, map: usize, handle: Handle, by: Vec2) {
    let start = viewer.figure(Some(map)).handle(handle);
    viewer.press(1, start, false, Some(MapHandle { map, handle }));
    let camera = viewer.camera();
    for part in 1..=4 {
        viewer.drag(1, start + by * f64::from(part) / 4.0, true);
        assert_eq!(viewer.camera(), camera, "the view holds still");
    }
    viewer.release(1);
}

#[test]
fn moving_and_shearing_follow_the_pointer_as_one_undo_step() {
    for handle in [Handle::Move, Handle::Side, Handle::Top] {
        let mut viewer = editor();
        let by = Vec2::new(-25.0, 14.0);
        let scene = viewer.scene().clone();
        let Figure(before) = viewer.figure(Some(1));
        pull(&mut viewer, 1, handle, by);
        let moved = match handle {
            Handle::Side => [0.0, 1.0, 1.0, 0.0],
            Handle::Top => [0.0, 0.0, 1.0, 1.0],
            _ => [1.0; 4],
        };
        let Figure(after) = viewer.figure(Some(1));
        for corner in 0..4 {
            let miss = after[corner].distance(before[corner] + by * moved[corner]);
            assert!(miss < 0.5, "{handle:?}, corner {corner}: {miss}");
        }
        assert_eq!(viewer.scene().name, "Fern 1 (edited)");
        viewer.send(Message::Undo);
        assert_eq!(*viewer.scene(), scene);
    }
}

#[test]
fn a_leaflet_turns_and_grows_about_its_foot() {
    let mut viewer = editor();
    let [a, b, c, d, e, f] = numbers(&viewer, 1);
    let foot = viewer.camera().on_screen(Point::new(e, f));
    let arm = viewer.figure(Some(1)).handle(Handle::Scale) - foot;
    pull(&mut viewer, 1, Handle::Scale, arm * 0.25);
    assert_near(
        numbers(&viewer, 1),
        [1.25 * a, 1.25 * b, 1.25 * c, 1.25 * d, e, f],
        2e-4,
    );
    viewer.send(Message::Undo);

    // A quarter turn clockwise on the screen takes (x, y) to (y, -x) in the plane.
    let arm = viewer.figure(Some(1)).handle(Handle::Rotate) - foot;
    pull(&mut viewer, 1, Handle::Rotate, arm.turn_90() - arm);
    assert_near(numbers(&viewer, 1), [c, d, -a, -b, e, f], 2e-4);
}

#[test]
fn flat_maps_can_be_grabbed_and_their_handles_stay_apart() {
    let mut viewer = editor();
    let on_stem = viewer.camera().on_screen(Point::new(0.0, 0.1));
    stroke(
        &mut viewer,
        &[(on_stem.x - 4.0, on_stem.y), (on_stem.x - 44.0, on_stem.y)],
    );
    assert_eq!(viewer.editor.selected(), 0);
    assert_eq!(&numbers(&viewer, 0)[..4], &[0.0, 0.0, 0.0, 0.16][..]);
    assert!(numbers(&viewer, 0)[4] < -0.5);

    viewer.open_text("0 0 0 0 0 0\n0 0 0 .5 0 1\n.2 .2 .2 .2 1 0\n.5 0 0 0 1 1\n-.5 0 0 .01 0 1");
    for map in 0..5 {
        let places = HANDLES.map(|handle| viewer.figure(Some(map)).handle(handle));
        for (index, place) in places.iter().enumerate() {
            for &other in &places[..index] {
                assert!(place.distance(other) > 30.0, "map {map}: {places:?}");
            }
        }
    }
}

#[test]
fn keys_move_handles_and_escape_cancels_a_drag() {
    let mut viewer = editor();
    viewer.show_preset(5);
    viewer.nudge(
        MapHandle {
            map: 0,
            handle: Handle::Rotate,
        },
        Vec2::new(-1.0, 0.0),
        true,
    );
    let (sin, cos) = 10f64.to_radians().sin_cos();
    assert_near(
        numbers(&viewer, 0),
        [cos / 2.0, -sin / 2.0, sin / 2.0, cos / 2.0, 0.0, 0.0],
        1e-3,
    );

    let before = viewer.scene().clone();
    let at = viewer.figure(Some(1)).handle(Handle::Move);
    viewer.press(1, at, false, None);
    viewer.drag(1, at + (30.0, 0.0), true);
    assert_ne!(*viewer.scene(), before);
    viewer.key("Escape");
    viewer.drag(1, at + (60.0, 0.0), true);
    assert_eq!(*viewer.scene(), before);
    assert!(viewer.panel.is_open());
    assert!(!viewer.history().can_redo());
}

#[test]
fn the_table_takes_fractions_percentages_and_commas() {
    let mut viewer = editor();
    for (column, text) in [(0, "1/3"), (1, "-25%"), (2, "0,125")] {
        viewer.type_in(1, column, text);
    }
    assert_eq!(
        numbers(&viewer, 1),
        [1.0 / 3.0, -0.25, 0.125, 0.22, 0.0, 1.6]
    );
    assert_eq!(cells(&viewer, 1)[0].text, "1/3");
    viewer.send(Message::EndGroup);
    assert_eq!(
        cells(&viewer, 1).map(|cell| cell.text),
        ["0.3333", "-0.25", "0.125", "0.22", "0", "1.6", "0.08"]
    );
}

#[test]
fn faulty_text_keeps_the_picture_and_says_why() {
    for (column, text, problem) in [
        (3, "1/", "Not a number"),
        (3, "", "Not a number"),
        (3, "3", "diverges"),
        (6, "-1", "negative"),
        (0, "1e99", "no larger"),
    ] {
        let mut viewer = editor();
        viewer.type_in(3, column, text);
        viewer.send(Message::EndGroup);
        let cell = &cells(&viewer, 3)[column];
        assert_eq!(cell.text, text, "{cell:?}");
        assert!(cell.problem.unwrap().contains(problem), "{cell:?}");
        assert_eq!(viewer.preset(), Some(0));
    }
}

#[test]
fn leaving_a_faulty_field_takes_back_what_was_typed_on_the_way() {
    let mut viewer = editor();
    viewer.open_text(".5 0 0 .5 0 0 1\n.5 0 0 .5 1 1 9");
    let before = viewer.scene().clone();
    for text in ["1", "1.", "1.9"] {
        viewer.type_in(1, 3, text);
    }
    assert_eq!(numbers(&viewer, 1)[3], 1.0);
    viewer.send(Message::EndGroup);
    assert_eq!(*viewer.scene(), before);
    assert!(cells(&viewer, 1)[3].problem.is_some());
    viewer.send(Message::Undo);
    assert_eq!(viewer.preset(), Some(0), "the slip left no step of its own");
}

#[test]
fn a_diverging_number_goes_in_once_another_makes_it_good() {
    let mut viewer = editor();
    viewer.type_in(3, 3, "1.9");
    viewer.send(Message::EndGroup);
    viewer.type_in(3, 6, "0.01");
    assert_eq!(numbers(&viewer, 3)[3], 1.9);
    assert!(cells(&viewer, 3).iter().all(|cell| cell.problem.is_none()));
}

#[test]
fn scale_and_angle_are_the_same_map() {
    let mut viewer = editor();
    viewer.show_preset(9);
    viewer.change_aid(AidChange::Polar(true));
    assert_eq!(
        cells(&viewer, 1).map(|cell| cell.text),
        ["0.3333", "0.3333", "60", "0", "0.3333", "0", "0.25"]
    );
    // The angle outlives a scale that is typed by way of 0.
    for text in ["0", "0.", "0.5"] {
        viewer.type_in(1, 0, text);
    }
    viewer.send(Message::EndGroup);
    assert_eq!(cells(&viewer, 1)[2].text, "60");
    viewer.type_in(1, 2, "90°");
    assert_near(
        numbers(&viewer, 1),
        [0.0, -1.0 / 3.0, 0.5, 0.0, 1.0 / 3.0, 0.0],
        1e-15,
    );

    // Typing a column's own number back changes nothing, in mirrored and flat maps too.
    for map in 0..4 {
        for column in 0..6 {
            viewer.show_preset(0);
            let before = numbers(&viewer, map);
            let exact = cells(&viewer, map)[column].exact.clone();
            viewer.type_in(map, column, &exact);
            assert_near(numbers(&viewer, map), before, 1e-15);
        }
    }
}

#[test]
fn maps_are_added_muted_and_removed_but_one_always_stays() {
    let mut viewer = editor();
    viewer.edit_list(ListEdit::Mute);
    assert_eq!(viewer.scene().system().probabilities()[1], 0.0);
    assert_eq!(viewer.scene().rows()[1].map.p(), Some(0.08));
    viewer.edit_list(ListEdit::Mute);
    assert_eq!(viewer.preset(), Some(0));
    assert_eq!(viewer.scene().name.as_str(), "Fern 1");

    for _ in 0..70 {
        viewer.edit_list(ListEdit::Add);
    }
    assert_eq!(viewer.editor.page(74), 64..74);
    for _ in 0..80 {
        viewer.edit_list(ListEdit::Remove);
    }
    assert_eq!(viewer.scene().rows().len(), 1);
    assert_eq!(
        notice(&viewer),
        "At least one map must be left that is not muted."
    );
}

#[test]
fn automatic_probabilities_follow_area() {
    let mut viewer = editor();
    viewer.open_text(".6 0 0 .5 0 0 1\n.2 0 0 .5 1 1 1");
    viewer.edit_list(ListEdit::AutomaticWeights(true));
    viewer.edit_list(ListEdit::AutomaticWeights(false));
    assert_eq!(
        [0, 1].map(|map| viewer.scene().rows()[map].map.p()),
        [Some(0.75), Some(0.25)]
    );
}

#[test]
fn random_use_never_breaks_the_scene() {
    let mut viewer = editor();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let keys = ["c", "s", "f", "g", "Escape", "0", "+", "-", ".", "ArrowUp"];
    let buttons = [
        "undo",
        "redo",
        "add",
        "duplicate",
        "remove",
        "mute",
        "preset",
        "select",
        "map-page",
        "reopen",
    ];
    let texts = [
        "0", "1", "-1", "1e-30", "1e30", "0.999999", "x", "", "90", "1/3",
    ];
    for _ in 0..3000 {
        let [kind, one, other] =
            [9, 10, 7].map(|count| random.random_range(0..count as u32) as usize);
        let at = Point::new(
            random.random_range(-100.0..900.0),
            random.random_range(-100.0..900.0),
        );
        let handle = MapHandle {
            map: one % 4,
            handle: HANDLES[other % 5],
        };
        match kind {
            0 => viewer.send(crate::keys::message_of(keys[one], false, false).unwrap()),
            1 => viewer.send(Message::of_control(buttons[one], &other.to_string()).unwrap()),
            2 => viewer.type_in(
                one % 4,
                other,
                texts[random.random_range(0..10u32) as usize],
            ),
            3 => viewer.press(one as i32 % 2, at, false, (other < 5).then_some(handle)),
            4 => viewer.drag(one as i32 % 2, at, true),
            5 => {
                viewer.release(0);
                viewer.release(1);
            }
            6 => viewer.nudge(handle, Vec2::new(1.0, 0.0), true),
            7 => viewer.change_aid(AidChange::Polar(one < 5)),
            _ => viewer.show_tab(Tab::Edit),
        }
        let Figure(corners) = viewer.figure(Some(viewer.editor.selected()));
        assert!(
            corners.iter().all(|corner| corner.is_finite()),
            "{corners:?}"
        );
        assert_eq!(
            Scene::from_link(&viewer.scene().to_link()).as_ref(),
            Ok(viewer.scene())
        );
    }
}
