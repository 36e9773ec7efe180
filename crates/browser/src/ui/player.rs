//! The player's bar under the picture.

use fern_viewer::Stage;

use crate::dom::{Fallible, Root};

/// Shows the bar while there is a film or a lesson, and hides it otherwise.
pub fn show(root: &Root, stage: &Stage) -> Fallible {
    let player = stage.mode.player();
    root.find("player")?.show(player.is_some())?;
    let Some(player) = player else {
        return Ok(());
    };
    let action = if player.is_playing() { "Pause" } else { "Play" };
    root.find("play")?.set_text(action);

    // The slider runs from 0 to 1, but a screen reader says it in seconds.
    let length = player.seconds();
    let elapsed = player.time() * length;
    let slider = root.find("time")?;
    slider.set_value(&player.time().to_string());
    slider.set(
        "aria-valuetext",
        &format!("{elapsed:.0} of {length:.0} seconds"),
    )
}
