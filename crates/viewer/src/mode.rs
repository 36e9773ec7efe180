//! What is going on in the picture.

use crate::{film::Player, fit::FitRun, grow::Growth, picture::Pace};

/// Grow, a film, the lesson and a fit each take the picture over, so there is only ever one of them.
#[derive(Debug, Default)]
pub enum Mode {
    /// The picture is the scene itself.
    #[default]
    Still,
    /// The chaos game is replayed, point by point.
    Grow(Growth),
    /// The scene's film or its lesson is playing, or paused.
    Play(Box<Player>),
    /// A photo is being fitted, and the picture is the best system so far.
    Fit(Box<FitRun>),
}

impl Mode {
    pub fn growth(&self) -> Option<Growth> {
        match self {
            Self::Grow(growth) => Some(*growth),
            _ => None,
        }
    }

    pub fn player(&self) -> Option<&Player> {
        match self {
            Self::Play(player) => Some(player),
            _ => None,
        }
    }

    pub fn fit_run(&self) -> Option<&FitRun> {
        match self {
            Self::Fit(run) => Some(run),
            _ => None,
        }
    }

    pub fn is_lesson(&self) -> bool {
        self.player().is_some_and(|player| player.film().is_none())
    }

    /// Whether time moves the picture.
    pub fn is_moving(&self) -> bool {
        match self {
            Self::Grow(growth) => growth.is_running(),
            Self::Play(player) => player.is_playing(),
            Self::Still | Self::Fit(_) => false,
        }
    }

    pub(crate) fn toggle_pause(&mut self) {
        match self {
            Self::Grow(growth) => growth.toggle_pause(),
            Self::Play(player) => player.toggle(),
            Self::Still | Self::Fit(_) => {}
        }
    }

    /// Lets time pass. Grow and films keep pace with the picture that is `shown`.
    pub(crate) fn pass_time(&mut self, seconds: f64, shown: Pace) {
        match self {
            Self::Grow(growth) => growth.advance(seconds, shown.dots),
            Self::Play(player) => player.advance(seconds, shown.frame),
            Self::Still | Self::Fit(_) => {}
        }
    }
}
