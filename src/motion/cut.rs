//! One system giving way to another at a stroke, where there is nothing in between them.

use super::movement::Movement;
use crate::{sample::View, scene::Scene};

#[derive(Debug)]
pub(super) struct Cut {
    pub to: Scene,
    pub and_back: bool,
}

impl Movement for Cut {
    /// Each system is shown for half of the time.
    fn maps(&self, time: f64) -> Option<Scene> {
        let is_shown = if self.and_back {
            (0.25..0.75).contains(&time)
        } else {
            time >= 0.5
        };
        is_shown.then(|| self.to.clone())
    }

    fn view(&self, _time: f64, _aspect: f64) -> Option<View> {
        None
    }
}
