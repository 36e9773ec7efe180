//! Surprise me and Vary.

use fern::{Corners, Ink, Scene, Style};

use super::user::{User, viewer};
use crate::{message::Message, panel::Tab, surprise::Relatives, viewer::Viewer};

fn varying() -> Viewer {
    let mut viewer = viewer();
    viewer.show_tab(Tab::Gallery);
    viewer.control("vary", "");
    viewer
}

fn offered(viewer: &Viewer) -> Vec<Scene> {
    let relatives = viewer.surprises.relatives().unwrap();
    let scene = |place| relatives.scene(place).unwrap().clone();
    (0..Relatives::COUNT).map(scene).collect()
}

#[test]
fn each_surprise_is_new_draws_no_advice_and_is_one_step_to_undo() {
    let mut viewer = viewer();
    let mut seen = vec![viewer.scene().clone()];
    for _ in 0..60 {
        viewer.control("surprise", "");
        let scene = viewer.scene().clone();
        assert!(seen.iter().all(|other| other.system() != scene.system()));
        assert_eq!((scene.style, scene.ink), (Style::Smooth, Ink::Structure));
        assert_eq!(viewer.advice.findings().len(), 0, "{}", scene.name);
        assert!(!viewer.is_design());
        seen.push(scene);
    }
    while let Some(scene) = seen.pop() {
        assert_eq!(*viewer.scene(), scene);
        viewer.send(Message::Undo);
    }
}

#[test]
fn a_surprise_can_keep_the_present_look() {
    let mut viewer = viewer();
    viewer.key("c");
    viewer.control("looks", "same");
    viewer.control("surprise", "");
    assert_eq!(viewer.scene().ink, Ink::Green(1));
    assert_eq!(viewer.scene().style, Style::Dots);
}

#[test]
fn a_relative_is_shown_as_offered_and_undo_brings_back_its_siblings() {
    let mut viewer = varying();
    viewer.control("distance", "near");
    let fern = viewer.scene().clone();
    let siblings = offered(&viewer);
    for (place, sibling) in siblings.iter().enumerate() {
        viewer.control("relative", &place.to_string());
        assert_eq!(viewer.scene(), sibling);
        assert_eq!(sibling.name, "Fern 1 (varied)");
        assert_eq!(viewer.advice.findings().len(), 0);
        viewer.send(Message::Undo);
        assert_eq!(*viewer.scene(), fern);
    }

    viewer.key("+");
    assert_eq!(offered(&viewer), siblings);
    viewer.control("other-relatives", "");
    assert_ne!(offered(&viewer), siblings);
    viewer.control("relative", "6");
    assert_eq!(viewer.scene().system(), fern.system());
}

#[test]
fn varying_a_design_leaves_it_as_it_was() {
    let mut viewer = varying();
    viewer.load_shelf(Vec::new());
    viewer.control("surprise", "");
    viewer.control("keep", "");
    let design = viewer.scene().clone();
    viewer.control("relative", "0");
    viewer.control("relative", "1");
    assert_eq!(viewer.scene().name, format!("{} (varied)", design.name));
    assert_eq!(viewer.shelf.designs().len(), 1);
    let stored = viewer.shelf.designs()[0].content.as_ref().unwrap();
    assert_eq!(stored.scene().unwrap().system(), design.system());
}

#[test]
fn relatives_keep_the_rule_and_a_surprise_has_none() {
    let mut scene = Scene::new(Corners::regular(4).unwrap().system().unwrap());
    scene.set_rule("not-same".parse().unwrap()).unwrap();
    let mut viewer = varying();
    viewer.open_link(&scene.to_link());
    viewer.control("relative", "0");
    assert_ne!(viewer.scene().system().maps(), scene.system().maps());
    assert_eq!(viewer.scene().system().rule(), scene.system().rule());
    viewer.control("surprise", "");
    assert!(viewer.scene().system().rule().is_empty());
}
