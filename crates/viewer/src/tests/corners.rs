//! Editing a game of corners.

use fern::{Corners, internal::SceneExt};
use kurbo::{Point, Vec2};

use super::user::{User, editor};
use crate::{
    editor::{Handle, MapHandle, Part, targets},
    message::Message,
    viewer::Viewer,
};

/// A new game, with each of these controls set as a step of its own.
pub(super) fn game_with(controls: &[(&str, &str)]) -> Viewer {
    let mut viewer = editor();
    viewer.control("new", "corners");
    for (name, value) in controls {
        viewer.control(name, value);
        viewer.send(Message::EndGroup);
    }
    viewer
}

fn game(viewer: &Viewer) -> Corners {
    viewer.editor.game(viewer.scene()).unwrap()
}

fn places(viewer: &Viewer) -> Vec<Point> {
    let targets = targets(&game(viewer)).into_iter();
    targets
        .map(|target| viewer.camera().on_screen(target))
        .collect()
}

fn disc(map: usize) -> MapHandle {
    let handle = Handle::Move;
    MapHandle { map, handle }
}

#[test]
fn each_setting_leaves_the_others_and_a_slide_is_one_step() {
    let mut viewer = game_with(&[("jump", "0.7"), ("turn", "15"), ("centre", "true")]);
    let before = viewer.scene().clone();
    for count in ["4", "5", "6"] {
        viewer.control("corners", count);
    }
    let six = game(&viewer);
    assert_eq!(six.corners().len(), 6);
    assert!(six.has_centre());
    assert!((six.jump() - 0.7).abs() < 1e-12, "{}", six.jump());
    assert!((six.turn() - 15.0).abs() < 1e-12, "{}", six.turn());
    viewer.send(Message::Undo);
    assert_eq!(*viewer.scene(), before);
}

#[test]
fn a_dragged_target_follows_the_pointer_and_takes_along_what_it_must() {
    // The shares of the pull by which the seven targets of a triangle move.
    let third = 1.0 / 3.0;
    for (held, shares) in [
        (0, [1.0, 0.5, 0.0, 0.0, 0.0, 0.5, third]),
        (5, [1.0, 0.5, 0.0, 0.5, 1.0, 1.0, 2.0 * third]),
        (6, [1.0; 7]),
    ] {
        let mut viewer = game_with(&[("middles", "true"), ("centre", "true")]);
        let scene = viewer.scene().clone();
        let before = places(&viewer);
        let pull = Vec2::new(30.0, 21.0);
        viewer.press(1, before[held], false, Some(disc(held)));
        viewer.drag(1, before[held] + pull / 2.0, false);
        viewer.drag(1, before[held] + pull, false);
        for (index, place) in places(&viewer).into_iter().enumerate() {
            let miss = place.distance(before[index] + pull * shares[index]);
            assert!(miss < 0.5, "holding {held}, {index} is {miss} off");
        }
        viewer.release(1);
        viewer.send(Message::Undo);
        assert_eq!(*viewer.scene(), scene);
    }
}

#[test]
fn a_game_opens_as_corners_from_its_link_and_from_mine() {
    let mut viewer = game_with(&[("corners", "5"), ("middles", "true")]);
    viewer.nudge(disc(2), Vec2::new(1.0, 0.0), true);
    let made = game(&viewer);

    let mut other = editor();
    assert_eq!(other.editor.part(), Part::Maps);
    other.open_link(&viewer.scene().to_link());
    assert_eq!(game(&other), made);

    viewer.show_preset(0);
    assert_eq!(viewer.editor.part(), Part::Maps);
    viewer.control("designs", "0");
    assert_eq!(game(&viewer), made);
}

#[test]
fn the_table_edits_a_game_like_any_system() {
    let mut viewer = game_with(&[("edit-part", "maps")]);
    viewer.type_in(0, 6, "3");
    viewer.send(Message::EndGroup);
    viewer.control("edit-part", "corners");
    viewer.control("jump", "0.6");
    assert_eq!(viewer.scene().rows()[0].map.p(), Some(3.0));

    viewer.control("edit-part", "maps");
    viewer.type_in(0, 0, "0.3");
    viewer.control("edit-part", "corners");
    assert_eq!(viewer.editor.game(viewer.scene()), None);
}

#[test]
fn every_game_is_in_view_and_draws_no_advice() {
    let mut viewer = game_with(&[]);
    let screen = viewer.stage.screen.size.to_rect().inset(-13.0);
    for count in Corners::FEWEST..=Corners::MOST {
        for (jump, centre) in [("0.5", "false"), ("0.667", "true"), ("0.618", "false")] {
            viewer.control("corners", &count.to_string());
            viewer.control("jump", jump);
            viewer.control("centre", centre);
            assert!(places(&viewer).iter().all(|&place| screen.contains(place)));
            let findings = viewer.advice.findings();
            assert!(findings.is_empty(), "{count} {jump}: {findings:?}");
        }
    }
}
