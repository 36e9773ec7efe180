//! Recognising a program's printed points, and gathering their numbers in columns.
//!
//! A program prints every point in the same way. So the records of the commonest shape are the points, and all others
//! are talk.

use std::collections::BTreeMap;

use super::{
    column::Column,
    lists,
    number::Spelling,
    record::{MOST_NUMBERS, Record},
    split::{RecordText, Records},
};
use crate::system::MAX_MAPS;

/// The most points that are read. Each takes about 150 bytes while the maps are found.
const MOST_POINTS: usize = 2_000_000;
/// How many records are looked at to recognise a text, so that other texts cost next to nothing.
const SAMPLE: usize = 2000;
/// Fewer records than this are not taken for points at all, unless they are pairs with next to nothing else, such as
/// the six that numpy shows of a long array.
const FEWEST_RECORDS: usize = 20;
const FEWEST_BARE_PAIRS: usize = 6;
/// There may be this many records of talk for each point.
const MOST_TALK: usize = 3;
/// Fewer points than this cannot show a system.
pub(super) const FEWEST_POINTS: usize = 50;
/// A point has x, y and perhaps z.
const MOST_COORDINATES: usize = 3;
/// A record with as many numbers as a map may be a row of a table.
const NUMBERS_OF_A_MAP: usize = 6;
/// A program's source may list a few points with `x` and `y`, such as a shape's corners, but not this many.
const MANY_NAMED_POINTS: usize = 200;
/// No notation takes more lines of one shape for a system than this: three for each map.
const MOST_LINES_OF_A_SYSTEM: usize = 3 * MAX_MAPS;

/// The numbers of a text that looks like printed points. There are at least two columns, all of one length.
pub(in crate::format) struct Printout {
    /// The line of the first point.
    pub(super) line: usize,
    pub(super) columns: Vec<Column>,
    /// Whether each column was printed as one list.
    is_from_lists: bool,
    /// Whether more points follow than are read.
    pub(super) is_cut_short: bool,
}

impl Printout {
    /// `None` if the text does not look like points.
    pub fn find(text: &str) -> Option<Self> {
        if let Some(lines) = lists::as_lines(text)
            && let Some(mut printout) = Self::from_records(&lines)
        {
            printout.is_from_lists = true;
            return Some(printout);
        }
        Self::from_records(text)
    }

    fn from_records(text: &str) -> Option<Self> {
        let spelling = Spelling::of(text, SAMPLE);
        let shape = commonest_shape(text, spelling)?;
        let printout = Self::gather(text, &shape, spelling)?;
        if printout.has_rows_of_matrices() || printout.is_like_a_table() {
            return None;
        }
        Some(printout)
    }

    /// Whether no other notation could be meant. If one could, its reader should be asked first.
    pub fn is_beyond_doubt(&self) -> bool {
        // Any list of numbers can be cut into rows of a table, so lists are tried as points first.
        if self.is_from_lists && self.read().is_ok() {
            return true;
        }
        if self.columns.len() >= NUMBERS_OF_A_MAP {
            return self.len() > MAX_MAPS && self.names_x_and_y();
        }
        self.len() > MOST_LINES_OF_A_SYSTEM
            || (self.len() >= MANY_NAMED_POINTS && self.names_x_and_y())
    }

    /// How many points there are.
    pub(super) fn len(&self) -> usize {
        self.columns[0].values.len()
    }

    pub(super) fn named(&self, name: &str) -> Option<&Column> {
        self.columns.iter().find(|column| column.name == name)
    }

    /// The columns that vary as coordinates do, which neither a counter nor a label does.
    pub(super) fn varying(&self) -> Vec<&Column> {
        let varies = |column: &&Column| !column.is_counter() && !column.is_label();
        self.columns.iter().filter(varies).collect()
    }

    fn names_x_and_y(&self) -> bool {
        self.named("x").is_some() && self.named("y").is_some()
    }

    fn gather(text: &str, shape: &[u8], spelling: Spelling) -> Option<Self> {
        let mut printout: Option<Self> = None;
        let mut record = Record::default();
        let mut header = "";
        for RecordText { line, text } in Records::of(text) {
            record.scan(text, spelling);
            if record.shape == shape {
                let printout = printout.get_or_insert_with(|| Self {
                    line,
                    columns: empty_columns(header, &record),
                    is_from_lists: false,
                    is_cut_short: false,
                });
                if printout.len() == MOST_POINTS {
                    printout.is_cut_short = true;
                    break;
                }
                for (column, number) in printout.columns.iter_mut().zip(&record.numbers) {
                    column.push(number);
                }
            } else if record.numbers.is_empty() && record.shape.contains(&b'w') {
                header = text;
            }
        }
        printout
    }

    /// Whether many rows are `0 0 1`, as every third is in a course file.
    fn has_rows_of_matrices(&self) -> bool {
        let [first, second, third] = &self.columns[..] else {
            return false;
        };
        let is_last_row = |&row: &usize| {
            [first.values[row], second.values[row], third.values[row]] == [0.0, 0.0, 1.0]
        };
        let count = (0..self.len()).filter(is_last_row).count();
        (self.len() / 4..=self.len() / 2).contains(&count)
    }

    /// Rows as long as a map's are points only if they say so, or if there are too many for a system and all but two
    /// numbers are whole, as an index and a colour are. A few rows that are nearly as long are a table that lacks a
    /// column.
    fn is_like_a_table(&self) -> bool {
        if self.names_x_and_y() {
            return false;
        }
        if self.columns.len() < NUMBERS_OF_A_MAP {
            return self.columns.len() > MOST_COORDINATES && self.len() < FEWEST_POINTS;
        }
        let fractional = self.columns.iter().filter(|column| !column.is_whole());
        self.len() <= MAX_MAPS || fractional.count() > 2 || self.varying().len() != 2
    }
}

/// The shape of the points' records, if there are enough of them. Talk may come with every point, such as
/// `step 5 of 100`, so numbers with a fraction count for more.
fn commonest_shape(text: &str, spelling: Spelling) -> Option<Vec<u8>> {
    #[derive(Default)]
    struct Tally {
        records: usize,
        fractions: usize,
    }
    let mut tallies: BTreeMap<Vec<u8>, Tally> = BTreeMap::new();
    let mut record = Record::default();
    let mut count = 0;
    for RecordText { text, .. } in Records::of(text).take(SAMPLE) {
        count += 1;
        record.scan(text, spelling);
        if (2..=MOST_NUMBERS).contains(&record.numbers.len()) {
            let tally = tallies.entry(record.shape.clone()).or_default();
            tally.records += 1;
            let fractions = record.numbers.iter().filter(|number| number.decimals > 0);
            tally.fractions += fractions.count();
        }
    }
    let is_common = |shape: &[u8], records: usize| {
        let are_bare_pairs = shape == b"nn" && records >= FEWEST_BARE_PAIRS.max(count - 1);
        are_bare_pairs || records >= FEWEST_RECORDS.max(count / (1 + MOST_TALK))
    };
    let (shape, _) = tallies
        .into_iter()
        .filter(|(shape, tally)| is_common(shape, tally.records))
        .max_by_key(|(_, tally)| tally.records + tally.fractions)?;
    Some(shape)
}

/// A column for each number of the first record, named by its labels or else by the header.
fn empty_columns(header: &str, first: &Record) -> Vec<Column> {
    let mut names = first.labels.clone();
    let words = header.split(|c: char| !c.is_alphanumeric() && c != '_');
    let headings: Vec<&str> = words.filter(|word| !word.is_empty()).collect();

    // R and pandas give their index no heading. Where a cell holds a word, the headings do not go one to a number.
    let has_words = first.shape.contains(&b'w');
    if !has_words && (names.len() - 1..=names.len()).contains(&headings.len()) {
        let unnamed = names.len() - headings.len();
        names[unnamed..].copy_from_slice(&headings);
    }
    // The `x` of `(x, y) = (1, 2)` names nothing, and its `y` stands before the wrong number.
    let has_x = names.iter().any(|name| name.eq_ignore_ascii_case("x"));
    if !has_x {
        names.fill("");
    }
    names.into_iter().map(Column::new).collect()
}
