//! A fit's plan: rounds of attempts, each made from the results of those before.
//!
//! The attempts of one round are independent, so the result does not depend on who makes them, or in what order. The
//! numbers of rounds, attempts and moves are tuned: they share out the time between finding systems and improving them.

use std::{collections::VecDeque, iter::repeat_n};

use rand::{Rng, SeedableRng};

use super::{
    attempt::{Attempt, Tactic},
    candidate::{Candidate, MOST_EXACT_MAPS},
    dice::Random,
    pool::CandidatePool,
};

/// The numbers of maps in the new collages of one round of exploring.
const MAP_COUNTS: [usize; 8] = [2, 3, 4, 5, 6, 4, 7, 12];
/// The most that a map may stretch, which new collages take in turn. Leaves do best with small copies, and ferns need a
/// large one. A collage of many maps gets only the lower limits.
const STRETCH_LIMITS: [f64; 5] = [0.9, 0.56, 0.74, 0.64, 0.95];
const LOW_STRETCH_LIMITS: [f64; 3] = [0.56, 0.74, 0.64];

/// With a score above this, the shape is taken to be an attractor that has been found.
const EXACT_SCORE: f64 = 0.97;
/// Even then there are this many rounds of exploring, which may find it with fewer maps.
const LEAST_EXPLORING: usize = 3;
/// All that is then left to do.
const EXACT_ENDING: [SearchRound; 5] = [
    SearchRound::Polish,
    SearchRound::Explore,
    SearchRound::Polish,
    SearchRound::Prune,
    SearchRound::Polish,
];

#[derive(Clone, Copy, Debug)]
enum SearchRound {
    /// Two quick collages, so that there is soon something to show.
    Glance,
    /// New collages of many sizes, and variations on the best small ones.
    Explore,
    /// The best candidate is drawn to the shape from several distances.
    Attract,
    /// The best few candidates are each developed in several ways.
    Develop { best: usize },
    /// The best is tried without its rarest map, which may only mend a few cells.
    Prune,
    /// The best two are polished.
    Polish,
}

/// A fit under way. Ask it for attempts and give it their results, until it has no more.
#[derive(Debug)]
pub struct Search {
    most_maps: usize,
    rounds_left: VecDeque<SearchRound>,
    rounds_planned: usize,
    rounds_explored: usize,
    pool: CandidatePool,
    /// Gives each attempt its seed.
    random: Random,
}

impl Search {
    /// A search from nothing. `effort` multiplies the rounds of exploring and developing.
    pub(super) fn new(most_maps: usize, effort: usize, seed: u64, is_solid: bool) -> Self {
        // Almost any collage covers a solid shape, so there the work goes into improving a few.
        let exploring = if is_solid { 3 } else { 8 };
        let finishing = if is_solid { 8 } else { 4 };

        let mut rounds = vec![SearchRound::Glance];
        rounds.extend(repeat_n(SearchRound::Explore, exploring * effort));
        rounds.push(SearchRound::Polish);
        rounds.extend(repeat_n(SearchRound::Develop { best: 8 }, 2 * effort));
        rounds.extend(repeat_n(SearchRound::Develop { best: 4 }, 3 * effort));
        rounds.extend(repeat_n(
            SearchRound::Develop { best: 2 },
            finishing * effort,
        ));
        rounds.push(SearchRound::Polish);
        Self::with_plan(rounds, most_maps, CandidatePool::default(), seed)
    }

    /// A search that improves given maps, and keeps their number and order.
    pub(super) fn refining(start: Candidate) -> Self {
        let rounds = vec![
            SearchRound::Attract,
            SearchRound::Attract,
            SearchRound::Polish,
            SearchRound::Polish,
        ];
        Self::with_plan(rounds, start.map_count(), CandidatePool::with(start), 0)
    }

    fn with_plan(
        rounds: Vec<SearchRound>,
        most_maps: usize,
        pool: CandidatePool,
        seed: u64,
    ) -> Self {
        Self {
            most_maps,
            rounds_planned: rounds.len(),
            rounds_left: rounds.into(),
            rounds_explored: 0,
            pool,
            random: Random::seed_from_u64(seed),
        }
    }

    /// The attempts of the next round. There are none once the search is over.
    pub fn next_attempts(&mut self) -> Vec<Attempt> {
        let mut attempts = match self.rounds_left.pop_front() {
            None => Vec::new(),
            Some(SearchRound::Glance) => self.glancing(),
            Some(SearchRound::Explore) => {
                let mut attempts = self.variations();
                attempts.extend(self.new_collages());
                self.rounds_explored += 1;
                attempts
            }
            Some(SearchRound::Attract) => self.attracting(),
            Some(SearchRound::Develop { best }) => self.developing(best),
            Some(SearchRound::Prune) => self.pruning(),
            Some(SearchRound::Polish) => self.polishing(),
        };
        for attempt in &mut attempts {
            attempt.seed = self.random.next_u64();
        }
        attempts
    }

    /// Takes a round's results, in the order of its attempts.
    pub fn receive(&mut self, attempts: &[Attempt], results: Vec<Candidate>) {
        self.pool.admit(attempts, results);

        // An exact system needs no more maps, so most of the plan is dropped.
        let is_exact = self
            .best()
            .is_some_and(|best| best.score > EXACT_SCORE && best.map_count() <= MOST_EXACT_MAPS);
        if is_exact
            && self.rounds_explored >= LEAST_EXPLORING
            && self.rounds_left.len() > EXACT_ENDING.len()
        {
            self.rounds_left = EXACT_ENDING.into();
        }
    }

    /// How much of the plan has been handed out, from 0 to 1.
    pub fn progress(&self) -> f64 {
        1.0 - self.rounds_left.len() as f64 / self.rounds_planned as f64
    }

    pub(super) fn best(&self) -> Option<&Candidate> {
        self.pool.members().first()
    }

    /// One collage with a few large copies, as of a fern, and one with many small ones, as of a leaf.
    fn glancing(&self) -> Vec<Attempt> {
        vec![self.new_collage(4, 0.9, 3), self.new_collage(10, 0.6, 1)]
    }

    fn new_collages(&self) -> Vec<Attempt> {
        /// A move takes longer the more maps there are, and only a small system can become exact.
        const MOVES_IF_SMALL: usize = 40;
        const MOVES_IF_LARGE: usize = 8;

        let mut attempts = Vec::new();
        for (index, map_count) in MAP_COUNTS.into_iter().enumerate() {
            let turn = self.rounds_explored * MAP_COUNTS.len() + index;
            if map_count <= MOST_EXACT_MAPS {
                let limit = STRETCH_LIMITS[turn % STRETCH_LIMITS.len()];
                attempts.push(self.new_collage(map_count, limit, MOVES_IF_SMALL));
            } else {
                let limit = LOW_STRETCH_LIMITS[turn % LOW_STRETCH_LIMITS.len()];
                attempts.push(self.new_collage(map_count, limit, MOVES_IF_LARGE));
            }
        }
        attempts
    }

    fn new_collage(&self, map_count: usize, stretch_limit: f64, moves: usize) -> Attempt {
        let map_count = map_count.min(self.most_maps);
        let nothing = Candidate::unscored(&[], stretch_limit);
        unseeded(Tactic::Explore { map_count, moves }, nothing)
    }

    /// A small system that is half right is the best start for an exact one. The most promising is tried with a map
    /// fewer, as many, and one more. The three runners-up take turns to be tried too.
    fn variations(&self) -> Vec<Attempt> {
        let small = self.pool.small_members();
        let mut attempts = Vec::new();
        if let Some(first) = small.first() {
            attempts.push(self.variation(first, first.map_count().saturating_sub(1)));
            attempts.push(self.variation(first, first.map_count()));
            attempts.push(self.variation(first, first.map_count() + 1));
        }
        if let Some(runner_up) = small.get(1 + self.rounds_explored % 3) {
            attempts.push(self.variation(runner_up, runner_up.map_count()));
        }
        attempts
    }

    fn variation(&self, original: &Candidate, map_count: usize) -> Attempt {
        /// The map that is still lacking may be a large one.
        const LEAST_LIMIT: f64 = 0.9;
        const MOVES: usize = 20;

        let mut start = original.clone();
        start.stretch_limit = start.stretch_limit.max(LEAST_LIMIT);
        let tactic = Tactic::Explore {
            map_count: map_count.clamp(2, self.most_maps),
            moves: MOVES,
        };
        unseeded(tactic, start)
    }

    fn attracting(&self) -> Vec<Attempt> {
        /// In cells. With 0, the maps go straight to being adjusted by their attractor.
        const REACHES: [f64; 4] = [0.0, 3.0, 8.0, 20.0];

        let best = &self.pool.members()[0];
        let attempt = |reach| unseeded(Tactic::Attract { reach }, best.clone());
        REACHES.map(attempt).into()
    }

    /// The best `count` candidates share the round's attempts.
    fn developing(&self, count: usize) -> Vec<Attempt> {
        const ATTEMPTS: usize = 8;
        const MOVES: usize = 7;

        let tactic = Tactic::Develop {
            most_maps: self.most_maps,
            moves: MOVES,
        };
        let members = self.pool.members();
        let mut attempts = Vec::new();
        for turn in 0..ATTEMPTS {
            // The pool may have fewer members than that.
            let rank = turn % count % members.len();
            attempts.push(unseeded(tactic, members[rank].clone()));
        }
        attempts
    }

    /// The result joins the pool as a new member, and comes first only if its merit is the higher.
    fn pruning(&self) -> Vec<Attempt> {
        let best = &self.pool.members()[0];
        vec![unseeded(Tactic::Polish, best.without_rarest_map())]
    }

    fn polishing(&self) -> Vec<Attempt> {
        let best_two = self.pool.members().iter().take(2);
        best_two
            .map(|start| unseeded(Tactic::Polish, start.clone()))
            .collect()
    }
}

/// An attempt that gets its seed when its round is handed out.
fn unseeded(tactic: Tactic, start: Candidate) -> Attempt {
    Attempt {
        tactic,
        start,
        seed: 0,
    }
}
