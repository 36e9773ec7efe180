//! The page's state, driven as a user would drive it.

mod drawing;
mod editing;
mod filming;
mod fitting;
mod guiding;
mod keeping;
mod navigating;
mod sharing;
mod snapping;

use kurbo::Point;

use super::{Action, FitEdit, Notice, Screen, Setting, Tab, Viewer, labels::caption, latin_key};
use crate::{Ground, Ink, Style};

fn viewer() -> Viewer {
    Viewer::new(Screen::new(400.0, 300.0, 1.0), 7).unwrap()
}

fn editor() -> Viewer {
    let mut viewer = viewer();
    viewer.screen = Screen::new(800.0, 800.0, 1.0);
    viewer.act(Action::Show(Tab::Edit));
    viewer
}

/// A press, moves through `path`, a release, and the click that the browser then reports.
fn stroke(viewer: &mut Viewer, path: &[(f64, f64)]) {
    viewer.press(1, path[0].into(), false, None);
    path.iter()
        .for_each(|&at| viewer.drag(1, Point::from(at), true));
    viewer.release(1);
    viewer.click();
}

fn message(viewer: &Viewer) -> &str {
    match viewer.notices.current() {
        Some(Notice::Info(text) | Notice::Error(text)) => text,
        _ => "",
    }
}

#[test]
fn a_click_swaps_the_ferns_and_keeps_the_look() {
    let mut viewer = viewer();
    viewer.act(Action::NextGreen);
    viewer.set(Setting::Style(Style::Smooth));
    for fern in [1, 0, 1] {
        stroke(&mut viewer, &[(100.0, 100.0), (103.0, 98.0)]);
        assert_eq!(
            (viewer.preset(), viewer.scene().ink, viewer.scene().style),
            (Some(fern), Ink::Green(1), Style::Smooth)
        );
    }
}

#[test]
fn a_click_never_costs_work() {
    let mut viewer = editor();
    stroke(&mut viewer, &[(5.0, 5.0)]);
    assert_eq!(viewer.preset(), Some(0));

    viewer.type_in(1, 0, "0.3");
    viewer.act(Action::Panel);
    let work = viewer.scene().clone();
    stroke(&mut viewer, &[(5.0, 5.0)]);
    assert_eq!(*viewer.scene(), work);

    viewer.act(Action::Swap);
    assert_eq!(viewer.preset(), Some(0));
    viewer.act(Action::Undo);
    assert_eq!(*viewer.scene(), work);
}

#[test]
fn escape_closes_one_thing_at_a_time_and_a_closed_viewer_only_reopens() {
    let mut viewer = editor();
    viewer.notices.error("something");
    viewer.type_in(0, 0, "x");
    viewer.act(Action::Help);
    let open = |v: &Viewer| {
        [
            v.help,
            v.editor.has_faulty_text(),
            v.panel.is_open(),
            v.notices.current().is_some(),
            !v.closed,
        ]
    };
    for closed in 1..=5 {
        viewer.act(Action::Escape);
        assert_eq!(open(&viewer), std::array::from_fn(|index| index >= closed));
    }
    let before = viewer.scene().clone();
    [Action::Swap, Action::NextGreen, Action::Reopen]
        .into_iter()
        .for_each(|action| viewer.act(action));
    assert!(!viewer.closed && *viewer.scene() == before);
}

#[test]
fn every_change_is_undone_and_redone() {
    let changes: [fn(&mut Viewer); 14] = [
        |viewer| viewer.act(Action::Swap),
        |viewer| viewer.act(Action::NextGreen),
        |viewer| {
            [1000, 5000]
                .into_iter()
                .for_each(|count| viewer.set(Setting::Dots(count)))
        },
        |viewer| viewer.act(Action::NextStyle),
        |viewer| viewer.set(Setting::Ground(Ground::LIGHT)),
        |viewer| stroke(viewer, &[(5.0, 5.0), (30.0, 5.0), (60.0, 9.0)]),
        |viewer| viewer.act(Action::Fit),
        |viewer| viewer.act(Action::EditList(crate::viewer::editor::ListEdit::Add)),
        |viewer| viewer.act(Action::EditList(crate::viewer::editor::ListEdit::Duplicate)),
        |viewer| viewer.act(Action::EditList(crate::viewer::editor::ListEdit::Mute)),
        |viewer| viewer.act(Action::EditList(crate::viewer::editor::ListEdit::Remove)),
        |viewer| viewer.set(Setting::AutomaticWeights(true)),
        |viewer| {
            ["0", "0.", "0.4"]
                .into_iter()
                .for_each(|text| viewer.type_in(1, 0, text))
        },
        |viewer| viewer.open_text(".5 0 0 .5 0 0\n.5 0 0 .5 1 1"),
    ];
    let mut viewer = editor();
    let mut scenes = vec![viewer.scene().clone()];
    for change in changes {
        change(&mut viewer);
        viewer.end_group();
        assert_ne!(scenes.last(), Some(viewer.scene()));
        scenes.push(viewer.scene().clone());
    }
    for scene in scenes.iter().rev().skip(1) {
        viewer.act(Action::Undo);
        assert_eq!(viewer.scene(), scene);
    }
    assert!(!viewer.history().can_undo());
    for scene in &scenes[1..] {
        viewer.act(Action::Redo);
        assert_eq!(viewer.scene(), scene);
    }
}

#[test]
fn history_is_bounded() {
    let mut viewer = viewer();
    (0..1000).for_each(|_| viewer.act(Action::NextGreen));
    (0..199).for_each(|_| viewer.act(Action::Undo));
    assert!(viewer.history().can_undo());
    viewer.act(Action::Undo);
    assert!(!viewer.history().can_undo());
}

#[test]
fn each_style_keeps_its_own_counts() {
    let mut viewer = viewer();
    viewer.set(Setting::Dots(2000));
    viewer.set(Setting::Style(Style::Steps));
    (0..9).for_each(|_| viewer.act(Action::Rounds(-1)));
    assert_eq!(caption(viewer.scene()), "Fern 1 · 0 rounds");
    viewer.act(Action::NextStyle);
    assert_eq!(caption(viewer.scene()), "Fern 1 · 2,000 points");

    // Grow borrows the smooth style, and the way back to the ferns leads to a fern.
    viewer.set(Setting::Iters(Some(0)));
    [Action::Grow, Action::StopGrowing]
        .into_iter()
        .for_each(|action| viewer.act(action));
    assert_eq!(
        caption(viewer.scene()),
        "Fern 1 · 2,000 points after 0 steps"
    );
    viewer.act(Action::Swap);
    assert_eq!(caption(viewer.scene()), "Fern 2 · 2,000 points");
}

#[test]
fn every_control_in_the_markup_is_known() {
    let html = include_str!("../../../www/fern.html");
    let attribute = |tag: &str, name: &str| {
        Some(
            tag.split_once(&format!(" {name}=\""))?
                .1
                .split('"')
                .next()?
                .to_owned(),
        )
    };
    let browsers_own = [
        "choose",
        "open-text",
        "save",
        "print",
        "decline",
        "cancel",
        "copy",
        "to-handles",
        "search",
        "design-search",
        "design-name",
        "cell",
    ];
    let mut known = 0;
    for tag in html.split('<').filter(|tag| {
        ["button", "input", "select"]
            .iter()
            .any(|kind| tag.starts_with(kind))
    }) {
        let Some(name) = attribute(tag, "data-do").or(attribute(tag, "name")) else {
            continue;
        };
        let value = attribute(tag, "value").unwrap_or(
            match name.as_str() {
                "ink" => "jade",
                "palette" => "ember",
                "most-maps" => "2",
                _ => "1",
            }
            .into(),
        );
        let is_known = Action::named(&name, &value).is_some()
            || Setting::named(&name, &value).is_some()
            || FitEdit::named(&name, &value).is_some();
        assert!(is_known || browsers_own.contains(&name.as_str()), "{tag}");
        known += usize::from(is_known);
    }
    assert!(known > 50);
}

#[test]
fn keys_of_other_alphabets_go_by_their_place_and_latin_ones_do_not() {
    let action = |key, code, command| Action::of_key(latin_key(key, code), command, false);
    assert_eq!(action("\u{441}", "KeyC", false), Some(Action::NextGreen));
    assert_eq!(action("ζ", "KeyZ", true), Some(Action::Undo));
    assert_eq!(action("ю", "Period", false), Some(Action::Rounds(1)));
    // Dvorak, Turkish, and AltGr with E.
    assert_eq!(action("c", "KeyI", false), Some(Action::NextGreen));
    for (key, code) in [("j", "KeyC"), ("ç", "Period"), ("€", "KeyE")] {
        assert_eq!(action(key, code, false), None);
    }
}
