//! Points that are printed as bare numbers, with nothing to show where one ends: all on one line, several on each, or
//! a number a line.
//!
//! Any numbers can be taken two at a time. So this is the last reading to be tried, and counts only if it shows a system.

use super::printout::Printout;
use crate::format::notation::DetectedEntry;

/// Fewer numbers than this may be a damaged table.
const FEWEST_NUMBERS: usize = 400;

/// `None` unless the text is nothing but numbers, and they are the x and y of a chaos game.
pub(in crate::format) fn read_stream(text: &str) -> Option<DetectedEntry> {
    let mut count = 0;
    for number in numbers(text) {
        number.parse::<f64>().ok()?;
        count += 1;
    }
    if count < FEWEST_NUMBERS {
        return None;
    }
    let in_turn = paired(numbers(text).step_by(2), numbers(text).skip(1).step_by(2));
    read_pairs(&in_turn).or_else(|| {
        let all_x_first = paired(numbers(text), numbers(text).skip(count / 2));
        read_pairs(&all_x_first)
    })
}

fn numbers(text: &str) -> impl Iterator<Item = &str> {
    let is_separator = |c: char| c.is_whitespace() || ",;()[]{}".contains(c);
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// A line for each point.
fn paired<'a>(xs: impl Iterator<Item = &'a str>, ys: impl Iterator<Item = &'a str>) -> String {
    let mut lines = String::new();
    for (x, y) in xs.zip(ys) {
        lines.extend([x, " ", y, "\n"]);
    }
    lines
}

fn read_pairs(lines: &str) -> Option<DetectedEntry> {
    Printout::find(lines)?.read().ok()
}
