//! The shelf: opening, changing and loading designs, and offering the latest.

use fern::{Scene, internal::SceneJson};

use super::{settle::settle, steps};
use crate::{
    notice::Notice,
    panel::{Panel, Tab},
    search,
    shelf::{Content, ShelfMessage, StoreMessage},
    viewer::Viewer,
};

pub(super) fn update(viewer: &mut Viewer, message: ShelfMessage) {
    let shelf = &mut viewer.shelf;
    match message {
        ShelfMessage::Open(index) => open_design(viewer, index),
        ShelfMessage::OpenBeside(step) => {
            if let Some(index) = search::beside(&shelf.listed(), shelf.chosen(), step) {
                open_design(viewer, index);
            }
        }
        ShelfMessage::OpenLatest => {
            if let Some(index) = shelf.latest() {
                open_design(viewer, index);
            }
        }
        ShelfMessage::Keep => {
            viewer.stage.document.keep();
            settle(viewer);
            viewer
                .stage
                .notices
                .info("It is in Mine, where every change to it is saved.");
        }
        ShelfMessage::Edit(edit) => shelf.edit(edit, &mut viewer.stage.document),
        ShelfMessage::Rename(name) => shelf.rename(&name, &mut viewer.stage.document),
        ShelfMessage::Search(query) => shelf.search(&query),
    }
}

pub(super) fn hear_from_store(viewer: &mut Viewer, message: StoreMessage) {
    match message {
        StoreMessage::Loaded(records) => {
            viewer.shelf.load(records);
            viewer.shelf.rename_twins(&mut viewer.stage.document);
            viewer.shelf.recognise(&mut viewer.stage.document);
        }
        StoreMessage::Reconnected(records) => {
            viewer.shelf.write_back_missing(&records);
            hear_from_store(viewer, StoreMessage::Loaded(records));
        }
        StoreMessage::Found(home) => viewer.shelf.safety.home = home,
        StoreMessage::Promised(is_promised) => viewer.shelf.safety.is_promised = is_promised,
        StoreMessage::Saved => {
            viewer.shelf.journal.note_saved();
            viewer.shelf.safety.is_refused = false;
        }
        StoreMessage::Refused => {
            viewer.shelf.journal.note_refused();
            viewer.shelf.safety.is_refused = true;
            viewer.stage.notices.show(Some(Notice::Unsaved));
        }
        StoreMessage::OldWork { link, tell } => match Scene::from_link(&link) {
            Ok(scene) => viewer.shelf.adopt(SceneJson::of_scene(&scene)),
            Err(error) if tell => viewer
                .stage
                .notices
                .show(Some(Notice::Lost(error.to_string()))),
            Err(_) => {}
        },
        StoreMessage::OfferLatest { declined } => offer_latest(viewer, declined.as_deref()),
    }
}

/// Adds the designs of a shelf file, which `label` names.
pub(super) fn import(viewer: &mut Viewer, label: &str, designs: Vec<Content>) {
    let count = designs.len();
    let added = viewer.shelf.import(designs);
    steps::set_panel(viewer, Panel::at(Tab::Mine));
    viewer.stage.notices.info(format!(
        "{label}: {added} added to Mine, and {} there already.",
        count - added
    ));
}

pub(super) fn open_design(viewer: &mut Viewer, index: usize) {
    let Some(design) = viewer.shelf.choose(index) else {
        return;
    };
    let scene = match design.content {
        Ok(stored) => stored.scene().map_err(|error| error.to_string()),
        Err(unread) => Err(unread.why),
    };
    match scene {
        Ok(scene) => steps::show_scene(viewer, scene, Some(design.id)),
        Err(why) => viewer.stage.notices.error(format!(
            "This design cannot be opened: {why}. It is kept as it is."
        )),
    }
}

/// The offer gives way to any other notice, and to work that has already begun.
fn offer_latest(viewer: &mut Viewer, declined: Option<&str>) {
    let Some(index) = viewer.shelf.latest() else {
        return;
    };
    let design = &viewer.shelf.designs()[index];
    let is_declined = declined == Some(design.key.as_str());
    if !is_declined && viewer.stage.notices.current().is_none() && !viewer.is_design() {
        viewer
            .stage
            .notices
            .show(Some(Notice::Offer(design.name().into())));
    }
}
