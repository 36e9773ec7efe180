//! A table copied from a PDF may come with each cell on a line of its own. Its header shows how long the rows are.

use crate::format::{columns::Columns, lines::HIDDEN_LINE_END};

/// The most headings: a label, six coefficients, a probability and a remark.
const WIDEST: usize = 9;

pub(super) fn plain(text: &str) -> Option<String> {
    let is_heading = |line: &str| {
        (1..=12).contains(&line.trim().len()) && line.trim().chars().all(char::is_alphabetic)
    };
    let (mut out, mut headings, mut width, mut column) = (String::new(), Vec::new(), None, 0);
    let mut found = false;
    for line in text.split_inclusive('\n') {
        if width.is_none() && is_heading(line) && headings.len() < WIDEST {
            headings.push(line);
            continue;
        }
        let names = Vec::from_iter(headings.iter().map(|heading| heading.trim()));
        if names.len() >= 6 && Columns::named(&names, None).missing.is_none() {
            (width, column, found) = (Some(names.len()), 0, true);
        }
        for line in headings.drain(..).chain([line]) {
            width = width
                .filter(|_| !line.trim().is_empty() && (column > 0 || !line.trim().contains(' ')));
            column = width.map_or(0, |width| (column + 1) % width);
            if column == 0 {
                out += line
            } else {
                out.extend([line.trim(), "\t", HIDDEN_LINE_END.encode_utf8(&mut [0; 4])])
            }
        }
    }
    found.then(|| out + &headings.concat())
}
