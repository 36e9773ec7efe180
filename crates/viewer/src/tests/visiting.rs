//! Back and Forward, with a stand-in for the browser's history.

use super::user::{User, stroke, viewer};
use crate::{
    message::Message,
    open::OpenMessage,
    panel::Tab,
    viewer::Viewer,
    visits::{Arrival, HistoryEntry, HistoryMove},
};

/// A tab of a browser.
struct Browser {
    viewer: Viewer,
    entries: Vec<HistoryEntry>,
    at: usize,
    is_phone: bool,
}

impl Browser {
    fn new(is_phone: bool) -> Self {
        Self {
            viewer: viewer(),
            entries: vec![HistoryEntry::default()],
            at: 0,
            is_phone,
        }
    }

    /// Back or Forward.
    fn go(&mut self, step: isize) {
        self.at = self.at.checked_add_signed(step).unwrap();
        let count = self.entries.len();
        self.send(Message::Arrive(Arrival {
            entry: Some(self.entries[self.at]),
            fragment: String::new(),
            is_phone: self.is_phone,
        }));
        assert_eq!(self.entries.len(), count);
    }

    fn name(&self) -> &str {
        &self.viewer.scene().name
    }
}

impl User for Browser {
    fn send(&mut self, message: Message) {
        self.viewer.send(message);
        let wanted = self.viewer.history_entry(self.is_phone);
        for step in self.entries[self.at].moves_to(wanted) {
            match step {
                HistoryMove::Replace(entry) => self.entries[self.at] = entry,
                HistoryMove::Push(entry) => {
                    self.at += 1;
                    self.entries.truncate(self.at);
                    self.entries.push(entry);
                }
                HistoryMove::Back => self.at -= 1,
            }
        }
        assert_eq!(self.entries[self.at], wanted);
    }
}

#[test]
fn back_and_forward_show_each_system_as_it_was_left() {
    let mut browser = Browser::new(false);
    browser.key("+");
    let fern = browser.viewer.scene().clone();
    browser.show_preset(5);
    browser.show_tab(Tab::Edit);
    browser.type_in(1, 0, "0.4");
    let design = browser.viewer.scene().clone();
    browser.key("f");
    assert_eq!(browser.entries.len(), 3);

    browser.go(-1);
    assert_eq!(*browser.viewer.scene(), design);
    assert!(browser.viewer.is_design());
    browser.go(-1);
    assert_eq!(*browser.viewer.scene(), fern);
    browser.go(1);
    assert_eq!(*browser.viewer.scene(), design);
    assert!(browser.viewer.panel.is_open());
    assert_eq!(browser.viewer.shelf.designs().len(), 1);
}

#[test]
fn clicks_pans_edits_and_what_is_refused_add_no_entry() {
    let mut browser = Browser::new(false);
    stroke(&mut browser.viewer, &[(5.0, 5.0)]);
    stroke(&mut browser.viewer, &[(5.0, 5.0), (60.0, 9.0)]);
    for key in ["f", "c", "s", "+", "e"] {
        browser.key(key);
    }
    browser.show_preset(0);
    browser.show_tab(Tab::Edit);
    browser.type_in(1, 0, "0.3");
    browser.send(Message::Undo);
    browser.open_text("no system");
    assert_eq!(browser.entries.len(), 1);
}

#[test]
fn a_run_of_arrow_keys_is_one_entry() {
    let entry = |number| format!("e{number} {{ .5 0 0 .5 0 0 .5\n.5 0 0 .5 1 {number} .5 }}\n");
    let mut browser = Browser::new(false);
    browser.open_text(&(1..=9).map(entry).collect::<String>());
    for _ in 0..6 {
        browser.send(Message::Open(OpenMessage::EntryBeside(1)));
    }
    assert_eq!(browser.name(), "e7");
    browser.go(-1);
    assert_eq!(browser.name(), "e1");
}

#[test]
fn going_back_to_a_design_does_not_undo_later_work_on_it() {
    let mut browser = Browser::new(false);
    browser.show_tab(Tab::Edit);
    browser.type_in(1, 0, "0.3");
    browser.show_preset(5);
    browser.control("designs", "0");
    browser.type_in(1, 0, "0.31");
    let work = browser.viewer.scene().clone();
    browser.go(-2);
    assert_eq!(*browser.viewer.scene(), work);
}

#[test]
fn on_a_phone_back_first_shuts_the_panel() {
    let mut browser = Browser::new(true);
    for _ in 0..9 {
        browser.key("e");
    }
    assert_eq!(browser.entries.len(), 2);
    browser.show_preset(5);

    browser.go(-1);
    assert!(!browser.viewer.panel.is_open());
    assert_eq!(browser.name(), "Sierpinski triangle");
    browser.go(-1);
    assert_eq!(browser.name(), "Fern 1");
    assert_eq!(browser.at, 0);
    browser.go(2);
    assert!(browser.viewer.panel.is_open());
    assert_eq!(browser.name(), "Sierpinski triangle");
}
