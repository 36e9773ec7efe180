//! The present visit, and how the earlier ones ended.

use std::collections::VecDeque;

use crate::document::Step;

/// Browsers keep 50 to 100 entries for a tab, so an older visit cannot be gone back to.
const MOST_REMEMBERED: usize = 100;

/// The way in which a system is left for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Departure {
    /// The other was picked or opened.
    Choice,
    /// An arrow key has led to the next in a list. A run of these is one visit, as it may pass hundreds of systems.
    Browsing,
}

#[derive(Debug)]
struct EndedVisit {
    number: u32,
    last: Step,
}

#[derive(Debug, Default)]
pub(crate) struct Visits {
    present: u32,
    highest: u32,
    is_browsing: bool,
    /// Oldest first.
    ended: VecDeque<EndedVisit>,
}

impl Visits {
    /// The number of the present visit.
    pub(crate) fn present(&self) -> u32 {
        self.present
    }

    /// Another system has taken the place of `last`.
    pub(crate) fn depart(&mut self, departure: Departure, last: Step) {
        let is_browsing = departure == Departure::Browsing;
        let continues_run = is_browsing && self.is_browsing;
        if !continues_run {
            self.switch_to(None, last);
        }
        self.is_browsing = is_browsing;
    }

    /// Ends the present visit at `last`, and takes up the one with this `number`, or else a new one.
    /// Returns how that one had ended, if it is remembered.
    pub(crate) fn switch_to(&mut self, number: Option<u32>, last: Step) -> Option<Step> {
        if self.ended.len() == MOST_REMEMBERED {
            self.ended.pop_front();
        }
        self.ended.push_back(EndedVisit {
            number: self.present,
            last,
        });
        self.is_browsing = false;

        let Some(number) = number else {
            self.highest += 1;
            self.present = self.highest;
            return None;
        };
        self.present = number;
        let index = self.ended.iter().position(|visit| visit.number == number)?;
        self.ended.remove(index).map(|visit| visit.last)
    }
}
