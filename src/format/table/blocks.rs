//! Whether a blank line among rows parts two systems, or only spaces one out.
//!
//! The probabilities of a system add up to a whole, so they tell best. Without them the areas do: the copies that make
//! up an attractor seldom overlap much, so the factors by which its maps scale areas add up to about 1 or less.

use super::row::TableRow;
use crate::format::{number::parse_number, probability::is_whole};

/// Maps whose areas add up to more than this are too many for one system. A lower value would cut more systems with
/// overlapping copies in two, and a higher one would join more that are separate.
const MAX_AREA_OF_ONE_SYSTEM: f64 = 1.3;
/// A block whose areas add up to no more than this is too sparse to be taken for a system by itself.
const SPARSE_AREA: f64 = 0.5;

/// The rows of each system, and a note where that is a guess.
pub(super) struct BlockDivision<'a> {
    pub blocks: Vec<&'a [TableRow<'a>]>,
    pub note: Option<String>,
}

impl<'a> BlockDivision<'a> {
    fn certain(blocks: Vec<&'a [TableRow<'a>]>) -> Self {
        Self { blocks, note: None }
    }

    fn guessed(blocks: Vec<&'a [TableRow<'a>]>, note: String) -> Self {
        Self {
            blocks,
            note: Some(note),
        }
    }
}

/// Divides rows at their blank lines, or keeps them together. `has_header` makes one system likelier.
pub(super) fn divide<'a>(rows: &'a [TableRow<'a>], has_header: bool) -> BlockDivision<'a> {
    let rows = without_strays(rows);
    let blocks = blocks(rows);
    // One row is no system, so blank lines round it are only spacing.
    let is_spacing = blocks.len() == 1 || blocks.iter().any(|block| block.len() == 1);
    if is_spacing || is_stray(rows) {
        return BlockDivision::certain(vec![rows]);
    }

    if blocks
        .iter()
        .all(|block| sum_of_probabilities(block).is_some_and(is_whole))
    {
        return BlockDivision::certain(blocks);
    }
    let sum = sum_of_probabilities(rows);
    if sum.is_some_and(is_whole) {
        return BlockDivision::certain(vec![rows]);
    }

    let line = blocks[1][0].line;
    if sum.is_none()
        && !has_header
        && sum_of_areas(rows) > MAX_AREA_OF_ONE_SYSTEM
        && blocks.iter().all(|block| sum_of_areas(block) > SPARSE_AREA)
    {
        let note = format!(
            "the blank line before line {line} is taken to separate two systems; remove it if they are one"
        );
        return BlockDivision::guessed(blocks, note);
    }
    let note = format!(
        "the rows from line {line} are taken to go on with those above; put a title there if they are another system"
    );
    BlockDivision::guessed(vec![rows], note)
}

/// The runs of rows between blank lines.
fn blocks<'a>(rows: &'a [TableRow<'a>]) -> Vec<&'a [TableRow<'a>]> {
    rows.chunk_by(|_, next| !next.after_blank).collect()
}

/// Whether some rows are all too short for maps.
fn is_stray(rows: &[TableRow]) -> bool {
    !rows.iter().any(TableRow::is_nearly_a_map)
}

/// The rows without the blocks of stray numbers above and below the table. If all are strays, all stay.
fn without_strays<'a>(rows: &'a [TableRow<'a>]) -> &'a [TableRow<'a>] {
    if is_stray(rows) {
        return rows;
    }
    let blocks = blocks(rows);
    let mut above: usize = blocks
        .iter()
        .take_while(|block| is_stray(block))
        .map(|block| block.len())
        .sum();
    let below: usize = blocks
        .iter()
        .rev()
        .take_while(|block| is_stray(block))
        .map(|block| block.len())
        .sum();
    // A lone number above the table may be the count of its maps.
    if above == 1 && rows[0].number_count() == 1 {
        above = 0;
    }
    &rows[above..rows.len() - below]
}

/// `None` unless every row has a number after its first six. The last is taken for p.
fn sum_of_probabilities(rows: &[TableRow]) -> Option<f64> {
    let mut sum = 0.0;
    for row in rows {
        sum += numbers(row).get(6..)?.last()?;
    }
    Some(sum)
}

/// A map scales areas by the size of its determinant, ad - bc. A row's last six numbers are taken for a to f.
fn sum_of_areas(rows: &[TableRow]) -> f64 {
    let mut sum = 0.0;
    for row in rows {
        if let [.., a, b, c, d, _e, _f] = numbers(row)[..] {
            sum += (a * d - b * c).abs();
        }
    }
    sum
}

fn numbers(row: &TableRow) -> Vec<f64> {
    row.values().into_iter().filter_map(parse_number).collect()
}
