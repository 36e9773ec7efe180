//! Whether a blank line among rows parts two systems, or only spaces one out.

use super::cells::Row;
use crate::format::{notes::is_whole, parse_number};

/// The rows of each system, and a note where that is a guess. `has_header` makes one system likelier.
pub(super) fn systems<'r, 'a>(
    rows: &'r [Row<'a>],
    has_header: bool,
) -> (Vec<&'r [Row<'a>]>, Option<String>) {
    let blocks: Vec<&[Row]> = rows.chunk_by(|_, next| !next.after_blank).collect();
    // Stray numbers, set apart from a table, are not of it.
    let is_stray = |block: &&&[Row]| block.iter().all(|row| row.numbers() < 5);
    let (before, after) = (
        blocks.iter().take_while(is_stray).count(),
        blocks.iter().rev().take_while(is_stray).count(),
    );
    if blocks.len() == 1 || before == blocks.len() {
        return (vec![rows], None);
    }
    let before = if before == 1 && blocks[0].len() == 1 && blocks[0][0].numbers() == 1 {
        0
    } else {
        before
    };
    let count = |blocks: &[&[Row]]| blocks.iter().map(|block| block.len()).sum::<usize>();
    let (rows, blocks) = (
        &rows[count(&blocks[..before])..rows.len() - count(&blocks[blocks.len() - after..])],
        &blocks[before..blocks.len() - after],
    );
    if blocks.len() == 1 || blocks.iter().any(|block| block.len() == 1) {
        return (vec![rows], None);
    }

    // The probabilities of a system add up to a whole. Without them, its parts' areas add up to about its own or less.
    let values = |row: &Row| {
        row.values()
            .into_iter()
            .filter_map(parse_number)
            .collect::<Vec<f64>>()
    };
    let chances = |rows: &[Row]| {
        rows.iter()
            .map(|row| values(row).get(6..).and_then(|rest| rest.last().copied()))
            .sum::<Option<f64>>()
    };
    let area = |row: &Row| {
        values(row)
            .last_chunk()
            .map_or(0.0, |[a, b, c, d, _, _]| (a * d - b * c).abs())
    };
    let areas = |rows: &[Row]| rows.iter().map(area).sum::<f64>();
    let line = blocks[1][0].line;
    match chances(rows) {
        _ if blocks
            .iter()
            .all(|block| chances(block).is_some_and(is_whole)) =>
        {
            (blocks.to_vec(), None)
        }
        Some(sum) if is_whole(sum) => (vec![rows], None),
        None if !has_header
            && areas(rows) > 1.3
            && blocks.iter().all(|block| areas(block) > 0.5) =>
        {
            (
                blocks.to_vec(),
                Some(format!(
                    "the blank line before line {line} is taken to part two systems; remove it if they are one"
                )),
            )
        }
        _ => (
            vec![rows],
            Some(format!(
                "the rows from line {line} are taken to go on with those above; put a title there if they are another system"
            )),
        ),
    }
}
