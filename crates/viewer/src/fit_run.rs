//! A fit under way: which attempts of the present round have been handed out, and the best system so far.

use crate::{
    fit::{Attempt, Candidate, Mask, Search},
    scene::{Row, Scene},
};

#[derive(Debug)]
pub(crate) struct FitRun {
    /// Tells one run from the next.
    pub serial: u32,
    search: Search,
    /// The rows that are being refined. `None` for a fresh fit.
    pub(super) start: Option<Vec<Row>>,
    attempts: Vec<Attempt>,
    results: Vec<Option<Candidate>>,
    /// The places of the attempts that nobody has taken, the next last.
    waiting: Vec<usize>,
    best: Option<Scene>,
}

impl FitRun {
    pub(super) fn new(serial: u32, search: Search, start: Option<Vec<Row>>) -> Self {
        let (attempts, results, waiting) = Default::default();
        let mut run = Self {
            serial,
            search,
            start,
            attempts,
            results,
            waiting,
            best: None,
        };
        run.begin_round();
        run
    }

    /// The next attempt to make, with its place in the round.
    pub(crate) fn take_attempt(&mut self) -> Option<(usize, Attempt)> {
        self.waiting
            .pop()
            .map(|place| (place, self.attempts[place].clone()))
    }

    /// Hands out again all that has no result, since those who took it have failed.
    pub(crate) fn recall(&mut self) {
        self.waiting = (0..self.results.len())
            .rev()
            .filter(|&place| self.results[place].is_none())
            .collect();
    }

    pub(super) fn receive(&mut self, place: usize, result: Candidate, mask: &Mask) {
        self.results[place] = Some(result);
        if self.results.iter().any(Option::is_none) {
            return;
        }
        self.search
            .receive(&self.attempts, self.results.drain(..).flatten().collect());
        self.begin_round();
        let Some(maps) = mask.best_of(&self.search) else {
            return;
        };
        // Refined maps keep their colours, and muted ones stay as they are.
        let rows: Vec<Row> = match (&self.start, maps.into_iter()) {
            (None, maps) => maps.map(Row::new).collect(),
            (Some(rows), mut maps) => {
                let refined = |&row: &Row| Row {
                    map: if row.muted { None } else { maps.next() }.unwrap_or(row.map),
                    ..row
                };
                rows.iter().map(refined).collect()
            }
        };
        if self.best.as_ref().is_none_or(|best| best.rows() != rows) {
            self.best = Scene::from_rows(rows).ok();
        }
    }

    pub(crate) fn best(&self) -> Option<&Scene> {
        self.best.as_ref()
    }

    pub(crate) fn progress(&self) -> f64 {
        self.search.progress()
    }

    pub(super) fn is_over(&self) -> bool {
        self.attempts.is_empty()
    }

    fn begin_round(&mut self) {
        self.attempts = self.search.next_attempts();
        self.results = vec![None; self.attempts.len()];
        self.recall();
    }
}
