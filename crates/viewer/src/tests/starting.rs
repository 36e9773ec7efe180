//! Starting a design from nothing.

use std::collections::BTreeSet;

use super::user::{User, viewer};
use crate::{editor::Part, message::Message, panel::Tab};

#[test]
fn each_start_is_a_design_with_a_name_of_its_own_and_no_advice() {
    let mut viewer = viewer();
    for (start, name, part) in [
        ("simple", "My system", Part::Maps),
        ("corners", "My corners", Part::Corners),
        ("corners", "My corners (2)", Part::Corners),
    ] {
        viewer.show_tab(Tab::Mine);
        viewer.control("new", start);
        assert!(viewer.panel.shows(Tab::Edit));
        assert_eq!(viewer.editor.part(), part);
        assert!(viewer.advice.findings().is_empty());

        viewer.type_in(0, 4, "0.1");
        viewer.send(Message::EndGroup);
        assert_eq!(viewer.scene().name, name);
        assert!(viewer.advice.findings().is_empty());
    }
    assert_eq!(viewer.shelf.designs().len(), 3);
}

#[test]
fn a_start_is_one_step_to_undo() {
    let mut viewer = viewer();
    let fern = viewer.scene().clone();
    viewer.control("new", "simple");
    viewer.send(Message::Undo);
    assert_eq!(*viewer.scene(), fern);
}

#[test]
fn every_surprise_is_a_design_with_a_name_of_its_own_and_no_advice() {
    let mut viewer = viewer();
    let mut names = BTreeSet::new();
    for _ in 0..30 {
        viewer.control("new", "surprise");
        let name = viewer.scene().name.clone();
        let findings = viewer.advice.findings();
        assert!(findings.is_empty(), "{name}: {findings:?}");
        assert!(names.insert(name));
    }
    assert_eq!(viewer.shelf.designs().len(), names.len());
}

#[test]
fn a_design_keeps_its_name_on_the_way_through_a_preset() {
    let mut viewer = viewer();
    viewer.control("keep", "");
    viewer.control("design-name", "Frond");
    viewer.type_in(1, 4, "0.1");
    assert_eq!(viewer.scene().name, "Frond");

    viewer.control("new", "corners");
    viewer.control("corners", "4");
    for clause in [
        "not-same",
        "not-same",
        "not-neighbour-after-repeat",
        "not-opposite",
    ] {
        viewer.control("clause", clause);
        assert_eq!(viewer.scene().name, "My corners");
    }
}
