//! Following a game in which the choice of a map depends on the one or two before it.
//!
//! The step is followed after every pair of maps that can occur, in a breadth-first search. That gives a table of the next
//! map's probabilities. Some pairs are reached in several ways, which must agree, or else the program remembers more.

use std::collections::{BTreeMap, VecDeque};

use super::followed::{Game, are_close};
use crate::{
    format::program::evaluator::Memory,
    system::{Map, Rule},
};

/// The most maps in such a game.
const MAX_MAPS: usize = 12;
/// How many second ways to a pair are compared with the first.
const MAX_COMPARISONS: usize = 12;

/// A point in the game: the memory after some rounds, and the maps that those took.
struct GameState {
    memory: Memory,
    rounds: usize,
    history: Vec<usize>,
}

/// The maps that have been met, and what follows each pair of them.
struct RuleSearch {
    /// Its maps and places are all those met so far.
    game: Game,
    rows: BTreeMap<[usize; 2], BTreeMap<usize, f64>>,
    waiting: VecDeque<GameState>,
}

/// The whole game, of which `first` is one step. `step_after` follows the step from a memory, so many rounds later.
/// `None` if some step cannot be followed, or if no rule on the last two maps explains them.
pub(super) fn game_with_rule(
    first: Game,
    mut step_after: impl FnMut(&Memory, usize) -> Option<Game>,
) -> Option<Game> {
    let game = Game {
        maps: Vec::new(),
        places: Vec::new(),
        outcomes: Vec::new(),
        ..first.clone()
    };
    let mut search = RuleSearch {
        game,
        rows: BTreeMap::new(),
        waiting: VecDeque::new(),
    };
    search.take_in(&first, &[], 0)?;

    let mut comparisons = 0;
    while let Some(GameState {
        memory,
        rounds,
        history,
    }) = search.waiting.pop_front()
    {
        let pair = history.last_chunk::<2>().copied();
        let known = pair.and_then(|pair| search.rows.get(&pair)).cloned();
        if known.is_some() && comparisons == MAX_COMPARISONS {
            continue;
        }
        let step = step_after(&memory, rounds)?;
        if let Some(known) = known {
            comparisons += 1;
            let row = search.row_of(&step)?;
            let shares = |row: &BTreeMap<usize, f64>| row.values().copied().collect::<Vec<f64>>();
            if !row.keys().eq(known.keys()) || !are_close(&shares(&row), &shares(&known)) {
                return None;
            }
            continue;
        }
        let row = search.take_in(&step, &history, rounds)?;
        if let Some(pair) = pair {
            search.rows.insert(pair, row);
            // A round that refuses its choice must leave the game as it was.
            let idle = step.idle_outcome.map(|memory| GameState {
                memory,
                rounds: rounds + 1,
                history,
            });
            search.waiting.extend(idle);
        }
    }
    search.into_game()
}

impl RuleSearch {
    /// The probability of each map in a step, by its index. Maps that are new are added.
    fn row_of(&mut self, step: &Game) -> Option<BTreeMap<usize, f64>> {
        let mut row = BTreeMap::new();
        for (map, &place) in step.maps.iter().zip(&step.places) {
            let index = self.index_of(map).unwrap_or_else(|| {
                self.game.maps.push(*map);
                self.game.places.push(place);
                self.game.maps.len() - 1
            });
            row.insert(index, map.p()?);
        }
        (self.game.maps.len() <= MAX_MAPS).then_some(row)
    }

    fn index_of(&self, map: &Map) -> Option<usize> {
        self.game
            .maps
            .iter()
            .position(|known| are_close(&known.coefficients(), &map.coefficients()))
    }

    /// Notes a step that comes after a `history`, and the states that it leads to. Returns its row.
    fn take_in(
        &mut self,
        step: &Game,
        history: &[usize],
        rounds: usize,
    ) -> Option<BTreeMap<usize, f64>> {
        let row = self.row_of(step)?;
        self.game.literals.extend(&step.literals);
        self.game.doubt = self.game.doubt.take().or(step.doubt.clone());
        for (map, memory) in step.maps.iter().zip(&step.outcomes) {
            let history = [history, &[self.index_of(map)?]].concat();
            self.waiting.push_back(GameState {
                memory: memory.clone(),
                rounds: rounds + 1,
                history,
            });
        }
        Some(row)
    }

    /// The maps are all given the same probability of their own, so that the rule has all the differences.
    fn into_game(self) -> Option<Game> {
        let Self { mut game, rows, .. } = self;
        let order = natural_order(&game);
        let share = Some(1.0 / order.len() as f64);
        game.maps = order
            .iter()
            .map(|&index| Map::new(game.maps[index].coefficients(), share))
            .collect();
        game.places = order.iter().map(|&index| game.places[index]).collect();

        let mut table = Vec::new();
        for &before in &order {
            for &last in &order {
                let probability = |next: &usize| {
                    rows.get(&[before, last])
                        .and_then(|row| row.get(next))
                        .copied()
                        .unwrap_or(0.0)
                };
                table.push(order.iter().map(probability).collect::<Vec<f64>>());
            }
        }
        game.rule = Rule::from_probabilities(&game.maps, &table).ok()?;
        // A branch that one step never reaches is only the rule at work.
        game.bugs.clear();
        game.as_meant = None;
        Some(game)
    }
}

/// The maps' indices in the order of the text. Corners that are worked out in a loop have no place of their own there,
/// and go round their centre, so that neighbours in the picture are neighbours in the list.
fn natural_order(game: &Game) -> Vec<usize> {
    let mut order: Vec<usize> = (0..game.maps.len()).collect();
    if !game.places.contains(&game.loop_start) {
        order.sort_by_key(|&index| game.places[index]);
        return order;
    }
    let shift = |index: usize, axis: usize| game.maps[index].coefficients()[4 + axis];
    let centre = [0, 1].map(|axis| {
        order.iter().map(|&index| shift(index, axis)).sum::<f64>() / order.len() as f64
    });
    let angle =
        |index: usize| libm::atan2(shift(index, 1) - centre[1], shift(index, 0) - centre[0]);
    order.sort_by(|&one, &other| angle(one).total_cmp(&angle(other)));
    order
}
