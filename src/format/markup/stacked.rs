//! A table copied from a PDF may come with each cell on a line of its own. This joins the cells into rows again, and
//! the header shows how long those are.

use crate::format::{columns::Columns, lines::HIDDEN_LINE_END};

/// The fewest headings: the six coefficients.
const MIN_HEADINGS: usize = 6;
/// The most headings: a label, six coefficients, a probability and a remark.
const MAX_HEADINGS: usize = 9;
/// The most bytes in a heading. `probability` has 11.
const MAX_HEADING_BYTES: usize = 12;

pub(super) fn plain(text: &str) -> Option<String> {
    if !has_enough_headings(text) {
        return None;
    }
    let mut joiner = CellJoiner::default();
    // These lines are held back until it is known whether they make a header.
    let mut headings = Vec::new();
    let mut has_table = false;
    for line in text.split_inclusive('\n') {
        if joiner.width.is_none() && may_be_heading(line) && headings.len() < MAX_HEADINGS {
            headings.push(line);
            continue;
        }
        if is_header(&headings) {
            joiner.width = Some(headings.len());
            has_table = true;
        }
        for heading in headings.drain(..) {
            joiner.push(heading);
        }
        joiner.push(line);
    }
    if !has_table {
        return None;
    }
    Some(joiner.out + &headings.concat())
}

/// Whether enough lines in a row could be headings. Few texts have them, and the others need not be copied.
fn has_enough_headings(text: &str) -> bool {
    let mut run = 0;
    for line in text.lines() {
        run = if may_be_heading(line) { run + 1 } else { 0 };
        if run == MIN_HEADINGS {
            return true;
        }
    }
    false
}

fn may_be_heading(line: &str) -> bool {
    let word = line.trim();
    (1..=MAX_HEADING_BYTES).contains(&word.len()) && word.chars().all(char::is_alphabetic)
}

fn is_header(headings: &[&str]) -> bool {
    let names: Vec<&str> = headings.iter().map(|heading| heading.trim()).collect();
    names.len() >= MIN_HEADINGS && Columns::named(&names, None).missing.is_none()
}

/// Copies lines, and joins those of a table with tabs.
#[derive(Default)]
struct CellJoiner {
    out: String,
    /// The number of cells in a row, while in a table.
    width: Option<usize>,
    /// The column of the next cell. It is 0 outside a table.
    column: usize,
}

impl CellJoiner {
    fn push(&mut self, line: &str) {
        let cell = line.trim();
        // A blank line ends the table, and so does a sentence where a row would start.
        if cell.is_empty() || (self.column == 0 && cell.contains(' ')) {
            self.width = None;
        }
        self.column = match self.width {
            Some(width) => (self.column + 1) % width,
            None => 0,
        };
        if self.column == 0 {
            self.out += line;
        } else {
            self.out += cell;
            self.out.push('\t');
            self.out.push(HIDDEN_LINE_END);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_six_headings_in_a_row_are_worth_a_copy() {
        assert!(has_enough_headings(
            "Fern\r\na\r\nb\r\nc\r\nd\r\ne\r\nf\r\n0.5"
        ));
        assert!(!has_enough_headings("a\nb\nc\n0.5\nd\ne\nf"));
    }
}
