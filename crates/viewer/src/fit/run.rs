//! A fit under way: the attempts of its present round, and the best system so far.

use fern::{
    Map, Mask, Scene,
    internal::{Attempt, Candidate, MaskExt, Row, SceneExt, Search},
};

#[derive(Debug)]
pub struct FitRun {
    /// Tells one run from the next.
    pub serial: u32,
    search: Search,
    /// The rows that are being refined. `None` for a fresh fit.
    start: Option<Vec<Row>>,
    attempts: Vec<Attempt>,
    best: Option<Scene>,
}

impl FitRun {
    pub(crate) fn new(serial: u32, mut search: Search, start: Option<Vec<Row>>) -> Self {
        let attempts = search.next_attempts();
        Self {
            serial,
            search,
            start,
            attempts,
            best: None,
        }
    }

    /// Those of the present round. Anyone may make them, in any order.
    pub fn attempts(&self) -> &[Attempt] {
        &self.attempts
    }

    pub fn best(&self) -> Option<&Scene> {
        self.best.as_ref()
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.search.progress()
    }

    pub(crate) fn is_refining(&self) -> bool {
        self.start.is_some()
    }

    pub(crate) fn is_over(&self) -> bool {
        self.attempts.is_empty()
    }

    /// Takes the results of the present round, and begins the next.
    pub(crate) fn finish_round(&mut self, results: Vec<Candidate>, mask: &Mask) {
        self.search.receive(&self.attempts, results);
        self.attempts = self.search.next_attempts();
        let Some(maps) = mask.best_of(&self.search) else {
            return;
        };
        let rows = self.rows_with(maps);
        if self.best.as_ref().is_none_or(|best| best.rows() != rows) {
            self.best = Scene::from_rows(rows).ok();
        }
    }

    /// Refined maps keep their colours, and muted ones stay as they are.
    fn rows_with(&self, maps: Vec<Map>) -> Vec<Row> {
        let Some(start) = &self.start else {
            return maps.into_iter().map(Row::new).collect();
        };
        let mut rows = start.clone();
        for (row, map) in rows.iter_mut().filter(|row| !row.muted).zip(maps) {
            row.map = map;
        }
        rows
    }
}
