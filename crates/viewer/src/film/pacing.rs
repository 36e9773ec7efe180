//! How much work each frame of a film may have.
//!
//! This is a feedback loop. It times a few pictures, and lowers the *effort* if they came too slowly, or raises it if
//! there was time to spare.

/// Pictures should come at least this often, in seconds.
const INTERVAL: f64 = 1.0 / 24.0;
/// Their pace is judged over this many.
const TRIAL_PICTURES: u32 = 6;
/// The effort falls above this share of the interval, and rises below that one. The gap keeps it from see-sawing.
const TOO_SLOW: f64 = 1.1;
const TIME_TO_SPARE: f64 = 0.7;

const FIRST_EFFORT: u8 = 3;
const MOST_EFFORT: u8 = 6;
/// What a frame has at the least effort, and the factor for each step up.
const LEAST_SAMPLES: f64 = 100_000.0;
const SAMPLES_FACTOR: f64 = 1.6;
const LEAST_PIXELS: f64 = 300_000.0;
const PIXELS_FACTOR: f64 = 1.4;

/// A frame that is on screen only for a moment, and may be rough.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MovingFrame {
    time: f64,
    effort: u8,
}

impl MovingFrame {
    pub(crate) fn samples(self) -> u64 {
        (LEAST_SAMPLES * libm::pow(SAMPLES_FACTOR, self.effort.into())) as u64
    }

    pub(crate) fn pixels(self) -> f64 {
        LEAST_PIXELS * libm::pow(PIXELS_FACTOR, self.effort.into())
    }
}

#[derive(Debug)]
pub(super) struct Pacing {
    effort: u8,
    last_shown: Option<MovingFrame>,
    /// The pictures and seconds since the effort was last judged.
    pictures: u32,
    seconds: f64,
}

impl Pacing {
    pub fn new() -> Self {
        Self {
            effort: FIRST_EFFORT,
            last_shown: None,
            pictures: 0,
            seconds: 0.0,
        }
    }

    pub fn frame_at(&self, time: f64) -> MovingFrame {
        MovingFrame {
            time,
            effort: self.effort,
        }
    }

    /// Takes note that `seconds` have passed, and of the frame that is now `shown`.
    pub fn observe(&mut self, seconds: f64, shown: Option<MovingFrame>) {
        self.seconds += seconds;
        if shown != self.last_shown {
            self.last_shown = shown;
            self.pictures += 1;
        }
        if self.pictures == TRIAL_PICTURES {
            self.judge();
        }
    }

    fn judge(&mut self) {
        let share = self.seconds / f64::from(self.pictures) / INTERVAL;
        if share >= TOO_SLOW {
            self.effort = self.effort.saturating_sub(1);
        } else if share < TIME_TO_SPARE {
            self.effort = MOST_EFFORT.min(self.effort + 1);
        }
        self.pictures = 0;
        self.seconds = 0.0;
    }
}
