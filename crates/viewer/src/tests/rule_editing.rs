//! Editing a rule.

use super::{
    corners::game_with,
    user::{User, editor, notice},
};
use crate::{
    editor::{Occasion, Part, abandoned_maps, common_clauses},
    message::Message,
    viewer::Viewer,
};

fn rule(viewer: &Viewer) -> String {
    viewer.scene().system().rule().to_string()
}

fn list(viewer: &Viewer) -> String {
    viewer.editor.rule_list(viewer.scene()).text
}

#[test]
fn a_click_bars_the_same_corner_and_is_one_step_to_undo() {
    let mut viewer = game_with(&[("corners", "4"), ("clause", "not-same")]);
    let dimension = viewer.scene().system().dimension().value();
    assert!((dimension - 3f64.log2()).abs() < 1e-6, "{dimension}");
    assert!(viewer.advice.findings().is_empty());

    viewer.control("clause", "not-opposite-after-repeat");
    assert_eq!(rule(&viewer), "not-same,not-opposite-after-repeat");
    viewer.send(Message::Undo);
    assert_eq!(rule(&viewer), "not-same");
    viewer.control("clause", "not-same");
    assert_eq!(rule(&viewer), "none");
}

#[test]
fn every_button_shows_what_it_has_done() {
    let mut viewer = game_with(&[("corners", "6"), ("centre", "true")]);
    for occasion in [Occasion::Always, Occasion::AfterRepeat] {
        for clause in common_clauses(viewer.scene(), occasion) {
            viewer.control("clause", &clause.text);
            let mut pressed = common_clauses(viewer.scene(), occasion);
            pressed.retain(|other| other.is_on);
            assert_eq!(pressed.len(), 1, "{}", clause.text);
            assert_eq!(pressed[0].text, clause.text);
            assert_eq!(list(&viewer), "");
            viewer.control("clause", &clause.text);
            assert_eq!(rule(&viewer), "none");
        }
    }
}

#[test]
fn the_grid_and_the_list_follow_each_other() {
    let mut viewer = game_with(&[
        ("corners", "4"),
        ("clause", "not-same"),
        ("rule-cell", "0 2"),
    ]);
    assert_eq!(list(&viewer), "1-3");
    viewer.control("rule-list", "13, 2 4 1; 4-2=0.5,");
    assert_eq!(list(&viewer), "13, 2 4 1; 4-2=0.5,");
    viewer.send(Message::EndGroup);
    assert_eq!(list(&viewer), "1-3, 2-4-1, 4-2=0.5");
    assert_eq!(rule(&viewer), "not-same,not-1-3,not-2-4-1,4-2=0.5");

    viewer.control("rule-cell", "0 2");
    viewer.control("rule-cell", "0 0");
    assert_eq!(list(&viewer), "1-1=1, 2-4-1, 4-2=0.5");
    viewer.control("clause", "not-same");
    assert_eq!(list(&viewer), "2-4-1, 4-2=0.5");
    viewer.control("no-rule", "");
    assert_eq!(rule(&viewer), "none");
}

#[test]
fn a_rule_that_cannot_work_is_refused_in_plain_words() {
    let mut viewer = game_with(&[("clause", "not-neighbour")]);
    assert!(
        notice(&viewer).contains("separate parts"),
        "{}",
        notice(&viewer)
    );
    assert_eq!(rule(&viewer), "none");

    for cell in ["1 0", "1 1", "1 2"] {
        viewer.control("rule-cell", cell);
    }
    assert!(
        notice(&viewer).contains("no map to follow map 2"),
        "{}",
        notice(&viewer)
    );
    assert_eq!(rule(&viewer), "not-2-1,not-2-2");
}

#[test]
fn a_faulty_list_stays_to_be_mended_and_changes_nothing() {
    let mut viewer = game_with(&[("rule-list", "1-2")]);
    for (text, expected) in [
        ("1", "two or three"),
        ("1-2 2-3", "comma"),
        ("1-7", "map 7"),
        ("0-1", "from 1"),
        ("never", "\"never\""),
        ("11, 12, 13", "no map to follow map 1"),
    ] {
        viewer.control("rule-list", text);
        viewer.send(Message::EndGroup);
        let list = viewer.editor.rule_list(viewer.scene());
        assert_eq!(list.text, text);
        let problem = list.problem.unwrap();
        assert!(problem.contains(expected), "{problem}");
        assert_eq!(rule(&viewer), "not-1-2");
    }
}

#[test]
fn what_is_typed_on_the_way_to_a_clause_does_not_stick() {
    let mut viewer = game_with(&[("corners", "5"), ("clause", "not-opposite")]);
    let clause = "not-same-after-repeat";
    for end in 1..=clause.len() {
        viewer.control("rule-list", &clause[..end]);
    }
    viewer.send(Message::EndGroup);
    assert_eq!(rule(&viewer), "not-opposite,not-same-after-repeat");
    viewer.send(Message::Undo);
    assert_eq!(rule(&viewer), "not-opposite");
}

#[test]
fn a_list_of_any_text_makes_a_rule_or_says_why_not() {
    let mut viewer = game_with(&[("corners", "12")]);
    for text in [
        "10-11, 12 1 12",
        "99999999999999999999999-1",
        "1-2=nan",
        "1-2=-1",
        "1-2=1e-320",
        "ring=0, not-neighbour",
        "0 1 / 1",
        "1–3",
        "１-３",
        ",,;",
        "-",
    ] {
        viewer.control("rule-list", text);
        let list = viewer.editor.rule_list(viewer.scene());
        assert!(
            list.problem
                .is_none_or(|problem| problem.contains("expected")),
            "{text}"
        );
    }
}

#[test]
fn a_map_that_nothing_leads_to_is_named() {
    let viewer = game_with(&[("corners", "4"), ("rule-list", "14, 24, 34")]);
    assert_eq!(abandoned_maps(viewer.scene()), [3]);
}

#[test]
fn a_rule_stays_with_its_corners_when_the_game_changes() {
    let mut viewer = game_with(&[
        ("corners", "5"),
        ("clause", "not-opposite"),
        ("centre", "true"),
    ]);
    viewer.control("rule-list", "1-2, 5-6, 6-6");
    assert_eq!(rule(&viewer), "not-opposite,not-1-2,not-5-6,not-6-6,ring=5");
    viewer.control("corners", "4");
    assert_eq!(rule(&viewer), "not-opposite,not-1-2,not-5-5,ring=4");
    viewer.control("middles", "true");
    assert_eq!(rule(&viewer), "not-opposite,not-1-3,not-9-9,ring=8");
    viewer.control("centre", "false");
    assert_eq!(rule(&viewer), "not-opposite,not-1-3");
}

#[test]
fn a_system_with_a_rule_opens_at_its_rule() {
    let viewer = game_with(&[("corners", "5"), ("clause", "not-same")]);
    let mut other = editor();
    other.open_link(&viewer.scene().to_link());
    assert_eq!(other.editor.part(), Part::Rule);
    assert!(other.editor.game(other.scene()).is_some());
}
