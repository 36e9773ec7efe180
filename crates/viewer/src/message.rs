//! Everything that can happen to the page's state.

use kurbo::Point;

use crate::{
    advice::AdviceMessage,
    editor::{EditorMessage, MapHandle},
    film::FilmMessage,
    fit::FitMessage,
    gallery::GalleryMessage,
    grow::GrowMessage,
    look::LookMessage,
    navigation::{Screen, ViewMessage},
    notice::Notice,
    open::OpenMessage,
    panel::WindowMessage,
    picture::Pace,
    save::SaveMessage,
    shelf::{ShelfMessage, StoreMessage},
    start::StartMessage,
    surprise::SurpriseMessage,
    visits::Arrival,
};

/// One input: a key, a button, a field, a pointer, a file, or news from the browser.
#[derive(Debug)]
pub enum Message {
    Advice(AdviceMessage),
    Arrive(Arrival),
    Editor(EditorMessage),
    Film(FilmMessage),
    Fit(FitMessage),
    Gallery(GalleryMessage),
    Grow(GrowMessage),
    Host(HostMessage),
    Look(LookMessage),
    Open(OpenMessage),
    Pointer(PointerMessage),
    Save(SaveMessage),
    Shelf(ShelfMessage),
    Start(StartMessage),
    Store(StoreMessage),
    Surprise(SurpriseMessage),
    View(ViewMessage),
    Window(WindowMessage),

    Undo,
    Redo,
    /// Ends a drag, a slide or a spell of typing, so that the next change is an undo step of its own.
    EndGroup,
    /// Pauses or resumes whatever is moving.
    Pause,
    /// Steps through a film if there is one, and otherwise adds to the rounds of the steps style.
    Step(i32),
}

/// A mouse, a finger or a pen on the picture. Each that is down has an `id`.
#[derive(Clone, Copy, Debug)]
pub enum PointerMessage {
    /// It goes down, perhaps on one of the editor's handles.
    Press {
        id: i32,
        at: Point,
        finger: bool,
        handle: Option<MapHandle>,
    },
    /// A `free` drag of a handle does not snap.
    Move {
        id: i32,
        to: Point,
        free: bool,
    },
    Release {
        id: i32,
    },
    /// The browser also reports a click at the end of a drag.
    Click,
    /// A finger that rests on the picture right clicks too.
    RightClick,
}

/// What the browser has to tell.
#[derive(Debug)]
pub enum HostMessage {
    /// The room that the picture has now.
    Resized(Screen),
    /// Whether the user has asked their system for less motion.
    PrefersStillness(bool),
    TimePassed {
        seconds: f64,
        shown: Pace,
    },
    /// Something has gone well or badly that only the browser knows of, such as a copy to the clipboard.
    Notify(Notice),
}

impl Message {
    /// What a control of `fern.html` asks for, by a button's `data-do` or a field's `name`, and its value.
    /// `None` if no feature knows the name, or the value is out of range or not yet whole.
    pub fn of_control(name: &str, value: &str) -> Option<Self> {
        match name {
            "undo" => return Some(Self::Undo),
            "redo" => return Some(Self::Redo),
            _ => {}
        }
        Self::of_stage_control(name, value)
            .or_else(|| AdviceMessage::of_control(name, value).map(Self::Advice))
            .or_else(|| EditorMessage::of_control(name, value).map(Self::Editor))
            .or_else(|| FitMessage::of_control(name, value).map(Self::Fit))
            .or_else(|| GalleryMessage::of_control(name, value).map(Self::Gallery))
            .or_else(|| GrowMessage::of_control(name).map(Self::Grow))
            .or_else(|| LookMessage::of_control(name, value).map(Self::Look))
            .or_else(|| OpenMessage::of_control(name, value).map(Self::Open))
            .or_else(|| SaveMessage::of_control(name, value).map(Self::Save))
            .or_else(|| ShelfMessage::of_control(name, value).map(Self::Shelf))
            .or_else(|| StartMessage::of_control(name, value).map(Self::Start))
            .or_else(|| SurpriseMessage::of_control(name, value).map(Self::Surprise))
            .or_else(|| WindowMessage::of_control(name, value).map(Self::Window))
    }

    /// The same, for the controls that `<fern-view>` has too.
    pub fn of_stage_control(name: &str, value: &str) -> Option<Self> {
        match name {
            "pause" => Some(Self::Pause),
            "step" => value.parse().ok().map(Self::Step),
            _ => ViewMessage::of_control(name, value)
                .map(Self::View)
                .or_else(|| FilmMessage::of_control(name, value).map(Self::Film)),
        }
    }

    /// A notice that goes at the next change.
    pub fn info(text: impl Into<String>) -> Self {
        Self::Host(HostMessage::Notify(Notice::Info(text.into())))
    }

    /// A notice that stays until it is dismissed.
    pub fn error(text: impl Into<String>) -> Self {
        Self::Host(HostMessage::Notify(Notice::Error(text.into())))
    }
}
