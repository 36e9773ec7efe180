use std::collections::BTreeMap;

use fern::{Collection, Scene, Style};

use super::user::{User, editor, notice};
use crate::{
    gallery::GalleryMessage,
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
    changes.delete.iter().for_each(|key| _ = store.remove(key));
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
    let (mut viewer, mut store) = (tab("a"), Store::new());
    viewer.key("c");
    assert!(names(&viewer).is_empty());
    edit(&mut viewer, "0.3");
    viewer.look(LookMessage::Style(Style::Smooth));
    viewer.view(ViewMessage::Zoom(2.0));
    let work = viewer.scene().clone();
    viewer.send(Message::Gallery(GalleryMessage::Show(5)));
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
    let (mut one, mut other, mut store) = (tab("a"), tab("b"), Store::new());
    edit(&mut one, "0.3");
    save(&mut one, &mut store);
    load(&mut other, &store);
    other.send(Message::Shelf(ShelfMessage::Open(0)));
    for (viewer, text) in [(&mut one, "0.31"), (&mut other, "0.32")] {
        edit(viewer, text);
        save(viewer, &mut store);
    }
    load(&mut one, &store);
    let mut found = Vec::from_iter(
        one.shelf
            .designs()
            .iter()
            .map(|design| design.content.as_ref().unwrap().maps()[1].coefficients()[0]),
    );
    found.sort_by(f64::total_cmp);
    assert_eq!(found, [0.31, 0.32]);
}

#[test]
fn each_edit_of_the_shelf_is_undone() {
    let mut viewer = tab("a");
    edit(&mut viewer, "0.3");
    viewer.show_tab(Tab::Mine);
    type Edit = fn(&mut Viewer);
    let edits: [(Edit, &[&str]); 4] = [
        (
            |viewer| {
                ["L", "Leaf"]
                    .into_iter()
                    .for_each(|name| viewer.control("design-name", name))
            },
            &["Leaf"],
        ),
        (
            |viewer| viewer.send(Message::Shelf(ShelfMessage::Edit(ShelfEdit::Duplicate))),
            &["Leaf", "Leaf copy"],
        ),
        (
            |viewer| viewer.send(Message::Shelf(ShelfMessage::Edit(ShelfEdit::Move(1)))),
            &["Leaf copy", "Leaf"],
        ),
        (
            |viewer| viewer.send(Message::Shelf(ShelfMessage::Edit(ShelfEdit::Delete))),
            &["Leaf copy"],
        ),
    ];
    for (edit, expected) in edits {
        edit(&mut viewer);
        assert_eq!(names(&viewer), expected);
    }
    for expected in [edits[2].1, edits[1].1, edits[0].1, &["Fern 1 (edited)"]] {
        viewer.send(Message::Undo);
        assert_eq!(names(&viewer), expected);
    }
}

#[test]
fn a_refused_save_is_said_and_goes_with_the_next() {
    let (mut viewer, mut store) = (tab("a"), Store::new());
    edit(&mut viewer, "0.3");
    viewer.shelf.journal.take();
    viewer.send(Message::Store(StoreMessage::Refused));
    assert_eq!(viewer.stage.notices.current(), Some(&Notice::Unsaved));
    viewer.send(Message::Gallery(GalleryMessage::Show(5)));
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
    assert_eq!(
        (viewer.scene(), names(&viewer)[1]),
        (&expected, "Unreadable")
    );
}

#[test]
fn the_whole_shelf_goes_out_and_comes_in_with_what_cannot_be_read() {
    let (mut viewer, mut other) = (tab("a"), tab("b"));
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
