//! What a button or a key can ask for.

use kurbo::Vec2;

use super::{History, Notice, Run, Setting, Tab, Viewer};
use crate::scene::Framing;

/// One press of `+` magnifies by this.
const ZOOM_STEP: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    /// To the other fern, or back to the ferns.
    Swap,
    NextGreen,
    NextStyle,
    Close,
    Reopen,
    /// Closes whatever is uppermost, and the viewer last of all.
    Escape,
    Help,
    Panel,
    Show(Tab),
    Undo,
    Redo,
    Fit,
    Zoom(f64),
    Pan(Vec2),
    Grow,
    Pause,
    StopGrowing,
    /// Adds to the rounds of the steps style.
    Rounds(i32),
    Preset(usize),
    Select(usize),
    AddMap,
    DuplicateMap,
    RemoveMap,
    MuteMap,
    /// Turns the pages of the editor's table, or of a collection's list.
    MapPage(isize),
    EntryPage(isize),
    /// To the next or the previous entry of a collection.
    Entry(isize),
    Restore,
    Discard,
    Dismiss,
    ScreenSize,
}

impl Action {
    /// The action of a button, from its `data-do` and its `value`.
    pub(crate) fn named(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "swap" => Self::Swap,
            "green" => Self::NextGreen,
            "close" => Self::Close,
            "reopen" => Self::Reopen,
            "help" => Self::Help,
            "panel" => Self::Panel,
            "tab" => Self::Show(Tab::ALL.iter().find(|(_, name)| *name == value)?.0),
            "undo" => Self::Undo,
            "redo" => Self::Redo,
            "fit" => Self::Fit,
            "grow" => Self::Grow,
            "pause" => Self::Pause,
            "stop" => Self::StopGrowing,
            "rounds" => Self::Rounds(value.parse().ok()?),
            "preset" => Self::Preset(value.parse().ok()?),
            "select" => Self::Select(value.parse().ok()?),
            "add" => Self::AddMap,
            "duplicate" => Self::DuplicateMap,
            "remove" => Self::RemoveMap,
            "mute" => Self::MuteMap,
            "map-page" => Self::MapPage(value.parse().ok()?),
            "entry-page" => Self::EntryPage(value.parse().ok()?),
            "restore" => Self::Restore,
            "discard" => Self::Discard,
            "dismiss" => Self::Dismiss,
            "screen-size" => Self::ScreenSize,
            _ => return None,
        })
    }

    /// The action of a key, as the browser names it. `command` is Ctrl or Cmd.
    pub(crate) fn of_key(key: &str, command: bool, shift: bool) -> Option<Self> {
        Some(match (key.to_ascii_lowercase().as_str(), command) {
            ("z", true) if shift => Self::Redo,
            ("z", true) => Self::Undo,
            ("y", true) => Self::Redo,
            (_, true) => return None,
            ("c", _) => Self::NextGreen,
            ("s", _) => Self::NextStyle,
            ("f", _) => Self::Swap,
            ("g", _) => Self::Grow,
            ("p", _) => Self::Pause,
            ("e", _) => Self::Panel,
            ("q", _) => Self::Close,
            ("?", _) => Self::Help,
            ("escape", _) => Self::Escape,
            ("0", _) => Self::Fit,
            ("+" | "=", _) => Self::Zoom(ZOOM_STEP),
            ("-" | "_", _) => Self::Zoom(1.0 / ZOOM_STEP),
            (",", _) => Self::Rounds(-1),
            (".", _) => Self::Rounds(1),
            ("arrowleft", _) => Self::Pan(Vec2::new(-1.0, 0.0)),
            ("arrowright", _) => Self::Pan(Vec2::new(1.0, 0.0)),
            ("arrowup", _) => Self::Pan(Vec2::new(0.0, -1.0)),
            ("arrowdown", _) => Self::Pan(Vec2::new(0.0, 1.0)),
            _ => return None,
        })
    }

    /// Whether holding its key down should do it again and again.
    pub(crate) fn repeats(self) -> bool {
        matches!(self, Self::Zoom(_) | Self::Pan(_) | Self::Rounds(_) | Self::Undo | Self::Redo | Self::NextGreen)
    }
}

impl Viewer {
    pub(crate) fn act(&mut self, action: Action) {
        match action {
            Action::Reopen => self.closed = false,
            _ if self.closed => {}
            Action::Escape => self.escape(),
            Action::Close => self.close(),
            Action::Help => self.help = !self.help,
            _ if self.help || self.editor.is_dragging() => {}

            Action::Swap => self.show_preset(usize::from(self.preset() == Some(0))),
            Action::Preset(index) => self.show_preset(index),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Panel => self.arrange(!self.panel, self.tab),
            Action::Show(tab) => self.arrange(true, tab),

            Action::Fit => {
                self.change(None, |scene| scene.framing = Framing::Fit);
                self.editor.refit(&self.scene);
            }
            Action::Zoom(factor) => self.zoom(self.camera().middle(), factor),
            Action::Pan(direction) => self.pan(direction),

            Action::NextGreen => self.next_green(),
            Action::NextStyle => self.next_style(),
            Action::Rounds(more) => self.add_rounds(more),
            Action::Grow => self.grow(),
            Action::Pause => self.growth.iter_mut().for_each(|growth| growth.paused = !growth.paused),
            Action::StopGrowing => {
                self.growth.take().into_iter().for_each(|growth| self.set(Setting::Style(growth.back_to)))
            }

            Action::Select(map) => self.editor.selected = map.min(self.scene.rows().len() - 1),
            Action::AddMap => self.add_map(),
            Action::DuplicateMap => self.duplicate_map(),
            Action::RemoveMap => self.remove_map(),
            Action::MuteMap => self.mute_map(),
            Action::MapPage(pages) => self.editor.turn_page(pages, self.scene.rows().len()),
            Action::Entry(step) => self.step_entry(step),
            Action::EntryPage(pages) => self.library.iter_mut().for_each(|library| library.turn_page(pages)),

            Action::Restore => self.restore(),
            Action::Discard => self.discard(),
            Action::Dismiss => self.notice = None,
            Action::ScreenSize => self.print_sides = [None; 2],
        }
    }

    fn arrange(&mut self, panel: bool, tab: Tab) {
        if !self.shows(Tab::Edit) {
            self.editor.refit(&self.scene);
        }
        self.editor.abandon();
        self.notice.take_if(|notice| matches!(notice, Notice::News(_)));
        (self.panel, self.tab) = (panel, tab);
    }

    fn escape(&mut self) {
        if self.help {
            self.help = false;
        } else if self.editor.is_dragging() {
            self.cancel_drag();
            self.gesture.release_all();
        } else if self.editor.has_faulty_text() {
            self.travel(|history, scene| history.cancel(Run::Typing, scene));
        } else if self.panel {
            self.arrange(false, self.tab);
        } else if self.notice.take().is_none() {
            self.close();
        }
    }

    fn close(&mut self) {
        self.editor.end_drag();
        self.gesture.release_all();
        (self.closed, self.help) = (true, false);
    }
}
