//! Where something stands in the tree, which shows what it belongs with.

use std::{ops::Range, rc::Rc};

use crate::format::program::syntax::Name;

#[derive(Clone, Default)]
pub(super) struct Place {
    pub tokens: Range<usize>,
    /// The first token of its statement.
    pub statement: usize,
    /// The functions, branches and lists that hold it, from the outermost.
    pub holders: Rc<[Holder]>,
    /// What it is called, or else the function that holds it. It may be empty.
    pub name: Name,
    /// The number of the `case` that holds it.
    pub label: Option<f64>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Holder {
    /// Its first token.
    pub start: usize,
    pub name: Name,
}

/// Things that belong together, with the name of what holds them.
pub(super) struct Family<T> {
    pub name: Name,
    pub members: Vec<T>,
}

/// Divides things, which are in the order of the text, into families. Several in one holder are a family of their own.
/// Those that are alone in theirs, as when each map has its own function or case, join up in the holder round them.
pub(super) fn families<T>(things: Vec<T>, place: &impl Fn(&T) -> &Place) -> Vec<Family<T>> {
    let mut families = Vec::new();
    divide(things, 0, &Name::default(), place, &mut families);
    families
}

fn divide<T>(
    things: Vec<T>,
    depth: usize,
    name: &Name,
    place: &impl Fn(&T) -> &Place,
    families: &mut Vec<Family<T>>,
) {
    let mut runs: Vec<(Option<Holder>, Vec<T>)> = Vec::new();
    for thing in things {
        let holder = place(&thing).holders.get(depth).cloned();
        match runs.last_mut() {
            Some((last, run)) if holder.is_some() && *last == holder => run.push(thing),
            _ => runs.push((holder, vec![thing])),
        }
    }

    let mut singles = Vec::new();
    for (holder, run) in runs {
        match holder {
            Some(holder) if run.len() > 1 => {
                let inner_name = if holder.name.is_empty() {
                    name
                } else {
                    &holder.name
                };
                divide(run, depth + 1, inner_name, place, families);
            }
            _ => singles.extend(run),
        }
    }
    if !singles.is_empty() {
        families.push(Family {
            name: name.clone(),
            members: singles,
        });
    }
}

/// A name without the number at its end, and that number: `A_2` is `A` and 2.
pub(super) fn stem_and_number(name: &str) -> (&str, Option<u32>) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.trim_end_matches('_'), name[stem.len()..].parse().ok())
}

/// Cuts a family where the numbering of its names starts again, as from `f4` to `f1` or to `g1`.
pub(super) fn by_numbering<T>(members: Vec<T>, place: &impl Fn(&T) -> &Place) -> Vec<Vec<T>> {
    let mut parts: Vec<Vec<T>> = Vec::new();
    let mut last_number = None;
    for member in members {
        let (_, number) = stem_and_number(&place(&member).name);
        let starts_again = number.is_some_and(|number| number <= 1 && last_number > Some(number));
        match parts.last_mut() {
            Some(part) if !starts_again || part.len() == 1 => part.push(member),
            _ => parts.push(vec![member]),
        }
        last_number = number.or(last_number);
    }
    parts
}
