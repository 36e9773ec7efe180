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
    shelf::{Home, ShelfEdit, ShelfMessage, StoreMessage},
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

    // Both tabs see the two, and only one of them renames its own.
    load(&mut other, &store);
    for viewer in [&mut one, &mut other] {
        save(viewer, &mut store);
    }
    load(&mut one, &store);
    assert_eq!(names(&one), ["Fern 1 (edited)", "Fern 1 (edited) (2)"]);
    assert_eq!(other.scene().name, "Fern 1 (edited) (2)");
    let told = Notice::Forked("Fern 1 (edited) (2)".into());
    assert_eq!(other.stage.notices.current(), Some(&told));
}

#[test]
fn a_design_that_another_tab_has_changed_goes_on_under_a_new_name_with_a_notice() {
    let mut one = tab("a");
    let mut other = tab("b");
    let mut store = Store::new();
    edit(&mut one, "0.3");
    one.control("design-name", "Leaf");
    save(&mut one, &mut store);
    load(&mut other, &store);
    other.send(Message::Shelf(ShelfMessage::Open(0)));
    edit(&mut other, "0.31");
    save(&mut other, &mut store);

    load(&mut one, &store);
    assert_eq!(one.stage.notices.current(), None);
    for text in ["0.32", "0.33"] {
        edit(&mut one, text);
    }
    assert_eq!(names(&one), ["Leaf (2)", "Leaf"]);
    let told = Notice::Forked("Leaf (2)".into());
    assert_eq!(one.stage.notices.current(), Some(&told));
}

#[test]
fn new_designs_and_copies_get_names_of_their_own() {
    let mut viewer = tab("a");
    for text in ["0.3", "0.31", "0.32"] {
        viewer.show_preset(0);
        edit(&mut viewer, text);
    }
    assert_eq!(viewer.stage.notices.current(), None);
    viewer.control("design-name", "Leaf");
    for _ in 0..2 {
        viewer.edit_shelf(ShelfEdit::Duplicate);
    }
    let expected = [
        "Leaf",
        "Leaf copy (2)",
        "Leaf copy",
        "Fern 1 (edited) (2)",
        "Fern 1 (edited)",
    ];
    assert_eq!(names(&viewer), expected);
}

#[test]
fn undo_does_not_offer_to_take_away_a_copy_that_has_been_worked_on() {
    let mut viewer = tab("a");
    edit(&mut viewer, "0.3");
    viewer.edit_shelf(ShelfEdit::Duplicate);
    viewer.send(Message::Shelf(ShelfMessage::Open(1)));
    edit(&mut viewer, "0.31");
    assert_eq!(viewer.shelf.undo_label(), None);
}

#[test]
fn mine_says_how_safe_the_designs_are() {
    let firefox = "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0";
    let chrome =
        "Mozilla/5.0 (X11) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0 Safari/537.36";
    let safari =
        "Mozilla/5.0 (iPhone) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Safari/604.1";
    for (browser, address, is_promised, words, calls_for_export) in [
        (chrome, "file:///f", false, "disk fills up", true),
        (chrome, "https://f", true, "promised", false),
        (firefox, "https://f", true, "promised", false),
        (firefox, "file:///f", true, "same folder and name", true),
        (safari, "https://f", false, "seven days", true),
    ] {
        let mut viewer = tab("a");
        let home = Home::of(browser, address);
        viewer.send(Message::Store(StoreMessage::Found(home)));
        viewer.send(Message::Store(StoreMessage::Promised(is_promised)));
        let safety = &viewer.shelf.safety;
        assert!(safety.words(true).unwrap().contains(words), "{words}");
        assert_eq!(safety.calls_for_export(), calls_for_export, "{words}");

        viewer.send(Message::Store(StoreMessage::Refused));
        let safety = &viewer.shelf.safety;
        assert!(safety.words(true).unwrap().contains("not saving"));
        assert!(safety.calls_for_export());
    }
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

    let mut undo = |label: &str, expected: &[&str]| {
        assert_eq!(viewer.shelf.undo_label().unwrap(), label);
        viewer.send(Message::Undo);
        assert_eq!(names(&viewer), expected);
    };
    undo("Undo deleting “Leaf”", &["Leaf copy", "Leaf"]);
    undo("Undo moving “Leaf”", &["Leaf", "Leaf copy"]);
    undo("Undo making “Leaf copy”", &["Leaf"]);
    undo("Undo renaming “Fern 1 (edited)”", &["Fern 1 (edited)"]);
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
