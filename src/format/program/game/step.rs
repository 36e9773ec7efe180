//! One round of a loop, as a function of what the round before it left behind.
//!
//! A program may keep its point anywhere: in variables, in an object, at the end of a list or in a call's arguments. So
//! the point is not looked for in the memory, but where it is used. Each result of the last round is an unknown, and is
//! noted wherever it is an operand. What arrives at the same operand in the next round is its new value.

use std::{cmp::Reverse, collections::BTreeMap};

use crate::format::program::evaluator::{Machine, Memory, Number, Path, Round, Symbol};

/// The most paths through the next round that are tried in search of the new values.
const MAX_WITNESSES: usize = 8;

/// An operand: the token of its operator, and how many operands that token had before it in the round.
type Slot = (usize, usize);

/// The new value of each result of the last round, by that result's serial number.
pub(super) type NewValues = BTreeMap<u32, Number>;

pub(super) struct Step<'s> {
    round: &'s Round<'s>,
    /// The number of the round, and the memory before it.
    index: usize,
    before: &'s Memory,
    pub paths: Vec<Path>,
    /// The operands that are the same result of the last round on every path that has them.
    slots: BTreeMap<Slot, u32>,
    /// A few routes that have all those operands between them.
    witnesses: Vec<Vec<bool>>,
    /// How many of them it takes. The others are tried if a rule bars those in the next round.
    needed_witnesses: usize,
}

/// Runs one round, and says whether the loop could go on after it.
pub(super) fn run_round(machine: &mut Machine, round: &Round, index: usize) -> bool {
    machine.has_round(round, index);
    machine.run_round(round, index);
    machine.jump.is_none()
}

impl<'s> Step<'s> {
    /// `None` if there are too many paths. The machine's experiment says which results are taken as unknowns.
    pub fn explore(
        machine: &mut Machine,
        round: &'s Round<'s>,
        index: usize,
        before: &'s Memory,
    ) -> Option<Self> {
        let paths = machine.explore(before, &|machine| run_round(machine, round, index))?;
        let slots = steady_slots(&paths);
        let mut witnesses = witnesses(&paths, &slots);
        let needed_witnesses = witnesses.len();
        if needed_witnesses > 0 {
            witnesses.extend(
                paths
                    .iter()
                    .take(MAX_WITNESSES)
                    .map(|path| path.turns.clone()),
            );
        }
        Some(Self {
            round,
            index,
            before,
            paths,
            slots,
            witnesses,
            needed_witnesses,
        })
    }

    /// What each result of the last round has become in the memory `after` a path.
    pub fn new_values(&self, machine: &mut Machine, after: &Memory) -> NewValues {
        let mut values = NewValues::new();
        for (count, turns) in self.witnesses.iter().enumerate() {
            if count >= self.needed_witnesses && !values.is_empty() {
                break;
            }
            let (next, _) = machine.follow_route(after, turns.clone(), &|machine| {
                run_round(machine, self.round, self.index + 1)
            });
            for (&(token, place), &serial) in &self.slots {
                let Some(operand) = next
                    .trace
                    .operands
                    .get(&token)
                    .and_then(|operands| operands.get(place))
                else {
                    continue;
                };
                // A copy of the old value may linger somewhere, so any other value goes before that one.
                if values
                    .get(&serial)
                    .is_none_or(|known| carried_serial(known) == Some(serial))
                {
                    values.insert(serial, operand.clone());
                }
            }
        }
        values
    }

    /// The new values that a path would give if one of its results were replaced by another number.
    pub fn new_values_with(
        &self,
        machine: &mut Machine,
        path: &Path,
        replacement: (u32, Number),
    ) -> NewValues {
        machine.experiment.replacement = Some(replacement);
        let (replayed, _) = machine.follow_route(self.before, path.turns.clone(), &|machine| {
            run_round(machine, self.round, self.index)
        });
        machine.experiment.replacement = None;
        self.new_values(machine, &replayed.memory)
    }
}

/// The serial number of the last round's result that an operand is, if it is just that.
fn carried_serial(operand: &Number) -> Option<u32> {
    match operand.as_symbol()? {
        Symbol::Carried(serial) if operand.serial == Some(*serial) => Some(*serial),
        _ => None,
    }
}

fn slots_of(path: &Path) -> impl Iterator<Item = (Slot, &Number)> {
    path.trace.operands.iter().flat_map(|(&token, operands)| {
        operands
            .iter()
            .enumerate()
            .map(move |(place, operand)| ((token, place), operand))
    })
}

fn steady_slots(paths: &[Path]) -> BTreeMap<Slot, u32> {
    let mut serials: BTreeMap<Slot, Option<u32>> = BTreeMap::new();
    for (slot, operand) in paths.iter().flat_map(slots_of) {
        let serial = carried_serial(operand);
        if *serials.entry(slot).or_insert(serial) != serial {
            serials.insert(slot, None);
        }
    }
    serials
        .into_iter()
        .filter_map(|(slot, serial)| Some((slot, serial?)))
        .collect()
}

/// A greedy cover: the path with the most steady operands comes first, and then each that shows another result.
fn witnesses(paths: &[Path], slots: &BTreeMap<Slot, u32>) -> Vec<Vec<bool>> {
    let mut candidates: Vec<(Vec<u32>, &Path)> = Vec::new();
    for path in paths {
        let serials = slots_of(path)
            .filter_map(|(slot, _)| slots.get(&slot).copied())
            .collect();
        candidates.push((serials, path));
    }
    candidates.sort_by_key(|(serials, _)| Reverse(serials.len()));

    let mut shown: Vec<u32> = Vec::new();
    let mut witnesses = Vec::new();
    for (serials, path) in candidates {
        if witnesses.len() < MAX_WITNESSES && serials.iter().any(|serial| !shown.contains(serial)) {
            shown.extend(serials);
            witnesses.push(path.turns.clone());
        }
    }
    witnesses
}
