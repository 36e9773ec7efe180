//! Choosing a film. That only changes the scene's script, and the player then follows it.

use fern::{
    Ink, Preset, Scene,
    internal::{SceneExt, Script},
};

use super::{settle::settle, stage};
use crate::{
    film::{FilmChoice, FilmMessage, morph_into},
    gallery::Gallery,
    mode::Mode,
    viewer::Viewer,
};

pub(super) fn update(viewer: &mut Viewer, message: FilmMessage) {
    match message {
        FilmMessage::Seek(time) => stage::seek(&mut viewer.stage, time),
        FilmMessage::Choose(choice) => choose(viewer, choice),
    }
}

pub(super) fn choose(viewer: &mut Viewer, choice: FilmChoice) {
    let script = match script_for(viewer, choice) {
        Ok(script) => script,
        Err(reason) => {
            return viewer
                .stage
                .notices
                .error(format!("This film cannot be made: {reason}."));
        }
    };
    let has_film = script.is_some();
    viewer.stage.notices.clear_error();
    viewer
        .stage
        .document
        .change(None, |scene| scene.set_script(script));
    settle(viewer);

    let is_in_the_way = matches!(viewer.stage.mode, Mode::Grow(_) | Mode::Fit(_));
    if has_film && is_in_the_way {
        stage::change_mode(&mut viewer.stage, Mode::Still, "a film was chosen");
    }
}

/// The error says why the film that was chosen cannot be had.
fn script_for(viewer: &Viewer, choice: FilmChoice) -> Result<Option<Script>, String> {
    let mut present = viewer.scene().script().cloned();
    // A new morph goes there and back, unless the last one was told not to.
    let goes_back = !matches!(
        present,
        Some(Script::Morph {
            and_back: false,
            ..
        })
    );
    let morph_to = |index: Option<usize>| {
        let target = index.and_then(|index| morph_target(viewer, index));
        target
            .map(|target| morph_into(target, goes_back))
            .transpose()
    };
    Ok(match choice {
        FilmChoice::None => None,
        FilmChoice::Morph => {
            let name = if viewer.shows_fern() {
                "maple"
            } else {
                "fern2"
            };
            morph_to(
                Preset::all()
                    .iter()
                    .position(|preset| preset.name() == name),
            )?
        }
        FilmChoice::MorphTo(index) => morph_to(Some(index))?.or(present),
        FilmChoice::AndBack(wanted) => {
            if let Some(Script::Morph { and_back, .. }) = &mut present {
                *and_back = wanted;
            }
            present
        }
        FilmChoice::Dive => Some(Script::Dive),
        FilmChoice::Loop(map) => Some(Script::Loop(map)),
        FilmChoice::Sway => Some(Script::Sway),
        FilmChoice::Lesson(shape) => Some(Script::Lesson(shape)),
    })
}

/// The presets come first, and then the designs. A scene in structural colour morphs into a preset's own colours.
fn morph_target(viewer: &Viewer, index: usize) -> Option<Scene> {
    if let Some(design) = index.checked_sub(Preset::all().len()) {
        let stored = viewer.shelf.designs().get(design)?.content.as_ref().ok()?;
        stored.scene().ok()
    } else if viewer.scene().ink == Ink::Structure {
        Gallery::best_scene(index)
    } else {
        viewer.gallery.scene(index)
    }
}
