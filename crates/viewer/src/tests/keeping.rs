//! The shelf, with a stand-in for the browser's store.

use std::collections::BTreeMap;

use fern::{Collection, Scene, Style};

use super::user::{User, editor, notice};
use crate::{
    look::LookMessage,
    message::Message,
    navigation::ViewMessage,
    notice::Notice,
    panel::Tab,
    shelf::{ShelfEdit, ShelfMessage, StoreMessage},
    viewer::Viewer,
};

/// The browser's store.
type Store = BTreeMap<String, String>;

fn tab(prefix: &str) -> Viewer {
    let mut viewer = editor();
    viewer.shelf.journal.set_prefix(prefix.into());
    viewer
}

fn save(viewer: &mut Viewer, store: &mut Store) {
    let changes = viewer.shelf.journal.take();
    store.extend(changes.add);
    for key in &changes.delete {
        store.remove(key);
    }
    viewer.send(Message::Store(StoreMessage::Saved));
}

fn load(viewer: &mut Viewer, store: &Store) {
    viewer.load_shelf(store.clone().into_iter().collect());
}

fn edit(viewer: &mut Viewer, text: &str) {
    viewer.type_in(1, 0, text);
    viewer.send(Message::EndGroup);
}

fn names(viewer: &Viewer) -> Vec<&str> {
    viewer
        .shelf
        .designs()
        .iter()
        .map(|design| design.name())
        .collect()
}

#[test]
fn the_first_edit_makes_a_design_and_later_changes_go_into_it() {
    let mut viewer = tab("a");
    let mut store = Store::new();
    viewer.key("c");
    assert!(names(&viewer).is_empty());
    edit(&mut viewer, "0.3");
    viewer.look(LookMessage::Style(Style::Smooth));
    viewer.view(ViewMessage::Zoom(2.0));
    let work = viewer.scene().clone();
    viewer.show_preset(5);
    edit(&mut viewer, "0.4");
    save(&mut viewer, &mut store);

    let mut later = tab("b");
    load(&mut later, &store);
    assert_eq!(
        names(&later),
        ["Sierpinski triangle (edited)", "Fern 1 (edited)"]
    );
    later.send(Message::Shelf(ShelfMessage::Open(1)));
    assert_eq!(*later.scene(), work);
}

#[test]
fn both_versions_survive_where_two_tabs_change_one_design() {
    let mut one = tab("a");
    let mut other = tab("b");
    let mut store = Store::new();
    edit(&mut one, "0.3");
    save(&mut one, &mut store);
    load(&mut other, &store);
    other.send(Message::Shelf(ShelfMessage::Open(0)));
    for (viewer, text) in [(&mut one, "0.31"), (&mut other, "0.32")] {
        edit(viewer, text);
        save(viewer, &mut store);
    }
    load(&mut one, &store);
    let mut found = Vec::new();
    for design in one.shelf.designs() {
        let maps = design.content.as_ref().unwrap().maps();
        found.push(maps[1].coefficients()[0]);
    }
    found.sort_by(f64::total_cmp);
    assert_eq!(found, [0.31, 0.32]);
}

#[test]
fn each_edit_of_the_shelf_is_undone() {
    let mut viewer = tab("a");
    edit(&mut viewer, "0.3");
    viewer.show_tab(Tab::Mine);

    viewer.control("design-name", "L");
    viewer.control("design-name", "Leaf");
    assert_eq!(names(&viewer), ["Leaf"]);
    viewer.edit_shelf(ShelfEdit::Duplicate);
    assert_eq!(names(&viewer), ["Leaf", "Leaf copy"]);
    viewer.edit_shelf(ShelfEdit::Move(1));
    assert_eq!(names(&viewer), ["Leaf copy", "Leaf"]);
    viewer.edit_shelf(ShelfEdit::Delete);
    assert_eq!(names(&viewer), ["Leaf copy"]);

    viewer.send(Message::Undo);
    assert_eq!(names(&viewer), ["Leaf copy", "Leaf"]);
    viewer.send(Message::Undo);
    assert_eq!(names(&viewer), ["Leaf", "Leaf copy"]);
    viewer.send(Message::Undo);
    assert_eq!(names(&viewer), ["Leaf"]);
    viewer.send(Message::Undo);
    assert_eq!(names(&viewer), ["Fern 1 (edited)"]);
}

#[test]
fn a_refused_save_is_said_and_goes_with_the_next() {
    let mut viewer = tab("a");
    let mut store = Store::new();
    edit(&mut viewer, "0.3");
    viewer.shelf.journal.take();
    viewer.send(Message::Store(StoreMessage::Refused));
    assert_eq!(viewer.stage.notices.current(), Some(&Notice::Unsaved));
    viewer.show_preset(5);
    edit(&mut viewer, "0.4");
    save(&mut viewer, &mut store);
    assert_eq!(store.len(), 2);
}

#[test]
fn version_1_of_a_record_and_of_the_file_opens_whole() {
    let expected =
        Scene::from_link(include_str!("../../../../tests/fixtures/scene-1.link").trim()).unwrap();
    let mut viewer = tab("a");
    viewer.load_shelf(vec![(
        "k".into(),
        include_str!("../../../../tests/fixtures/design-1.json").into(),
    )]);
    viewer.send(Message::Shelf(ShelfMessage::Open(0)));
    assert_eq!(*viewer.scene(), expected);

    let mut viewer = tab("a");
    viewer.open_file(
        "designs",
        include_bytes!("../../../../tests/fixtures/shelf-1.json"),
    );
    viewer.send(Message::Shelf(ShelfMessage::Open(0)));
    assert_eq!(viewer.scene(), &expected);
    assert_eq!(names(&viewer)[1], "Unreadable");
}

#[test]
fn the_whole_shelf_goes_out_and_comes_in_with_what_cannot_be_read() {
    let mut viewer = tab("a");
    let mut other = tab("b");
    viewer.load_shelf(vec![
        ("x".into(), "{cut".into()),
        ("y".into(), r#"{"design":7,"more":1}"#.into()),
    ]);
    edit(&mut viewer, "0.3");
    let file = viewer.shelf.file();
    for added in ["3 added", "0 added"] {
        other.open_file("designs", file.as_bytes());
        assert!(notice(&other).contains(added), "{}", notice(&other));
    }
    assert_eq!(other.shelf.file(), file);
    other.open_file("designs", &file.as_bytes()[..file.len() - 9]);
    assert!(notice(&other).contains("damaged"));

    let collection = Collection::read(viewer.shelf.fractint_file().unwrap().as_bytes()).unwrap();
    assert_eq!(
        collection.entries()[0].maps(),
        viewer.scene().system().maps()
    );
}

#[test]
fn a_stray_right_click_or_c_leaves_a_designs_own_colours_alone() {
    let mut viewer = tab("a");
    viewer.control("ink", "structure");
    viewer.control("keep", "");
    let work = viewer.scene().clone();
    viewer.key("c");
    viewer.send(Message::Pointer(crate::PointerMessage::RightClick));
    assert_eq!(*viewer.scene(), work);
    assert!(notice(&viewer).contains("colours of its own"));

    viewer.control("ink", "fern");
    viewer.key("c");
    assert_eq!(viewer.scene().ink, fern::Ink::Green(1));
}
