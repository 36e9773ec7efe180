//! The score, which says how well the attractor matches the photo's shape.

use fern::System;
use fern_browser::dom::{self, Fallible, Root};
use fern_viewer::Viewer;

/// A score takes a million points, so there are this many milliseconds between two.
const SCORE_GAP: f64 = 120.0;

/// What was last scored, and when.
#[derive(Default)]
pub(crate) struct Score {
    fitting_serial: u32,
    system: Option<System>,
    scored_at: f64,
}

impl Score {
    pub(crate) fn is_behind(&self, viewer: &Viewer) -> bool {
        let is_shown = viewer.underlay().is_some() && viewer.fitting.mask().is_some();
        is_shown && !self.is_current(viewer)
    }

    /// Brings the score up to date, if that is due.
    pub(crate) fn work(&mut self, root: &Root, viewer: &Viewer) -> Fallible {
        if let Some(mask) = viewer.fitting.mask()
            && self.is_behind(viewer)
            && dom::now() > self.scored_at + SCORE_GAP
        {
            let system = viewer.best_so_far().system();
            let text = format!("Score {:.3}", mask.score(system));
            root.find("score")?.set_text(&text);
            self.fitting_serial = viewer.fitting.serial;
            self.system = Some(system.clone());
            self.scored_at = dom::now();
        }
        Ok(())
    }

    fn is_current(&self, viewer: &Viewer) -> bool {
        self.fitting_serial == viewer.fitting.serial
            && self.system.as_ref() == Some(viewer.best_so_far().system())
    }
}
