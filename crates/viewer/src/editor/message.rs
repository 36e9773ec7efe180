//! What the editor's controls ask for.

use kurbo::Vec2;

use super::{
    drag::MapHandle, game::GameEdit, grid::Grid, list::ListEdit, part::Part, rule::RuleEdit,
};
use crate::field;

#[derive(Clone, Debug, PartialEq)]
pub enum EditorMessage {
    ShowPart(Part),
    Select(usize),
    /// Turns the pages of the table.
    TurnPage(isize),
    List(ListEdit),
    Game(GameEdit),
    Rule(RuleEdit),
    /// The field of forbidden pairs and triples now holds this.
    TypeRuleList(String),
    Aid(AidChange),
    /// A field of the table now holds `text`.
    Type {
        map: usize,
        column: usize,
        text: String,
    },
    /// An arrow key on a handle. With `far` it goes ten times as far.
    Nudge {
        handle: MapHandle,
        direction: Vec2,
        far: bool,
    },
}

/// A new value for one of the editor's aids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AidChange {
    Polar(bool),
    UnitFrame(bool),
    Grid(Grid),
    Snaps(bool),
    Repeats(u32),
    TurnsRepeats(bool),
}

impl EditorMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "edit-part" => Self::ShowPart(field::choice(&Part::ALL, value)?),
            "select" => Self::Select(value.parse().ok()?),
            "map-page" => Self::TurnPage(value.parse().ok()?),
            "add" => Self::List(ListEdit::Add),
            "duplicate" => Self::List(ListEdit::Duplicate),
            "remove" => Self::List(ListEdit::Remove),
            "mute" => Self::List(ListEdit::Mute),
            "mirror" => Self::List(ListEdit::Mirror),
            "repeat" => Self::List(ListEdit::Repeat),
            "automatic" => Self::List(ListEdit::AutomaticWeights(field::is_checked(value))),
            "columns" => Self::Aid(AidChange::Polar(value == "polar")),
            "frame" => Self::Aid(AidChange::UnitFrame(field::is_checked(value))),
            "grid" => Self::Aid(AidChange::Grid(field::choice(&Grid::ALL, value)?)),
            "snap" => Self::Aid(AidChange::Snaps(field::is_checked(value))),
            "repeats" => Self::Aid(AidChange::Repeats(field::number_in(2..=64, value)?)),
            "turn-repeats" => Self::Aid(AidChange::TurnsRepeats(field::is_checked(value))),
            "rule-list" => Self::TypeRuleList(value.into()),
            _ => GameEdit::of_control(name, value)
                .map(Self::Game)
                .or_else(|| RuleEdit::of_control(name, value).map(Self::Rule))?,
        })
    }
}
