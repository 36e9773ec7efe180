//! A scene with a rule, as the page keeps, edits, plays and saves it.

use fern::{Format, Scene, internal::SceneExt};

use super::user::{User, editor, notice};
use crate::{
    editor::ListEdit, message::Message, save::command_line, shelf::ShelfMessage, viewer::Viewer,
};

const LINK: &str = include_str!("../../../../tests/fixtures/scene-3.link");

/// The editor, on the pentagon under a rule.
fn pentagon_under(rule: &str) -> Viewer {
    let mut scene = fern::Preset::named("pentagon").unwrap().scene().unwrap();
    scene.set_rule(rule.parse().unwrap()).unwrap();
    let mut viewer = editor();
    viewer.open_text(&scene.to_link());
    viewer
}

fn rule_of(viewer: &Viewer) -> String {
    viewer.scene().system().rule().to_string()
}

fn edit(viewer: &mut Viewer, map: usize, edit: ListEdit) {
    let scene = viewer.scene().clone();
    viewer.editor.select(&scene, map);
    viewer.edit_list(edit);
}

#[test]
fn a_rule_follows_its_maps_as_others_come_and_go() {
    let mut viewer = pentagon_under("not-same,not-1-2,not-3-5,4-5-3=2");
    edit(&mut viewer, 1, ListEdit::Remove);
    assert_eq!(rule_of(&viewer), "not-same,not-2-4,3-4-2=2");
    edit(&mut viewer, 1, ListEdit::Duplicate);
    assert_eq!(rule_of(&viewer), "not-same,not-2-4,3-4-2=2,3-4-5=2,not-5-4");

    let before = rule_of(&viewer);
    edit(&mut viewer, 0, ListEdit::Add);
    edit(&mut viewer, 2, ListEdit::Mute);
    viewer.type_in(0, 0, "0.3");
    assert_eq!(viewer.scene().rows().len(), 6);
    assert_eq!(rule_of(&viewer), before);
}

#[test]
fn an_edit_that_would_leave_a_dead_end_is_not_made() {
    let mut viewer = pentagon_under("not-1-1,not-1-3,not-1-4,not-1-5");
    let before = viewer.scene().clone();
    for change in [ListEdit::Mute, ListEdit::Remove] {
        edit(&mut viewer, 1, change);
        assert_eq!(viewer.scene(), &before);
        assert!(
            notice(&viewer).contains("no map to follow map 1"),
            "{}",
            notice(&viewer)
        );
    }
}

#[test]
fn a_record_and_a_shelf_with_a_rule_open_whole() {
    let expected = Scene::from_link(LINK).unwrap();
    let record = include_str!("../../../../tests/fixtures/design-scene-3.json");
    let file = include_bytes!("../../../../tests/fixtures/shelf-scene-3.json");

    let mut viewer = editor();
    viewer.load_shelf(vec![("k".into(), record.into())]);
    viewer.send(Message::Shelf(ShelfMessage::Open(0)));
    assert_eq!(viewer.scene().system(), expected.system());

    let mut viewer = editor();
    viewer.load_shelf(Vec::new());
    viewer.open_file("designs", file);
    viewer.send(Message::Shelf(ShelfMessage::Open(0)));
    assert_eq!(viewer.scene().system(), expected.system());

    let fractint = viewer.shelf.fractint_file().unwrap();
    assert!(
        fractint.starts_with("; Ruled has lost its rule"),
        "{fractint}"
    );
    assert_eq!(
        fern::Collection::read(fractint.as_bytes())
            .unwrap()
            .format(),
        Format::Fractint
    );
}

#[test]
fn the_command_for_a_picture_has_its_rule() {
    let line = command_line(pentagon_under("not-2-on").scene()).unwrap();
    assert!(
        line.contains("--maps") && line.contains("--rule \"not-2-on\""),
        "{line}"
    );
}

#[test]
fn a_morph_says_that_it_cannot_take_a_rule() {
    let mut viewer = pentagon_under("not-same");
    viewer.show_tab(crate::panel::Tab::Film);
    viewer.control("film", "morph");
    assert!(
        notice(&viewer).contains("cannot morph"),
        "{}",
        notice(&viewer)
    );
    assert!(viewer.stage.mode.player().is_none());
}
