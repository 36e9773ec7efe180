//! Random numbers, and the paths that they fork into.
//!
//! A random number is never given a value. It is a range, and a test such as `r < 0.86` cuts the range in two. Each part
//! is a path, whose probability is its share of the range. To explore them all, the same statements are run again and
//! again, and each time they take the other way at the last fork that has one left.

use std::rc::Rc;

use super::{
    machine::{Machine, Route},
    memory::{Draw, Memory},
    number::{Number, Symbol},
    trace::Trace,
    value::{Distribution, Pick, Value},
};

/// The most paths through one round.
const MAX_PATHS: usize = 1024;
/// The most values that a random index is tried with.
const MAX_OUTCOMES: f64 = 256.0;
/// A part of a range that is smaller than this share is a rounding error, as where probabilities add up to 0.99999….
const NEGLIGIBLE_SHARE: f64 = 1e-8;
/// The multiples of this number are spread evenly between whole numbers, and stand in for luck.
const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

/// One way through some statements.
pub(in crate::format) struct Path {
    pub turns: Vec<bool>,
    pub share: f64,
    pub trace: Trace,
    /// As the path leaves it.
    pub memory: Memory,
}

impl Machine<'_> {
    /// Every path that `run` can take from `start`, without those for which it returns false. `None` if there are too
    /// many, or if the fuel runs out.
    pub fn explore(
        &mut self,
        start: &Memory,
        run: &dyn Fn(&mut Self) -> bool,
    ) -> Option<Vec<Path>> {
        let mut paths = Vec::new();
        let mut turns = Vec::new();
        for _ in 0..MAX_PATHS {
            let (path, is_kept) = self.follow_route(start, turns, run);
            turns = path.turns.clone();
            if self.fuel == 0 {
                return None;
            }
            if is_kept {
                paths.push(path);
            }
            while turns.pop_if(|first_way| !*first_way).is_some() {}
            match turns.last_mut() {
                Some(turn) => *turn = false,
                None => return Some(paths),
            }
        }
        None
    }

    /// The path that takes these turns and then always the first way, and what `run` returned on it.
    pub fn follow_route(
        &mut self,
        start: &Memory,
        turns: Vec<bool>,
        run: &dyn Fn(&mut Self) -> bool,
    ) -> (Path, bool) {
        self.restore(start);
        let outer_route = self.route.replace(Route {
            turns,
            passed: 0,
            share: 1.0,
        });
        let outer_trace = std::mem::take(&mut self.trace);
        let is_kept = run(self) && !self.has_halted();
        let mut route = std::mem::replace(&mut self.route, outer_route).unwrap_or_default();
        route.turns.truncate(route.passed);
        let path = Path {
            turns: route.turns,
            share: route.share,
            trace: std::mem::replace(&mut self.trace, outer_trace),
            memory: self.snapshot(),
        };
        self.jump = None;
        (path, is_kept)
    }

    /// A new random number.
    pub fn draw(&mut self, distribution: &Distribution) -> Value {
        let draw = self.memory.draws.len();
        let (low, high, is_whole) = match distribution {
            Distribution::Real(low, high) => (*low, *high, false),
            Distribution::Whole(low, high) => (*low, *high, true),
            Distribution::Weighted(_) => (0.0, 1.0, false),
        };
        if !(high - low).is_normal() || high < low {
            return self.unknown_draw();
        }
        self.memory.draws.push(Draw {
            low,
            high,
            is_whole,
        });
        match distribution {
            Distribution::Weighted(choices) => Value::Pick(Rc::new(Pick {
                draw,
                choices: choices.clone(),
            })),
            _ => Value::Number(Number::symbol(Symbol::Draw(draw))),
        }
    }

    /// A random number whose range is not known.
    pub(super) fn unknown_draw(&self) -> Value {
        Value::Number(Number::lost(self.at, &[&Number::symbol(Symbol::Draw(0))]))
    }

    /// Whether a draw, before any rounding, is below a limit. The path forks if it can be either.
    fn is_below(&mut self, draw: usize, limit: f64) -> bool {
        let Draw { low, high, .. } = self.memory.draws[draw];
        let share = (limit - low) / (high - low);
        self.chance_tests += 1;
        if !(NEGLIGIBLE_SHARE..=1.0 - NEGLIGIBLE_SHARE).contains(&share) {
            return share > 0.5;
        }
        let is_below = self.fork(share);
        if is_below {
            self.memory.draws[draw].high = limit;
        } else {
            self.memory.draws[draw].low = limit;
        }
        is_below
    }

    /// Whether this path takes the first way, which has this probability.
    fn fork(&mut self, share: f64) -> bool {
        self.forks += 1;
        let Some(route) = &mut self.route else {
            return (self.forks as f64 * GOLDEN_RATIO).fract() < share;
        };
        if route.passed == route.turns.len() {
            route.turns.push(true);
        }
        let takes_first_way = route.turns[route.passed];
        route.passed += 1;
        route.share *= if takes_first_way { share } else { 1.0 - share };
        takes_first_way
    }

    /// A number with a value in place of each random whole number that has only one left.
    pub(super) fn with_settled_draws(&self, number: &Number) -> Number {
        let mut settled = number.clone();
        settled.terms.retain(|term| match term.symbol {
            Symbol::Draw(draw) => match self.memory.draws.get(draw) {
                Some(&Draw {
                    low,
                    high,
                    is_whole: true,
                }) if high <= low.floor() + 1.0 => {
                    settled.constant += term.factor * low.floor();
                    false
                }
                _ => true,
            },
            _ => true,
        });
        settled
    }

    /// The draw that a number depends on, and its factor, if it depends on nothing else.
    fn only_draw(number: &Number) -> Option<(usize, f64)> {
        let [term] = &number.terms[..] else {
            return None;
        };
        let Symbol::Draw(draw) = term.symbol else {
            return None;
        };
        Some((draw, term.factor))
    }

    /// Whether a number is below zero. `None` if that depends on more than one draw.
    pub(super) fn is_negative(&mut self, number: &Number) -> Option<bool> {
        if let Some(value) = number.value() {
            return Some(value < 0.0);
        }
        let (draw, factor) = Self::only_draw(number)?;
        let mut root = -number.constant / factor;
        if !self.memory.draws[draw].is_whole {
            return Some(self.is_below(draw, root) == (factor > 0.0));
        }
        // With a draw of 7, `draw / 100.0 < 0.07` is false, though 0.07 × 100 comes out as a little more than 7.
        if (root - root.round()).abs() < NEGLIGIBLE_SHARE {
            root = root.round();
        }
        if factor > 0.0 {
            Some(self.is_below(draw, root.ceil()))
        } else {
            Some(!self.is_below(draw, root.floor() + 1.0))
        }
    }

    /// The range of a number that depends on just one draw, before any rounding of that.
    pub(super) fn range_of(&self, number: &Number) -> Option<Draw> {
        let (draw, factor) = Self::only_draw(number)?;
        let Draw {
            low,
            high,
            is_whole,
        } = self.memory.draws[draw];
        let ends = [low, high].map(|end| number.constant + factor * end);
        Some(Draw {
            low: ends[0].min(ends[1]),
            high: ends[0].max(ends[1]),
            is_whole,
        })
    }

    /// The value of a number. If it depends on a random whole number, the path forks for each value of that.
    pub(super) fn settled(&mut self, number: &Number) -> Option<f64> {
        if let Some(value) = number.value() {
            return Some(value);
        }
        let (draw, factor) = Self::only_draw(number)?;
        let Draw {
            low,
            high,
            is_whole,
        } = self.memory.draws[draw];
        if !is_whole || high - low > MAX_OUTCOMES {
            return None;
        }
        let mut outcome = low.floor();
        for _ in 0..MAX_OUTCOMES as usize {
            if self.is_below(draw, outcome + 1.0) {
                break;
            }
            outcome += 1.0;
        }
        Some(number.constant + factor * outcome)
    }

    /// The value that a random choice has on this path. Any other value stays as it is.
    pub(super) fn picked(&mut self, value: Value) -> Value {
        let Value::Pick(pick) = &value else {
            return value;
        };
        self.spend(pick.choices.len());
        for choice in pick.choices.iter() {
            if self.is_below(pick.draw, choice.total) {
                // A function that is chosen counts as run, even if the text ends before it is called.
                if let Value::Function(closure) = &choice.value {
                    self.trace.statements.insert(closure.function.tokens.start);
                }
                return choice.value.clone();
            }
        }
        self.unknown_draw()
    }
}
