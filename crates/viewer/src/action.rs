//! What a button or a key can ask for.

use kurbo::Vec2;

use super::{
    colouring::ColourEdit, editor::ListEdit, panel::Tab, screening::FilmEdit, shelf::ShelfEdit,
};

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
    /// From an empty view to the nearest part of the fractal.
    ToNearest,
    Grow,
    Pause,
    StopGrowing,
    Colour(ColourEdit),
    Film(FilmEdit),
    /// Adds to the rounds of the steps style, or steps through a film.
    Rounds(i32),
    Preset(usize),
    Select(usize),
    EditList(ListEdit),
    /// Turns the pages of the editor's table.
    MapPage(isize),
    /// Opens an entry of a collection or a design, by its index or by its distance from the chosen one.
    Entry(usize),
    EntryBeside(isize),
    Design(usize),
    DesignBeside(isize),
    /// Makes what is showing a design.
    Keep,
    EditShelf(ShelfEdit),
    /// Mends all that the findings name, takes another reading of what was opened, or puts both away.
    Fix,
    Reading(usize),
    DismissAdvice,
    Restore,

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
            "zoom" => Self::Zoom(if value == "in" { 2.0 } else { 0.5 }),
            "to-nearest" => Self::ToNearest,
            "grow" => Self::Grow,
            "pause" => Self::Pause,
            "stop" => Self::StopGrowing,
            "rounds" => Self::Rounds(value.parse().ok()?),
            "preset" => Self::Preset(value.parse().ok()?),
            "select" => Self::Select(value.parse().ok()?),
            "add" => Self::EditList(ListEdit::Add),
            "duplicate" => Self::EditList(ListEdit::Duplicate),
            "remove" => Self::EditList(ListEdit::Remove),
            "mute" => Self::EditList(ListEdit::Mute),
            "mirror" => Self::EditList(ListEdit::Mirror),
            "repeat" => Self::EditList(ListEdit::Repeat),

            "map-page" => Self::MapPage(value.parse().ok()?),
            "entries" => Self::Entry(value.parse().ok()?),
            "designs" => Self::Design(value.parse().ok()?),
            "keep" => Self::Keep,
            "duplicate-design" => Self::EditShelf(ShelfEdit::Duplicate),
            "delete-design" => Self::EditShelf(ShelfEdit::Delete),
            "move-design" => Self::EditShelf(ShelfEdit::Move(value.parse().ok()?)),
            "undo-shelf" => Self::EditShelf(ShelfEdit::Undo),
            "fix" => Self::Fix,
            "reading" => Self::Reading(value.parse().ok()?),
            "dismiss-advice" => Self::DismissAdvice,
            "restore" => Self::Restore,

            "dismiss" => Self::Dismiss,
            "screen-size" => Self::ScreenSize,
            _ => {
                return ColourEdit::named(name, value)
                    .map(Self::Colour)
                    .or(FilmEdit::named(name, value).map(Self::Film));
            }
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

    /// Whether it concerns only the picture, and so means something without the page's panel.
    pub(crate) fn suits_element(self) -> bool {
        let moves_view = matches!(self, Self::Zoom(_) | Self::Pan(_) | Self::Fit);
        moves_view
            || matches!(
                self,
                Self::NextGreen | Self::NextStyle | Self::Pause | Self::Rounds(_) | Self::Film(_)
            )
    }

    /// Whether holding its key down should do it again and again.
    pub(crate) fn repeats(self) -> bool {
        matches!(
            self,
            Self::Zoom(_)
                | Self::Pan(_)
                | Self::Rounds(_)
                | Self::Undo
                | Self::Redo
                | Self::NextGreen
        )
    }
}

/// The key to act on, from what a key types and from the `code` of its place. A key that types another alphabet
/// stands for what a US keyboard has there. Latin layouts go by what is typed, wherever they put it.
pub(crate) fn latin_key<'a>(key: &'a str, code: &'a str) -> &'a str {
    let is_latin = |letter: char| matches!(letter, '\0'..='\u{2ff}' | '\u{1e00}'..='\u{1eff}');
    if !key.starts_with(|letter: char| letter.is_alphanumeric() && !is_latin(letter)) {
        return key;
    }
    match code {
        "Comma" => ",",
        "Period" => ".",
        "Minus" => "-",
        "Equal" => "=",
        _ => code
            .strip_prefix("Key")
            .or(code.strip_prefix("Digit"))
            .unwrap_or(key),
    }
}
