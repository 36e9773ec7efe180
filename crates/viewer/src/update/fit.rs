//! A photo: its mask, a fit of it, and a collage by hand.

use std::mem;

use fern::{
    Framing, Map, Mask, MaskOptions, Scene,
    internal::{Candidate, MapExt, MaskExt, Row, SceneExt},
};
use kurbo::{Affine, Point};

use super::{settle::settle, steps};
use crate::{
    editor::Part,
    fit::{FitMessage, FitRun, Photo},
    mode::Mode,
    panel::{Panel, Tab},
    viewer::Viewer,
};

/// The work of a step grows with the square of the number of maps.
const MOST_REFINED: usize = 32;
/// Two opposite crops together leave at least a twentieth of the photo.
const MOST_CROPPED: f64 = 0.95;

pub(super) fn update(viewer: &mut Viewer, message: FitMessage) {
    // Whatever else is asked for, a run under way no longer suits.
    if !matches!(message, FitMessage::RoundFinished(_) | FitMessage::Stop) {
        end_run(viewer);
    }
    match message {
        FitMessage::RoundFinished(results) => finish_round(viewer, results),
        FitMessage::Stop => stop(viewer),
        FitMessage::OpenPhoto(photo) => open_photo(viewer, *photo),
        FitMessage::RemovePhoto => viewer.fitting.photo = None,
        FitMessage::Start => start_fit(viewer),
        FitMessage::Refine => start_refining(viewer),
        FitMessage::ByHand => start_collage(viewer),
        FitMessage::Threshold(threshold) => {
            adjust_mask(viewer, |options| options.threshold = threshold)
        }
        FitMessage::Invert(invert) => adjust_mask(viewer, |options| options.invert = invert),
        FitMessage::Crop(side, share) => adjust_mask(viewer, |options| {
            let opposite = options.crop[(side + 2) % 4];
            options.crop[side] = share.min(MOST_CROPPED - opposite).max(0.0);
        }),
        FitMessage::MostMaps(count) => viewer.fitting.options.most_maps = count,
    }
}

/// Ends any run, and takes the best that it has found.
fn stop(viewer: &mut Viewer) {
    if let Some(run) = end_run(viewer) {
        take_result(viewer, &run);
    }
}

/// Returns the run that was under way, if there was one.
pub(super) fn end_run(viewer: &mut Viewer) -> Option<Box<FitRun>> {
    viewer.fitting.serial += 1;
    match mem::take(&mut viewer.stage.mode) {
        Mode::Fit(run) => Some(run),
        other => {
            viewer.stage.mode = other;
            None
        }
    }
}

fn open_photo(viewer: &mut Viewer, photo: Photo) {
    viewer.closed = false;
    viewer.fitting.photo = Some(photo);
    viewer.fitting.options.seed = 0;
    viewer.stage.notices.clear();
    steps::set_panel(viewer, Panel::at(Tab::Fit));
    start_fit(viewer);
}

fn adjust_mask(viewer: &mut Viewer, change: impl FnOnce(&mut MaskOptions)) {
    if let Some(photo) = &mut viewer.fitting.photo {
        photo.adjust(change);
    }
}

fn start_fit(viewer: &mut Viewer) {
    let Some(mask) = viewer.fitting.mask() else {
        return;
    };
    let search = mask.search(&viewer.fitting.options);
    // Asking again tries again.
    viewer.fitting.options.seed += 1;

    viewer.stage.document.change(None, |scene| {
        scene.framing = Framing::Fit;
        scene.set_script(None);
    });
    settle(viewer);
    viewer.stage.mode = Mode::Fit(Box::new(FitRun::new(viewer.fitting.serial, search, None)));
}

fn start_refining(viewer: &mut Viewer) {
    let Some(mask) = viewer.fitting.mask() else {
        return;
    };
    if !viewer.scene().system().rule().is_empty() {
        let refusal = "A fit knows nothing of rules, so only maps without one can be refined.";
        return viewer.stage.notices.error(refusal);
    }
    let rows = viewer.scene().rows();
    let maps: Vec<Map> = rows
        .iter()
        .filter(|row| !row.muted)
        .map(|row| row.map)
        .collect();
    if !(2..=MOST_REFINED).contains(&maps.len()) {
        return viewer
            .stage
            .notices
            .info(format!("Refine takes from 2 to {MOST_REFINED} maps."));
    }
    let run = FitRun::new(
        viewer.fitting.serial,
        mask.refining(&maps),
        Some(rows.into()),
    );
    viewer.stage.mode = Mode::Fit(Box::new(run));
}

fn finish_round(viewer: &mut Viewer, results: Vec<Candidate>) {
    let (Mode::Fit(run), Some(mask)) = (&mut viewer.stage.mode, viewer.fitting.mask()) else {
        return;
    };
    run.finish_round(results, mask);
    if run.is_over() {
        stop(viewer);
    }
}

/// Three half-size copies of the shape, to move about.
fn start_collage(viewer: &mut Viewer) {
    let Some(mask) = viewer.fitting.mask() else {
        return;
    };
    let extent = mask.extent();
    let corners = [
        Point::new(extent.x0, extent.y0),
        Point::new(extent.x1, extent.y0),
        Point::new(extent.center().x, extent.y1),
    ];
    let rows =
        corners.map(|corner| Row::new(Map::from_affine(Affine::scale_about(0.5, corner), None)));
    if let Ok(scene) = Scene::from_rows(rows.into()) {
        begin_design(viewer, scene);
    }
}

fn take_result(viewer: &mut Viewer, run: &FitRun) {
    let (Some(best), Some(mask)) = (run.best(), viewer.fitting.mask()) else {
        return;
    };
    let score = mask.score(best.system());
    let verdict = if run.is_refining() {
        let score_before = mask.score(viewer.scene().system());
        take_refinement(viewer, best, score_before, score)
    } else {
        begin_design(viewer, best.clone());
        let advice = if score < Mask::FAIR_SCORE {
            "That is a poor fit. In Fit you can check that the green shape is right and try again, or improve it here by hand."
        } else {
            "It is in Mine."
        };
        format!(
            "{} maps, with a score of {score:.3} out of 1. {advice}",
            best.rows().len()
        )
    };
    viewer.stage.notices.info(verdict);
}

/// Takes the refined maps if they are better, and returns what to say.
fn take_refinement(viewer: &mut Viewer, refined: &Scene, score_before: f64, score: f64) -> String {
    if score > score_before
        && viewer
            .stage
            .document
            .set_maps(None, refined.rows().into())
            .is_ok()
    {
        viewer.editor.abandon();
        steps::end_group(viewer);
        format!("The score rose from {score_before:.3} to {score:.3}.")
    } else {
        "Small changes to these maps make the fit no better. Move or add one, and try again.".into()
    }
}

/// Opens maps in the editor, as a design with the photo's name.
fn begin_design(viewer: &mut Viewer, mut scene: Scene) {
    if let Some(photo) = &viewer.fitting.photo {
        scene.name.clone_from(&photo.name);
    }
    scene.colour_like_outlines();
    viewer.stage.document.set_system(scene);
    viewer.stage.document.keep();
    viewer.editor.begin(viewer.stage.scene());
    // A collage is made of outlines, even if its first copies happen to play a game of corners.
    viewer.editor.show_part(Part::Maps);
    steps::set_panel(viewer, Panel::at(Tab::Edit));
    settle(viewer);
}
