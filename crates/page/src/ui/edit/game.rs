//! A game of corners: its settings in the panel, and its numbered corners over the picture.

use fern::Corners;
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{
    Viewer,
    editor::{Role, is_regular, roles, targets},
    labels::{brief, significant},
};

use super::{disc, handles};

/// A jump this near to one on offer is that one, but for rounding.
const SAME_JUMP: f64 = 1e-9;

/// `game` is `None` if the maps play no game.
pub(super) fn show_settings(root: &Root, game: Option<&Corners>) -> Fallible {
    root.find("no-game")?.show(game.is_none())?;
    root.find("game")?.show(game.is_some())?;
    let Some(game) = game else {
        return Ok(());
    };

    let count = game.corners().len().to_string();
    root.find("corners")?.set_value(&count);
    root.find("corners-value")?.set_text(&count);
    let regular = root.find("make-regular")?;
    regular.set("value", &count)?;
    regular.enable(!is_regular(game))?;
    root.find("middles")?.set_checked(game.has_middles())?;
    root.find("centre")?.set_checked(game.has_centre())?;

    show_number(root, "jump", game.jump())?;
    show_number(root, "turn", game.turn())?;
    show_offered_jump(root, "halfway", Some(0.5), game)?;
    let touching = game.touching_jump();
    show_offered_jump(root, "touching", touching, game)?;
    let label = match touching {
        Some(jump) => format!("Just touching: {}", significant(jump, 3)),
        None => "Just touching".into(),
    };
    root.find("touching")?.set_text(&label);
    Ok(())
}

/// A slider, and the field beside it.
fn show_number(root: &Root, id: &str, value: f64) -> Fallible {
    let text = brief(value);
    root.find(id)?.set_value(&text);
    root.find(&format!("{id}-number"))?
        .set_value_unless_focused(&text);
    Ok(())
}

/// A button that sets the jump, to its last digit.
fn show_offered_jump(root: &Root, id: &str, offer: Option<f64>, game: &Corners) -> Fallible {
    let button = root.find(id)?;
    let is_taken = offer.is_some_and(|jump| (jump - game.jump()).abs() < SAME_JUMP);
    button.set_aria("aria-pressed", is_taken)?;
    button.set("value", &offer.unwrap_or_default().to_string())?;
    button.enable(offer.is_some())
}

/// The polygon, and at each target its map's disc, by which it can be dragged.
pub(super) fn show_corners(root: &Root, viewer: &Viewer, game: &Corners) -> Fallible {
    let camera = viewer.camera();
    let mut places = targets(game);
    for place in &mut places {
        *place = camera.on_screen(*place);
    }
    let ring = places.len() - usize::from(game.has_centre());
    handles::show_polygon(&root.find("frame")?, &places[..ring])?;

    let discs = root.find("discs")?;
    discs.fill(&root.find("new-disc")?, places.len())?;
    for (map, role) in roles(game).into_iter().enumerate() {
        let action = match role {
            Role::Corner(_) => "Move corner",
            Role::Middle(_) => "Move middle",
            Role::Centre => "Move centre",
        };
        let button = discs.child(map)?;
        disc::show(&button, viewer, map, action)?;
        handles::place_handle(&button, viewer, places[map])?;
    }
    Ok(())
}
