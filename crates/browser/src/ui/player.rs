//! The player's bar under the picture.

use fern_viewer::Stage;

use crate::dom::{Fallible, Root};

pub fn show(root: &Root, stage: &Stage) -> Fallible {
    root.find("player")?.show(stage.mode.player().is_some())?;
    let Some(player) = stage.mode.player() else {
        return Ok(());
    };
    root.find("play")?
        .text(if player.is_playing() { "Pause" } else { "Play" });
    let told = format!(
        "{:.0} of {:.0} seconds",
        player.time() * player.seconds(),
        player.seconds()
    );
    root.find("time")?
        .set_value(&player.time().to_string())
        .set("aria-valuetext", &told)
        .map(drop)
}
