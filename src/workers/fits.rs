//! Fits as work. Each attempt of a round is a task, and takes one long turn.

use std::{cell::RefCell, rc::Rc};

use super::{
    runner::Service,
    scheduler::{Order, Scheduler},
};
use crate::fit::{Attempt, Candidate, Silhouette, Target};

impl Scheduler<RoundOrder> {
    /// Orders the attempts of one round.
    pub fn submit(&mut self, attempts: Vec<Attempt>) -> FitRound {
        let order = RoundOrder {
            results: vec![None; attempts.len()],
            attempts,
            handed_out: Vec::new(),
        };
        FitRound(self.place(order))
    }
}

/// A round of attempts under way. Dropping it cancels those that have not begun.
pub struct FitRound(Rc<RefCell<RoundOrder>>);

impl FitRound {
    /// The results, in the order of the attempts, once all of them are there.
    pub fn results(&self) -> Option<Vec<Candidate>> {
        self.0.borrow().results.iter().cloned().collect()
    }
}

/// The client's side of a round.
pub struct RoundOrder {
    attempts: Vec<Attempt>,
    results: Vec<Option<Candidate>>,
    /// The indices of the attempts that had no result at the last division.
    handed_out: Vec<usize>,
}

impl Order for RoundOrder {
    type Service = FitService;

    fn divide(&mut self, _workers: usize) -> Vec<Attempt> {
        self.handed_out = (0..self.attempts.len())
            .filter(|&index| self.results[index].is_none())
            .collect();
        self.handed_out
            .iter()
            .map(|&index| self.attempts[index].clone())
            .collect()
    }

    fn receive(&mut self, part: usize, result: Candidate) {
        self.results[self.handed_out[part]] = Some(result);
    }
}

/// A worker's side of one fit: it keeps the shape.
pub struct FitService(Target);

impl Service for FitService {
    type Setup = Silhouette;
    type Task = Attempt;
    type Running = Attempt;
    type News = Candidate;

    const PAUSES: bool = false;

    fn new(shape: &Silhouette) -> Self {
        Self(Target::new(shape))
    }

    fn begin(attempt: Attempt) -> Attempt {
        attempt
    }

    fn take_turn(&mut self, attempt: &mut Attempt) -> Candidate {
        attempt.run(&self.0)
    }

    fn is_last(_: &Candidate) -> bool {
        true
    }
}
