//! Spaces out changes of the address, of which Safari allows a page 100 in 30 seconds. Times are in milliseconds.

/// One change is earned in each interval, and `BURST` can be saved up. That makes at most 96 in 30 seconds.
const INTERVAL: f64 = 375.0;
const BURST: f64 = 16.0;

/// A token bucket.
#[derive(Debug)]
pub struct RateLimit {
    last: f64,
    /// When the bucket will be full again.
    full_at: f64,
}

impl Default for RateLimit {
    fn default() -> Self {
        Self {
            last: f64::NEG_INFINITY,
            full_at: f64::NEG_INFINITY,
        }
    }
}

impl RateLimit {
    /// When the next change may be made. Only an `urgent` one may follow the last by less than the interval.
    pub fn next_at(&self, urgent: bool) -> f64 {
        // The bucket holds one token when all but one are still to be earned.
        let has_token_at = self.full_at - (BURST - 1.0) * INTERVAL;
        let gap = if urgent { 0.0 } else { INTERVAL };
        has_token_at.max(self.last + gap)
    }

    /// Spends a token on a change that is made `now`.
    pub fn record(&mut self, now: f64) {
        self.last = now;
        self.full_at = self.full_at.max(now) + INTERVAL;
    }
}
