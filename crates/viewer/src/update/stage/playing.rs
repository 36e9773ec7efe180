//! The stage's mode: how it is entered, and how it follows the scene.

use std::mem;

use fern::Style;

use crate::{document::Change, film::Player, look::LookMessage, mode::Mode, stage::Stage};

/// Ends whatever is going on. A fit says so, since it may have run for a while.
pub(crate) fn change_mode(stage: &mut Stage, mode: Mode, reason: &str) {
    if let Mode::Fit(_) = mem::replace(&mut stage.mode, mode) {
        stage.notices.info(format!(
            "The fit has stopped, as {reason}. The photo is still in Fit."
        ));
    }
}

pub(crate) fn seek(stage: &mut Stage, time: f64) {
    if let Mode::Play(player) = &mut stage.mode {
        player.seek(time);
    }
}

pub(crate) fn step(stage: &mut Stage, steps: i32) {
    match &mut stage.mode {
        Mode::Play(player) => player.step(steps as isize),
        _ => super::look::change_look(stage, LookMessage::AddRounds(steps)),
    }
}

/// Follows any change of the scene since the last call, and returns how far that reached.
pub(crate) fn follow_change(stage: &mut Stage) -> Option<Change> {
    let change = stage.document.take_change()?;
    let has_new_maps = change == Change::Maps;
    stage.notices.clear_info();
    if has_new_maps {
        stage.guide.let_go();
    }
    match stage.mode {
        // Grow borrows the smooth style, and ends if another is chosen.
        Mode::Grow(_) if stage.scene().style != Style::Smooth => stage.mode = Mode::Still,
        Mode::Grow(growth) if has_new_maps => stage.mode = Mode::Grow(growth.again()),
        Mode::Fit(_) if has_new_maps => change_mode(stage, Mode::Still, "the maps changed"),
        _ => {}
    }
    Some(change)
}

/// Starts, changes or stops the player, as the scene's script asks. A film waits for Grow or a fit to end.
/// One that cannot be made says why, once.
pub(crate) fn follow_script(stage: &mut Stage) {
    let earlier = match mem::take(&mut stage.mode) {
        Mode::Still => None,
        Mode::Play(player) => Some(player),
        busy @ (Mode::Grow(_) | Mode::Fit(_)) => {
            stage.mode = busy;
            return;
        }
    };
    let scene = stage.document.scene();
    if stage.unplayable.as_ref() == Some(scene) {
        return;
    }
    stage.unplayable = None;
    match Player::follow(earlier, scene, !stage.prefers_stillness) {
        Ok(Some(player)) => stage.mode = Mode::Play(player),
        Ok(None) => {}
        Err(why) => {
            stage
                .notices
                .error(format!("This film cannot be made: {why}."));
            stage.unplayable = Some(scene.clone());
        }
    }
}
