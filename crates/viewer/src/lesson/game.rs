//! The lesson's first part: one chaos game, whose first moves are told one by one.

use fern::{
    System,
    internal::{Choice, Orbit, SystemExt},
};
use kurbo::Point;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use crate::dot::Dot;

/// The moves that are told in three beats each, and all that are told at all.
pub(super) const SLOW_MOVES: usize = 3;
pub(super) const TOLD_MOVES: usize = 14;
/// The lesson's game is the most instructive of this many.
const CANDIDATES: u64 = 48;
/// In moves. A map that is chosen once in a thousand is all but sure to come up in this many.
const LONGEST_SEARCH: usize = 20_000;
/// A roll of 0.180 belongs to the share that the table shows as beginning there, however its sum was rounded.
const ROLL_NUDGE: f64 = 1e-9;

/// One move of the chaos game. The roll is a whole number of thousandths, as it is shown.
#[derive(Clone, Debug)]
pub(super) struct Move {
    pub roll: f64,
    pub map: usize,
    /// The maps that it could have chosen. Under a rule they differ from move to move.
    pub choices: Vec<Choice>,
}

impl Move {
    /// The maps that the game chooses at other times, but that a rule bars from this move.
    pub fn barred(&self, system: &System) -> Vec<usize> {
        let is_open = |map| self.choices.iter().any(|choice| choice.index == map);
        let maps = system.choices().iter().map(|choice| choice.index);
        maps.filter(|&map| !is_open(map)).collect()
    }
}

#[derive(Debug, Default)]
pub(super) struct Game {
    /// Those that are told. Move `i` leads from dot `i` to dot `i + 1`.
    pub moves: Vec<Move>,
    pub dots: Vec<Dot>,
    /// What a rule remembers after the last of those moves.
    last_state: usize,
}

impl Game {
    /// A fair game may well begin dully. Of a few, this is the one whose first moves show most maps and go somewhere.
    pub fn most_instructive(system: &System) -> Self {
        let whole = system.bounding_box();
        let margin = whole.size().max_side() / 10.0;
        let start = if whole.inflate(margin, margin).contains(Point::ZERO) {
            Point::ZERO
        } else {
            system.starting_point()
        };
        let games = (0..CANDIDATES).map(|seed| Self::play(system, start, seed));
        games
            .max_by_key(|game| game.interest(system, margin))
            .unwrap_or_default()
    }

    /// Goes on, untold, until there are `count` dots.
    pub fn play_on(&mut self, system: &System, seed: u64, count: usize) {
        let point = self.dots[TOLD_MOVES].point;
        let mut orbit = system.orbit_from(point, seed);
        orbit.resume_from(point, self.last_state);
        for (point, map) in orbit.take(count - self.dots.len()) {
            self.dots.push(Dot { point, map });
        }
    }

    fn play(system: &System, start: Point, seed: u64) -> Self {
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(seed);
        // Nothing comes before the first move, so no rule can bar it.
        let mut orbit = Orbit::new(system.choices(), start, seed);
        let mut point = start;
        let mut game = Self::default();
        game.dots.push(Dot {
            point,
            map: system.choices()[0].index,
        });
        for _ in 0..TOLD_MOVES {
            let roll = f64::from(dice.random_range(0..1000u16)) / 1000.0;
            let choices = orbit.next_choices().to_vec();
            let choice = *orbit.chosen_by(roll + ROLL_NUDGE);
            let map = choice.index;
            point = choice.affine * point;
            game.last_state = choice.next_state;
            if game.moves.is_empty() {
                orbit = system.orbit_from(point, seed);
                game.last_state = state_after(map, orbit.clone());
            }
            orbit.resume_from(point, game.last_state);
            game.moves.push(Move { roll, map, choices });
            game.dots.push(Dot { point, map });
        }
        game
    }

    /// Two marks for each slow move that jumps further than `far`, and one for each map that is seen. A rule must be
    /// seen at work, so a slow move from which it bars a map is worth more than all that.
    fn interest(&self, system: &System, far: f64) -> usize {
        let slow_jumps = self.dots[..=SLOW_MOVES].windows(2);
        let far_jumps = slow_jumps
            .filter(|jump| jump[0].point.distance(jump[1].point) > far)
            .count();
        let slow_moves = &self.moves[..SLOW_MOVES];
        let maps = system.choices().len();
        let shows_rule = slow_moves.iter().any(|told| told.choices.len() < maps);
        let rule_marks = if shows_rule { 2 * TOLD_MOVES } else { 0 };
        rule_marks + 2 * far_jumps + distinct_maps(slow_moves) + distinct_maps(&self.moves)
    }
}

/// What a rule remembers once `map` has been chosen, and not for the second time running. The game is played until that
/// happens. A system of one map never gets there, but has only one state.
fn state_after(map: usize, mut orbit: Orbit) -> usize {
    let mut last = *orbit.choose();
    for _ in 0..LONGEST_SEARCH {
        let next = *orbit.choose();
        if next.index == map && last.index != map {
            return next.next_state;
        }
        last = next;
    }
    last.next_state
}

fn distinct_maps(moves: &[Move]) -> usize {
    let mut maps = Vec::new();
    for told in moves {
        if !maps.contains(&told.map) {
            maps.push(told.map);
        }
    }
    maps.len()
}
