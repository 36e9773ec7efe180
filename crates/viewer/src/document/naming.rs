//! How a scene's name follows the edits of its maps.

use fern::{Preset, Scene};

use crate::{gallery, labels};

const EDITED: &str = " (edited)";

/// The name of the system that a scene is, or was made from.
pub(super) fn origin(scene: &Scene) -> &str {
    // The shelf may have put a number after it.
    match scene.name.split_once(EDITED) {
        Some((origin, _)) => origin,
        None => &scene.name,
    }
}

/// The name for `after`, which is `before` with other maps.
pub(super) fn name_after_edit(before: &Scene, is_design: bool, after: &Scene) -> String {
    // A design may pass through a preset's maps, as a game of corners easily does, and is still the user's own.
    let is_named_as_preset = gallery::index_of(before)
        .is_some_and(|index| before.name.starts_with(Preset::all()[index].title()));
    let is_users_own = is_design && !before.name.ends_with(EDITED) && !is_named_as_preset;
    if is_users_own {
        return before.name.clone();
    }
    match gallery::index_of(after) {
        Some(index) => Preset::all()[index].title().into(),
        None => labels::name(origin(before)) + EDITED,
    }
}
