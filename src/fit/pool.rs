//! The best candidates so far, kept varied so that the search does not stake everything on one of them.

use super::{
    attempt::{Attempt, Tactic},
    candidate::{Candidate, MOST_EXACT_MAPS, MOST_MAPS},
};

/// The most candidates that are kept with any one number of maps.
const KEPT_OF_EACH_SIZE: usize = 3;
/// What each map takes from a small system's score, when those are ranked as starts for an exact one.
const COST_OF_A_MAP: f64 = 0.008;

/// Candidates in order of merit, the best first.
#[derive(Debug, Default)]
pub(super) struct CandidatePool {
    members: Vec<Candidate>,
}

/// The best result of the attempts that set out to improve one member, or a single new find, which has no parent.
struct Offspring<'a> {
    parent: Option<&'a Candidate>,
    best: Candidate,
}

impl CandidatePool {
    pub fn with(member: Candidate) -> Self {
        Self {
            members: vec![member],
        }
    }

    /// All of them, the best first.
    pub fn members(&self) -> &[Candidate] {
        &self.members
    }

    /// Those with few enough maps to become exact, the most promising first.
    pub fn small_members(&self) -> Vec<&Candidate> {
        let net_score =
            |member: &Candidate| member.score - COST_OF_A_MAP * member.map_count() as f64;
        let mut small: Vec<&Candidate> = self.members.iter().collect();
        small.retain(|member| member.map_count() <= MOST_EXACT_MAPS);
        small.sort_by(|p, q| net_score(q).total_cmp(&net_score(p)));
        small
    }

    /// Takes in a round's results. Each competes only with its parent and its siblings, so that no one family takes
    /// over the pool.
    pub fn admit(&mut self, attempts: &[Attempt], results: Vec<Candidate>) {
        for Offspring { parent, best } in best_offspring(attempts, results) {
            let place = self
                .members
                .iter()
                .position(|member| Some(member) == parent);
            if let Some(place) = place {
                if best.merit() >= self.members[place].merit() {
                    self.members[place] = best;
                }
            } else {
                self.members.push(best);
            }
        }
        self.members.sort_by(|p, q| q.merit().total_cmp(&p.merit()));

        let mut counts = [0; MOST_MAPS + 1];
        self.members.retain(|member| {
            let size = member.map_count().min(MOST_MAPS);
            counts[size] += 1;
            counts[size] <= KEPT_OF_EACH_SIZE
        });
    }
}

fn best_offspring(attempts: &[Attempt], results: Vec<Candidate>) -> Vec<Offspring<'_>> {
    let mut families: Vec<Offspring> = Vec::new();
    for (attempt, result) in attempts.iter().zip(results) {
        // What is found by exploring starts a family of its own.
        let parent = match attempt.tactic {
            Tactic::Explore { .. } => None,
            _ => Some(&attempt.start),
        };
        if parent.is_some()
            && let Some(family) = families.iter_mut().find(|family| family.parent == parent)
        {
            if result.merit() > family.best.merit() {
                family.best = result;
            }
        } else {
            families.push(Offspring {
                parent,
                best: result,
            });
        }
    }
    families
}
