//! A fit's plan: rounds of attempts, each made from the results of those before. Attempts of one round are independent, so
//! the result does not depend on who makes them, or in what order.

use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::attempt::{Attempt, Candidate, SMALL, Work};

/// With a score this high, the shape is taken to be an attractor that has been found.
const EXACT: f64 = 0.97;

/// The most that a map may stretch, which attempts take in turn. Leaves do best with small copies, and ferns need a large one.
const LIMITS: [f64; 5] = [0.9, 0.56, 0.74, 0.64, 0.95];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Round {
    /// Two quick collages, so that there is soon something to show.
    Glance,
    /// Collages of many sizes, and variations on the best small ones.
    Explore,
    Attract,
    /// The best few, each in several ways.
    Develop(usize),
    Polish,
}

#[derive(Debug)]
pub struct Search {
    most_maps: usize,
    /// Those still to come, the next last, and how many there were.
    rounds: Vec<Round>,
    all_rounds: usize,
    explored: usize,
    /// Best first.
    pool: Vec<Candidate>,
    random: Xoshiro256PlusPlus,
}

impl Search {
    pub(super) fn new(most_maps: usize, effort: u32, seed: u64, is_solid: bool) -> Self {
        // Almost any collage covers a solid shape, so there the work goes into improving a few.
        let (exploring, finishing) = if is_solid { (3, 8) } else { (8, 4) };
        let times =
            |round: Round, count: usize| std::iter::repeat_n(round, count * effort as usize);
        let developing = [(8, 2), (4, 3), (2, finishing)]
            .into_iter()
            .flat_map(|(best, count)| times(Round::Develop(best), count));
        let rounds = [Round::Glance]
            .into_iter()
            .chain(times(Round::Explore, exploring))
            .chain([Round::Polish])
            .chain(developing);
        Self::of(
            rounds.chain([Round::Polish]).collect(),
            most_maps,
            Vec::new(),
            seed,
        )
    }

    /// Improves given maps, and keeps their number and order.
    pub(super) fn refining(start: Candidate) -> Self {
        Self::of(
            vec![Round::Attract, Round::Attract, Round::Polish, Round::Polish],
            start.numbers.len(),
            vec![start],
            0,
        )
    }

    fn of(mut rounds: Vec<Round>, most_maps: usize, pool: Vec<Candidate>, seed: u64) -> Self {
        rounds.reverse();
        Self {
            most_maps,
            all_rounds: rounds.len(),
            rounds,
            explored: 0,
            pool,
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
        }
    }

    /// None once the search is over.
    pub fn next_attempts(&mut self) -> Vec<Attempt> {
        let best = |rank: usize| self.pool[rank % self.pool.len()].clone();
        let explore = |maps: usize, limit: f64, moves: usize| Work::Explore {
            start: Candidate {
                limit,
                ..Candidate::default()
            },
            maps: maps.min(self.most_maps),
            moves,
        };
        let works: Vec<Work> = match self.rounds.pop() {
            None => Vec::new(),
            Some(Round::Glance) => vec![explore(4, 0.9, 3), explore(10, 0.6, 1)],
            Some(Round::Explore) => {
                let turns = self.explored..self.explored + 8;
                self.explored = turns.end;
                let work = |turn: usize| match [2, 3, 4, 5, 6, 4, 7, 12][turn % 8] {
                    maps @ ..=8 => explore(maps, LIMITS[turn % 5], 40),
                    maps => explore(maps, LIMITS[1 + turn % 3], 8),
                };
                // A small system that is half right is the best start for an exact one.
                let mut small = Vec::from_iter(
                    self.pool
                        .iter()
                        .filter(|member| member.numbers.len() <= SMALL),
                );
                let promise =
                    |member: &Candidate| member.score - 0.008 * member.numbers.len() as f64;
                small.sort_by(|p, q| promise(q).total_cmp(&promise(p)));
                let again = [(0, -1), (0, 0), (0, 1), (1 + turns.start / 8 % 3, 0)]
                    .into_iter()
                    .filter_map(|(rank, more)| {
                        let start = Candidate {
                            limit: small.get(rank)?.limit.max(0.9),
                            ..small[rank].clone()
                        };
                        let maps = start
                            .numbers
                            .len()
                            .saturating_add_signed(more)
                            .clamp(2, self.most_maps);
                        Some(Work::Explore {
                            start,
                            maps,
                            moves: 20,
                        })
                    });
                again.chain(turns.map(work)).collect()
            }
            Some(Round::Develop(few)) => (0..8)
                .map(|turn| Work::Develop {
                    start: best(turn % few),
                    most_maps: self.most_maps,
                    moves: 7,
                })
                .collect(),
            Some(Round::Attract) => [0.0, 3.0, 8.0, 20.0]
                .map(|reach| Work::Attract {
                    start: best(0),
                    reach,
                })
                .into(),
            Some(Round::Polish) => (0..self.pool.len().min(2))
                .map(|rank| Work::Polish(best(rank)))
                .collect(),
        };
        works
            .into_iter()
            .map(|work| Attempt {
                work,
                seed: self.random.next_u64(),
            })
            .collect()
    }

    /// Takes a round's results, in the order of its attempts.
    pub fn receive(&mut self, attempts: &[Attempt], results: Vec<Candidate>) {
        // Each start is replaced by the best that came of it, so that no one family takes over the pool.
        let mut families: Vec<(Option<&Candidate>, Candidate)> = Vec::new();
        for (attempt, result) in attempts.iter().zip(results) {
            let start = match &attempt.work {
                Work::Explore { .. } => None,
                Work::Develop { start, .. } | Work::Attract { start, .. } | Work::Polish(start) => {
                    Some(start)
                }
            };
            match families
                .iter_mut()
                .find(|family| start.is_some() && family.0 == start)
            {
                Some((_, best)) if best.merit() < result.merit() => *best = result,
                Some(_) => {}
                None => families.push((start, result)),
            }
        }
        for (start, result) in families {
            match self.pool.iter_mut().find(|member| Some(&**member) == start) {
                Some(member) if member.merit() <= result.merit() => *member = result,
                Some(_) => {}
                None => self.pool.push(result),
            }
        }
        self.pool.sort_by(|p, q| q.merit().total_cmp(&p.merit()));
        // A few of each size are kept.
        let mut counts = [0; 17];
        self.pool.retain(|member| {
            let count = &mut counts[member.numbers.len().min(16)];
            *count += 1;
            *count <= 3
        });
        // An exact system needs no more maps, so most of the plan is dropped.
        if self.pool[0].score > EXACT
            && self.pool[0].numbers.len() <= SMALL
            && self.explored >= 24
            && self.rounds.len() > 4
        {
            self.rounds = vec![Round::Polish, Round::Polish, Round::Explore, Round::Polish];
        }
    }

    pub(super) fn best(&self) -> Option<&Candidate> {
        self.pool.first()
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        1.0 - self.rounds.len() as f64 / self.all_rounds as f64
    }
}
