//! The flags that describe a game of corners.

use anyhow::{Context, Result};
use clap::Args;
use fern::Corners;

/// The other ways to name a system. These flags mean nothing beside them.
const OTHER_SOURCES: [&str; 4] = ["file", "input", "preset", "maps"];

#[derive(Args)]
pub struct CornerFlags {
    /// The chaos game on a regular polygon with 3 to 12 corners: fitted, smooth and 1000 pixels a side
    #[arg(long, value_name = "N", value_parser = polygon, allow_negative_numbers = true)]
    corners: Option<Corners>,
    /// With --corners: the share of the way to the corner, or touch for the jump at which the copies just touch
    /// [default: 0.5]
    #[arg(long, value_name = "SHARE", value_parser = jump, allow_negative_numbers = true, conflicts_with_all = OTHER_SOURCES)]
    jump: Option<Jump>,
    /// With --corners: after each jump, go this far anticlockwise round the corner [default: 0]
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, conflicts_with_all = OTHER_SOURCES)]
    turn: Option<f64>,
    /// With --corners: jump to the middles of the sides too
    #[arg(long, conflicts_with_all = OTHER_SOURCES)]
    middles: bool,
    /// With --corners: jump to the centre too
    #[arg(long, alias = "center", conflicts_with_all = OTHER_SOURCES)]
    centre: bool,
}

#[derive(Clone, Copy)]
enum Jump {
    Share(f64),
    Touch,
}

impl CornerFlags {
    /// Whether the system is a game of corners.
    pub fn are_given(&self) -> bool {
        self.corners.is_some()
    }

    /// The game that the flags describe, if `--corners` is among them.
    pub fn game(&self) -> Result<Option<Corners>> {
        let Some(polygon) = self.corners.clone() else {
            return Ok(None);
        };
        let game = polygon.with_middles(self.middles).with_centre(self.centre);
        let game = game.with_turn(self.turn.unwrap_or(0.0)).context("--turn")?;
        let jump = match self.jump {
            None => game.jump(),
            Some(Jump::Share(share)) => share,
            Some(Jump::Touch) => game
                .touching_jump()
                .context("--jump touch is only for a game without --turn; give a number")?,
        };
        Ok(Some(game.with_jump(jump).context("--jump")?))
    }
}

fn polygon(text: &str) -> Result<Corners> {
    let polygon = text
        .parse()
        .ok()
        .and_then(|count| Corners::regular(count).ok());
    polygon.with_context(|| {
        format!(
            "expected a whole number from {} to {}",
            Corners::FEWEST,
            Corners::MOST
        )
    })
}

fn jump(text: &str) -> Result<Jump> {
    if text == "touch" {
        return Ok(Jump::Touch);
    }
    let share = text.parse().ok().map(Jump::Share);
    share.context("expected a number above 0 and below 1, or touch")
}
