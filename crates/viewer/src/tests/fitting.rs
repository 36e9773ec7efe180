//! A photo, from its arrival to its design.

use fern::internal::{MapExt, MaskExt, SceneExt, Target};

use super::user::{User, editor, notice, viewer};
use crate::{
    fit::{FitMessage, Photo},
    message::Message,
    mode::Mode,
    panel::Tab,
    viewer::Viewer,
};

/// A black square on white.
fn square() -> Photo {
    let mut rgba = Vec::new();
    for y in 0..100 {
        for x in 0..120 {
            let is_inside = (20..80).contains(&x) && (30..90).contains(&y);
            let level = if is_inside { 0 } else { 255 };
            rgba.extend([level, level, level, 255]);
        }
    }
    Photo::new("tile.jpg", 120, rgba)
}

/// Makes the attempts of some rounds.
fn work(viewer: &mut Viewer, rounds: usize) {
    let target = Target::new(&viewer.fitting.mask().unwrap().silhouette());
    for _ in 0..rounds {
        let attempts = viewer.stage.mode.fit_run().unwrap().attempts();
        let results = attempts
            .iter()
            .map(|attempt| attempt.run(&target))
            .collect();
        viewer.send(Message::Fit(FitMessage::RoundFinished(results)));
    }
}

#[test]
fn whichever_of_grow_a_film_the_lesson_and_a_fit_comes_last_has_the_picture() {
    let start = |viewer: &mut Viewer, name: &str| match name {
        "grow" => viewer.key("g"),
        "fit" => viewer.open_photo(square()),
        film => viewer.control("film", film),
    };
    let going_on = |viewer: &Viewer| match &viewer.stage.mode {
        Mode::Still => "nothing",
        Mode::Grow(_) => "grow",
        Mode::Fit(_) => "fit",
        Mode::Play(_) => viewer.scene().script().unwrap().kind(),
    };
    let all = ["grow", "sway", "lesson", "fit"];
    for first in all {
        for second in all {
            let mut viewer = viewer();
            start(&mut viewer, first);
            start(&mut viewer, second);
            assert_eq!(going_on(&viewer), second, "after {first}");
            let has_lost_a_fit = first == "fit" && second != "fit";
            assert_eq!(
                notice(&viewer).contains("The fit has stopped"),
                has_lost_a_fit,
                "{first}, then {second}"
            );
        }
    }
}

#[test]
fn a_run_changes_nothing_until_it_ends_and_is_then_one_step() {
    let mut viewer = viewer();
    viewer.open_photo(square());
    work(&mut viewer, 1);
    assert_eq!(viewer.preset(), Some(0));
    assert_ne!(viewer.stage.request().scene.rows(), viewer.scene().rows());
    viewer.send(Message::Fit(FitMessage::Stop));
    assert!(viewer.is_design());
    assert_eq!(viewer.scene().name, "tile");
    assert!(viewer.panel.shows(Tab::Edit));
    let bounds = viewer.scene().system().bounds();
    for (edge, wanted) in bounds.iter().zip([0.2, 0.1, 0.8, 0.7]) {
        assert!((edge - wanted).abs() < 0.1, "{bounds:?}");
    }
    viewer.send(Message::Undo);
    assert_eq!(viewer.preset(), Some(0));
}

#[test]
fn choosing_other_maps_ends_a_run() {
    let mut viewer = viewer();
    viewer.open_photo(square());
    viewer.show_preset(3);
    assert!(viewer.stage.mode.fit_run().is_none());
    assert_eq!(viewer.preset(), Some(3));
    assert!(
        notice(&viewer).contains("fit has stopped"),
        "{}",
        notice(&viewer)
    );
}

#[test]
fn refining_keeps_the_order_of_the_maps_and_leaves_muted_ones_alone() {
    let mut viewer = editor();
    viewer.open_photo(square());
    viewer.send(Message::Fit(FitMessage::ByHand));
    viewer.control("add", "");
    viewer.control("mute", "");
    let before = viewer.scene().rows().to_vec();
    viewer.send(Message::Fit(FitMessage::Refine));
    work(&mut viewer, 4);
    let after = viewer.scene().rows();
    assert!(notice(&viewer).contains("rose"), "{}", notice(&viewer));
    assert_eq!(after.len(), 4, "{}", notice(&viewer));
    assert_eq!(after[3], before[3], "{}", notice(&viewer));
    // The first map was the bottom left copy, and the second the bottom right.
    let [left, right] = [0, 1].map(|map| after[map].map.fixed_point().unwrap());
    assert!(left.x < 0.45, "{left:?} {right:?}");
    assert!(right.x > 0.55, "{left:?} {right:?}");
}

#[test]
fn two_fits_of_one_photo_have_different_names() {
    let mut viewer = viewer();
    viewer.open_photo(square());
    for name in ["tile", "tile (2)"] {
        viewer.send(Message::Fit(FitMessage::Start));
        work(&mut viewer, 1);
        viewer.send(Message::Fit(FitMessage::Stop));
        assert_eq!(viewer.scene().name, name);
        assert_eq!(viewer.shelf.designs()[0].name(), name);
    }
}
