//! A photo, from its arrival to its design.

use super::{editor, message, viewer};
use crate::{
    fit::Target,
    viewer::{Action, FitEdit, Photo, Tab, Viewer},
};

fn square() -> Photo {
    let level = |at: u32| {
        if (20..80).contains(&(at % 120)) && (30..90).contains(&(at / 120)) {
            0
        } else {
            255
        }
    };
    Photo::new(
        "tile.jpg",
        120,
        (0..120 * 100)
            .flat_map(|at| [level(at), level(at), level(at), 255])
            .collect(),
    )
}

/// Makes the attempts of some rounds, and gives their results in the opposite order.
fn work(viewer: &mut Viewer, rounds: usize) {
    let target = Target::new(&viewer.fitting.mask().unwrap().silhouette());
    for _ in 0..rounds {
        let attempts = Vec::from_iter(std::iter::from_fn(|| {
            viewer.fitting.run.as_mut()?.take_attempt()
        }));
        attempts
            .into_iter()
            .rev()
            .for_each(|(place, attempt)| viewer.receive_attempt(place, attempt.run(&target)));
    }
}

#[test]
fn a_run_changes_nothing_until_it_ends_and_is_then_one_step() {
    let mut viewer = viewer();
    viewer.open_photo(square());
    work(&mut viewer, 1);
    assert!(viewer.preset() == Some(0) && viewer.request().scene.rows() != viewer.scene().rows());
    viewer.edit_fit(FitEdit::Stop);
    assert!(viewer.is_design() && viewer.scene().name == "tile" && viewer.panel.shows(Tab::Edit));
    let bounds = viewer.scene().system().bounds();
    assert!(
        bounds
            .iter()
            .zip([0.2, 0.1, 0.8, 0.7])
            .all(|(edge, wanted)| (edge - wanted).abs() < 0.1),
        "{bounds:?}"
    );
    viewer.act(Action::Undo);
    assert_eq!(viewer.preset(), Some(0));
}

#[test]
fn choosing_other_maps_ends_a_run() {
    let mut viewer = viewer();
    viewer.open_photo(square());
    viewer.act(Action::Preset(3));
    assert!(viewer.fitting.run.is_none() && viewer.preset() == Some(3));
    assert!(
        message(&viewer).contains("fit has stopped"),
        "{}",
        message(&viewer)
    );
}

#[test]
fn refining_keeps_the_order_of_the_maps_and_leaves_muted_ones_alone() {
    let mut viewer = editor();
    viewer.open_photo(square());
    viewer.edit_fit(FitEdit::ByHand);
    viewer.act(Action::named("add", "").unwrap());
    viewer.act(Action::named("mute", "").unwrap());
    let before = viewer.scene().rows().to_vec();
    viewer.edit_fit(FitEdit::Refine);
    work(&mut viewer, 4);
    let after = viewer.scene().rows();
    assert!(
        message(&viewer).contains("rose") && after.len() == 4 && after[3] == before[3],
        "{}",
        message(&viewer)
    );
    // The first map was the bottom left copy, and the second the bottom right.
    let [left, right] = [0, 1].map(|map| after[map].map.fixed_point().unwrap());
    assert!(left.x < 0.45 && right.x > 0.55, "{left:?} {right:?}");
}
