//! A bar on stderr that shows how far a long piece of work has come.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner than this shows no bar, which would only flicker.
const DELAY: Duration = Duration::from_millis(300);
/// The bar counts in whole steps, and is full at this many.
const STEPS: u64 = 1000;
const TEMPLATE: &str = "{msg} {wide_bar} {percent:>3}%, {eta} left";

/// The bar appears only if the work takes long and stderr is a terminal. It is erased when this is dropped.
pub struct Progress {
    bar: ProgressBar,
    /// What is being done, such as "drawing".
    activity: &'static str,
    start: Instant,
}

impl Progress {
    pub fn new(activity: &'static str) -> Self {
        let style = ProgressStyle::with_template(TEMPLATE).expect("the template is well formed");
        Self {
            bar: ProgressBar::new(STEPS).with_style(style),
            activity,
            start: Instant::now(),
        }
    }

    /// Reports the share of the work that is done, from 0 to 1.
    pub fn show(&self, done: f64) {
        if self.start.elapsed() <= DELAY {
            return;
        }
        // Giving the bar its message draws it, so that waits until now.
        if self.bar.message().is_empty() {
            self.bar.set_message(self.activity);
            self.bar.reset();
        }
        // Threads may report out of order, but the bar should not go back.
        let position = (done * STEPS as f64) as u64;
        self.bar.set_position(position.max(self.bar.position()));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
