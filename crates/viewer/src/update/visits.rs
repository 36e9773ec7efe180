//! Which messages begin a visit, and what Back and Forward do.

use super::{open, shelf, steps};
use crate::{
    document::Step,
    fit::{FitMessage, FitRun},
    gallery::GalleryMessage,
    message::Message,
    open::OpenMessage,
    shelf::ShelfMessage,
    start::StartMessage,
    surprise::SurpriseMessage,
    viewer::Viewer,
    visits::{Arrival, Departure},
};

/// How a message may lead to another system. Swapping the two ferns does not count, since every click does that.
pub(super) fn departure_of(viewer: &Viewer, message: &Message) -> Option<Departure> {
    let is_refining = viewer.stage.mode.fit_run().is_some_and(FitRun::is_refining);
    match message {
        Message::Gallery(GalleryMessage::Swap) if viewer.shows_fern() => None,
        Message::Fit(FitMessage::Stop | FitMessage::RoundFinished(_)) if is_refining => None,

        Message::Gallery(GalleryMessage::Show(_) | GalleryMessage::Swap)
        | Message::Open(OpenMessage::File { .. } | OpenMessage::Text(_) | OpenMessage::Entry(_))
        | Message::Surprise(SurpriseMessage::Surprise | SurpriseMessage::Choose(_))
        | Message::Shelf(ShelfMessage::Open(_) | ShelfMessage::OpenLatest)
        | Message::Start(StartMessage::Begin(_))
        | Message::Fit(FitMessage::ByHand | FitMessage::Stop | FitMessage::RoundFinished(_)) => {
            Some(Departure::Choice)
        }

        Message::Open(OpenMessage::EntryBeside(_))
        | Message::Shelf(ShelfMessage::OpenBeside(_)) => Some(Departure::Browsing),

        _ => None,
    }
}

/// Begins a visit, if what is showing now is indeed another system or design than `before`.
pub(super) fn follow_departure(viewer: &mut Viewer, departure: Departure, before: Step) {
    let has_other_maps = viewer.scene().system() != before.scene.system();
    if has_other_maps || viewer.stage.document.design() != before.design {
        viewer.visits.depart(departure, before);
    }
}

pub(super) fn arrive(viewer: &mut Viewer, arrival: Arrival) {
    viewer.closed = false;
    let visit = arrival.entry.map(|entry| entry.visit);
    if visit != Some(viewer.visits.present()) {
        let last = viewer.stage.document.present().clone();
        match viewer.visits.switch_to(visit, last) {
            Some(step) => resume(viewer, step),
            None => open::follow_link(viewer, &arrival.fragment),
        }
    }

    let has_panel = arrival.entry.is_some_and(|entry| entry.has_panel);
    if arrival.is_phone && has_panel != viewer.panel.is_open() {
        steps::set_panel(viewer, viewer.panel.toggled());
    }
}

/// A design comes back as it is on the shelf now, since it may have been worked on in a later visit.
fn resume(viewer: &mut Viewer, step: Step) {
    match step.design.and_then(|id| viewer.shelf.index_of(id)) {
        Some(index) => shelf::open_design(viewer, index),
        None => steps::show_scene(viewer, step.scene, None),
    }
}
