//! How far Grow, the replay of the chaos game, has come.

use fern::Style;

/// Points a second at the start, and later as a share of those already there.
const FIRST_RATE: f64 = 3.0;
const RATE: f64 = 0.9;
/// By this many points no picture changes any more.
const LAST: f64 = 1e9;

/// The replay's clock.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Growth {
    paused: bool,
    /// The style to return to when it is stopped.
    back_to: Style,
    /// Tells one replay from the next.
    serial: u32,
    /// The points that should be showing, with the fraction of the next.
    due: f64,
}

impl Growth {
    pub(crate) fn new(back_to: Style) -> Self {
        Self {
            paused: false,
            back_to,
            serial: 0,
            due: 1.0,
        }
    }

    pub(crate) fn again(self) -> Self {
        Self {
            paused: false,
            serial: self.serial.wrapping_add(1),
            due: 1.0,
            ..self
        }
    }

    pub fn is_paused(self) -> bool {
        self.paused
    }

    pub(crate) fn toggle_pause(&mut self) {
        self.paused = !self.paused;
    }

    pub(crate) fn back_to(self) -> Style {
        self.back_to
    }

    pub(crate) fn serial(self) -> u32 {
        self.serial
    }

    /// How many points should be showing.
    pub(crate) fn count(self) -> u64 {
        self.due as u64
    }

    pub(crate) fn is_running(self) -> bool {
        !self.paused && self.due < LAST
    }

    /// Lets time pass. The points come steadily at first, and then exponentially.
    pub(crate) fn advance(&mut self, seconds: f64, shown: u64) {
        if !self.is_running() {
            return;
        }
        let rate = FIRST_RATE.max(RATE * self.due);
        let wanted = self.due + seconds * rate;
        // On a slow machine, the clock waits rather than run further ahead than twice the points that are shown.
        let allowed = 2.0 * shown as f64 + 2.0;
        self.due = wanted.min(allowed).clamp(self.due, LAST);
    }
}
