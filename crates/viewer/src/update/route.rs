//! The one way into the viewer.

use super::{
    advice, editor, film, fit, gallery, grow, open, pointer, settle::settle, shelf, stage, start,
    steps, surprise, visits, window,
};
use crate::{
    document::History,
    fit::FitMessage,
    gallery::GalleryMessage,
    message::{Message, PointerMessage},
    navigation::ViewMessage,
    open::OpenMessage,
    panel::WindowMessage,
    save::{ExportSettings, SaveMessage},
    shelf::{ShelfEdit, ShelfMessage},
    viewer::Viewer,
};

/// Lets a message change the viewer.
pub fn update(viewer: &mut Viewer, message: Message) {
    if is_ignored(viewer, &message) {
        return;
    }
    if let Some(departure) = visits::departure_of(viewer, &message) {
        let before = viewer.stage.document.present().clone();
        hand_over(viewer, message);
        visits::follow_departure(viewer, departure, before);
    } else {
        hand_over(viewer, message);
    }
}

/// Hands a message to its feature, and lets the other parts follow.
fn hand_over(viewer: &mut Viewer, message: Message) {
    match message {
        // These come with every frame, and change nothing that another part has to follow.
        Message::Host(message) => return stage::tell(&mut viewer.stage, message),

        Message::Advice(message) => advice::update(viewer, message),
        Message::Arrive(arrival) => visits::arrive(viewer, arrival),
        Message::Editor(message) => editor::update(viewer, message),
        Message::Film(message) => film::update(viewer, message),
        Message::Fit(message) => fit::update(viewer, message),
        Message::Gallery(message) => gallery::update(viewer, message),
        Message::Grow(message) => grow::update(viewer, message),
        Message::Look(message) => stage::change_look(&mut viewer.stage, message),
        Message::Open(message) => open::update(viewer, message),
        Message::Pointer(message) => pointer::update(viewer, message),
        Message::Save(message) => change_export(&mut viewer.export, message),
        Message::Shelf(message) => shelf::update(viewer, message),
        Message::Start(message) => start::update(viewer, message),
        Message::Store(message) => shelf::hear_from_store(viewer, message),
        Message::Surprise(message) => surprise::update(viewer, message),
        Message::View(message) => {
            stage::change_view(&mut viewer.stage, message);
            if message == ViewMessage::Fit {
                viewer.editor.refit(viewer.stage.scene());
            }
        }
        Message::Window(message) => window::update(viewer, message),

        Message::Undo if viewer.undoes_shelf() => {
            shelf::update(viewer, ShelfMessage::Edit(ShelfEdit::Undo))
        }
        Message::Undo => steps::rewind(viewer, History::undo),
        Message::Redo => steps::rewind(viewer, History::redo),
        Message::EndGroup => steps::end_group(viewer),
        Message::Pause => viewer.stage.mode.toggle_pause(),
        Message::Step(steps) => stage::step(&mut viewer.stage, steps),
    }
    settle(viewer);
}

/// Keys and buttons do nothing while the viewer is closed, the help lies over it, or a handle is being dragged.
/// A few do nothing in a lesson.
fn is_ignored(viewer: &Viewer, message: &Message) -> bool {
    match message {
        // A pointer that only hovers.
        Message::Pointer(PointerMessage::Move { .. }) => !viewer.stage.gesture.is_pressed(),

        // What is no command, or must never be lost.
        Message::Host(_)
        | Message::Arrive(_)
        | Message::Store(_)
        | Message::Pointer(_)
        | Message::EndGroup
        | Message::Fit(FitMessage::OpenPhoto(_) | FitMessage::RoundFinished(_))
        | Message::Open(OpenMessage::File { .. } | OpenMessage::Text(_))
        | Message::Window(WindowMessage::Reopen | WindowMessage::HelpClosed) => false,

        // The ways out of the help and out of a drag.
        Message::Window(
            WindowMessage::Escape | WindowMessage::Close | WindowMessage::ToggleHelp,
        ) => viewer.closed,

        // With the panel shut, these can only be a stray key, and they would end the lesson.
        Message::Gallery(GalleryMessage::Swap) | Message::Undo | Message::Redo
            if viewer.stage.mode.is_lesson() && !viewer.panel.is_open() =>
        {
            true
        }

        _ => viewer.closed || viewer.help || viewer.editor.is_dragging(),
    }
}

fn change_export(export: &mut ExportSettings, message: SaveMessage) {
    match message {
        SaveMessage::Width(width) => export.set_width(width),
        SaveMessage::Height(height) => export.set_height(height),
        SaveMessage::FollowScreen => export.follow_screen(),
        SaveMessage::TextFormat(format) => export.set_format(format),
        SaveMessage::FilmHeight(height) => export.film_height = height,
    }
}
