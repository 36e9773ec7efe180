//! What the survey can find out about a zoomed view, and the count of its findings.

use std::fmt;

use fern::Style;

/// What was found out about one view.
#[derive(Debug, PartialEq)]
pub enum Verdict {
    /// The engine would not draw it, with this message.
    Refused(String),
    /// Nothing is lit near the centre, though that is a point of the attractor.
    Blank,
    /// It agrees with a plain chaos game.
    Right,
    /// It disagrees with a plain chaos game about this share of the points.
    Wrong { style: Style, share: f64 },
    /// It is not blank, but too few points of the plain chaos game fell in it to say more.
    Unjudged,
    /// It is too deep for a plain chaos game, and agrees with a second picture of the place. Both could be wrong.
    Steady,
    /// It is too deep for a plain chaos game, and a second picture has this share of the light elsewhere.
    Unsteady { share: f64 },
}

impl Verdict {
    /// Whether something was found to be amiss. That is not so of an unjudged view, though it may be wrong.
    pub fn is_fault(&self) -> bool {
        !matches!(self, Self::Right | Self::Unjudged | Self::Steady)
    }
}

/// How many views got each [`Verdict`].
#[derive(Default)]
pub struct VerdictCounts {
    pub refused: usize,
    pub blank: usize,
    pub right: usize,
    pub wrong: usize,
    pub unjudged: usize,
    pub steady: usize,
    pub unsteady: usize,
}

impl VerdictCounts {
    /// Counts one more view.
    pub fn add(&mut self, verdict: &Verdict) {
        match verdict {
            Verdict::Refused(_) => self.refused += 1,
            Verdict::Blank => self.blank += 1,
            Verdict::Right => self.right += 1,
            Verdict::Wrong { .. } => self.wrong += 1,
            Verdict::Unjudged => self.unjudged += 1,
            Verdict::Steady => self.steady += 1,
            Verdict::Unsteady { .. } => self.unsteady += 1,
        }
    }
}

impl fmt::Display for VerdictCounts {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self {
            refused,
            blank,
            right,
            wrong,
            unjudged,
            steady,
            unsteady,
        } = self;
        let judged = right + wrong;
        let deep = steady + unsteady;
        let all = refused + blank + judged + unjudged + deep;
        writeln!(out, "of {all} zoomed views:")?;
        writeln!(out, "{refused:>5} refused")?;
        writeln!(out, "{blank:>5} blank")?;
        writeln!(
            out,
            "{judged:>5} judged by a plain chaos game: {right} right, {wrong} wrong"
        )?;
        writeln!(out, "{unjudged:>5} unjudged: too few reference points")?;
        write!(
            out,
            "{deep:>5} too deep to be judged right or wrong: {steady} steady, {unsteady} unsteady"
        )
    }
}
