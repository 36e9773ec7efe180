//! Changes of the style and the colours.

use fern::{Ink, Scene, Style, internal::SceneExt};

use crate::{
    document::{Document, Group},
    first_screen,
    look::{LookMessage, MAX_ITERS, set_ground, set_ink},
    stage::Stage,
};

pub(crate) fn change_look(stage: &mut Stage, message: LookMessage) {
    let document = &mut stage.document;
    // A slider sends many values, which are one step to undo.
    let slide = Some(Group::Setting);
    match message {
        LookMessage::NextGreen if has_own_colours(document) => {
            stage.notices.info(
                "This design has colours of its own. To make it green, choose a green in Look.",
            );
        }
        LookMessage::NextGreen => first_screen::next_green(document),
        LookMessage::NextStyle => document.set_style(next_style(document.scene().style)),
        LookMessage::Style(style) => document.set_style(style),
        LookMessage::Dots(count) => document.change(slide, |scene| scene.points = Some(count)),
        LookMessage::Iters(iters) => document.change(slide, |scene| scene.iters = iters),
        LookMessage::AddRounds(more) => document.change(None, |scene| add_rounds(scene, more)),
        LookMessage::Exposure(stops) => document.change(slide, |scene| scene.exposure = stops),
        LookMessage::Gamma(gamma) => document.change(slide, |scene| scene.gamma = gamma),
        LookMessage::Ink(ink) => document.change(None, |scene| set_ink(scene, ink)),
        LookMessage::Ground(ground) => document.change(None, |scene| set_ground(scene, ground)),
        LookMessage::Colour(edit) => edit.apply(document),
    }
}

/// Every change to a design is saved, so a stray right click must not paint over its colours.
fn has_own_colours(document: &Document) -> bool {
    document.design().is_some() && !matches!(document.scene().ink, Ink::Green(_))
}

fn next_style(style: Style) -> Style {
    match style {
        Style::Dots => Style::Smooth,
        Style::Smooth => Style::Steps,
        _ => Style::Dots,
    }
}

fn add_rounds(scene: &mut Scene, more: i32) {
    if scene.style == Style::Steps {
        scene.iters = Some(scene.rounds().saturating_add_signed(more).min(MAX_ITERS));
    }
}
