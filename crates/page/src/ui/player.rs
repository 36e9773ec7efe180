//! The player's bar under the picture.

use crate::{
    viewer::Viewer,
    web::dom::{Fallible, Root},
};

pub(in crate::web) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    root.find("player")?.show(viewer.player.is_some())?;
    let Some(player) = &viewer.player else {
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
