//! Clicks, keys and controls in general: what they do, and how it is undone.

use fern::{Ground, Ink, Style};

use super::user::{User, editor, stroke, viewer};
use crate::{
    editor::ListEdit, gallery::GalleryMessage, grow::GrowMessage, keys, labels::caption,
    look::LookMessage, message::Message, panel::WindowMessage, viewer::Viewer,
};

#[test]
fn a_click_swaps_the_ferns_and_keeps_the_look() {
    let mut viewer = viewer();
    viewer.key("c");
    viewer.look(LookMessage::Style(Style::Smooth));
    for fern in [1, 0, 1] {
        stroke(&mut viewer, &[(100.0, 100.0), (103.0, 98.0)]);
        assert_eq!(viewer.preset(), Some(fern));
        assert_eq!(viewer.scene().ink, Ink::Green(1));
        assert_eq!(viewer.scene().style, Style::Smooth);
    }
}

#[test]
fn a_click_never_costs_work() {
    let mut viewer = editor();
    stroke(&mut viewer, &[(5.0, 5.0)]);
    assert_eq!(viewer.preset(), Some(0));

    viewer.type_in(1, 0, "0.3");
    viewer.key("e");
    let work = viewer.scene().clone();
    stroke(&mut viewer, &[(5.0, 5.0)]);
    assert_eq!(*viewer.scene(), work);

    viewer.key("f");
    assert_eq!(viewer.preset(), Some(0));
    viewer.send(Message::Undo);
    assert_eq!(*viewer.scene(), work);
}

#[test]
fn escape_closes_one_thing_at_a_time_and_a_closed_viewer_only_reopens() {
    let mut viewer = editor();
    viewer.stage.notices.error("something");
    viewer.type_in(0, 0, "x");
    viewer.key("?");
    let open = |v: &Viewer| {
        [
            v.help,
            v.editor.has_faulty_text(),
            v.panel.is_open(),
            v.stage.notices.current().is_some(),
            !v.closed,
        ]
    };
    for closed in 1..=5 {
        viewer.key("Escape");
        assert_eq!(open(&viewer), std::array::from_fn(|index| index >= closed));
    }
    let before = viewer.scene().clone();
    viewer.send(Message::Gallery(GalleryMessage::Swap));
    viewer.look(LookMessage::NextGreen);
    viewer.send(Message::Window(WindowMessage::Reopen));
    assert!(!viewer.closed);
    assert_eq!(*viewer.scene(), before);
}

#[test]
fn every_change_is_undone_and_redone() {
    let changes: [fn(&mut Viewer); 14] = [
        |viewer| viewer.key("f"),
        |viewer| viewer.key("c"),
        |viewer| {
            for count in [1000, 5000] {
                viewer.look(LookMessage::Dots(count));
            }
        },
        |viewer| viewer.key("s"),
        |viewer| viewer.look(LookMessage::Ground(Ground::LIGHT)),
        |viewer| stroke(viewer, &[(5.0, 5.0), (30.0, 5.0), (60.0, 9.0)]),
        |viewer| viewer.key("0"),
        |viewer| viewer.edit_list(ListEdit::Add),
        |viewer| viewer.edit_list(ListEdit::Duplicate),
        |viewer| viewer.edit_list(ListEdit::Mute),
        |viewer| viewer.edit_list(ListEdit::Remove),
        |viewer| viewer.edit_list(ListEdit::AutomaticWeights(true)),
        |viewer| {
            for text in ["0", "0.", "0.4"] {
                viewer.type_in(1, 0, text);
            }
        },
        |viewer| viewer.open_text(".5 0 0 .5 0 0\n.5 0 0 .5 1 1"),
    ];
    let mut viewer = editor();
    let mut scenes = vec![viewer.scene().clone()];
    for change in changes {
        change(&mut viewer);
        viewer.send(Message::EndGroup);
        assert_ne!(scenes.last(), Some(viewer.scene()));
        scenes.push(viewer.scene().clone());
    }
    for scene in scenes.iter().rev().skip(1) {
        viewer.send(Message::Undo);
        assert_eq!(viewer.scene(), scene);
    }
    assert!(!viewer.history().can_undo());
    for scene in &scenes[1..] {
        viewer.send(Message::Redo);
        assert_eq!(viewer.scene(), scene);
    }
}

#[test]
fn history_is_bounded() {
    let mut viewer = viewer();
    for _ in 0..1000 {
        viewer.key("c");
    }
    for _ in 0..199 {
        viewer.send(Message::Undo);
    }
    assert!(viewer.history().can_undo());
    viewer.send(Message::Undo);
    assert!(!viewer.history().can_undo());
}

#[test]
fn each_style_keeps_its_own_counts() {
    let mut viewer = viewer();
    viewer.look(LookMessage::Dots(2000));
    viewer.look(LookMessage::Style(Style::Steps));
    for _ in 0..9 {
        viewer.send(Message::Step(-1));
    }
    assert_eq!(caption(viewer.scene()), "Fern 1 · 0 rounds");
    viewer.key("s");
    assert_eq!(caption(viewer.scene()), "Fern 1 · 2,000 points");

    // Grow borrows the smooth style, and the way back to the ferns leads to a fern.
    viewer.look(LookMessage::Iters(Some(0)));
    viewer.send(Message::Grow(GrowMessage::Start));
    viewer.send(Message::Grow(GrowMessage::Stop));
    assert_eq!(
        caption(viewer.scene()),
        "Fern 1 · 2,000 points after 0 steps"
    );
    viewer.key("f");
    assert_eq!(caption(viewer.scene()), "Fern 2 · 2,000 points");
}

/// The value of one of a tag's attributes.
fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let (_, rest) = tag.split_once(&format!(" {name}=\""))?;
    let (value, _) = rest.split_once('"')?;
    Some(value)
}

/// A value that a control could have, where the markup gives it none.
fn some_value(control: &str) -> &'static str {
    match control {
        "ink" => "jade",
        "palette" => "ember",
        "most-maps" => "2",
        "corners" => "3",
        "jump" => "0.5",
        "rule-cell" => "0 1",
        _ => "1",
    }
}

#[test]
fn every_control_in_the_markup_is_known() {
    let html = include_str!("../../../../www/fern.html");
    let browsers_own = [
        "choose",
        "open-text",
        "save",
        "print",
        "decline",
        "cancel",
        "copy",
        "to-corners",
        "to-handles",
        "cell",
    ];
    let mut known = 0;
    for tag in html.split('<') {
        let kinds = ["button", "input", "select"];
        if !kinds.iter().any(|kind| tag.starts_with(kind)) {
            continue;
        }
        let Some(name) = attribute(tag, "data-do").or(attribute(tag, "name")) else {
            continue;
        };
        let value = attribute(tag, "value").unwrap_or(some_value(name));
        if Message::of_control(name, value).is_some() {
            known += 1;
        } else {
            assert!(browsers_own.contains(&name), "{tag}");
        }
    }
    assert!(known > 50, "{known}");
}

#[test]
fn keys_of_other_alphabets_go_by_their_place_and_latin_ones_do_not() {
    let message = |key, code, command| keys::message_of(keys::latin_key(key, code), command, false);
    let is_next_green = |key, code| {
        matches!(
            message(key, code, false),
            Some(Message::Look(LookMessage::NextGreen))
        )
    };
    assert!(is_next_green("\u{441}", "KeyC"));
    assert!(matches!(message("ζ", "KeyZ", true), Some(Message::Undo)));
    assert!(matches!(
        message("ю", "Period", false),
        Some(Message::Step(1))
    ));
    // Dvorak, Turkish, and AltGr with E.
    assert!(is_next_green("c", "KeyI"));
    for (key, code) in [("j", "KeyC"), ("ç", "Period"), ("€", "KeyE")] {
        assert!(message(key, code, false).is_none(), "{key}");
    }
}
