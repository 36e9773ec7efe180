//! The numbers between an entry's braces, and how they divide into maps.
//!
//! Fractint takes them seven at a time and ignores line breaks. We use the breaks as evidence: of a file that leaves p
//! out, of a 3D entry, or of the line where a number is missing.

use crate::{
    format::{
        columns::Columns,
        error::FormatError,
        limits::MAX_WORDS,
        map_lines::MapLines,
        message::counted,
        number::{is_fractional, is_number, number_at},
        role::Role,
    },
    system::{MAX_MAPS, Map},
};

/// How many numbers a map has without p, with p, and in three dimensions (a 3×3 matrix, a shift and p).
const WITHOUT_P: usize = 6;
const WITH_P: usize = 7;
const IN_3D: usize = 13;
/// This many numbers are about enough for a map, if a damaged one.
const NEARLY_A_MAP: usize = 5;

/// The numbers of one entry, or the first fault among them.
#[derive(Default)]
pub(super) struct EntryBody {
    values: Vec<f64>,
    /// The lines that they came from.
    rows: Vec<BodyRow>,
    error: Option<FormatError>,
}

#[derive(Clone, Copy, Default)]
struct BodyRow {
    line: usize,
    /// How many numbers it has.
    count: usize,
}

impl EntryBody {
    pub fn add_row(&mut self, line: usize, words: &[&str]) {
        if self.error.is_some() || words.is_empty() {
            return;
        }
        self.rows.push(BodyRow {
            line,
            count: words.len(),
        });
        for word in words {
            match number_at(word, line) {
                Ok(value) => self.values.push(value),
                Err(error) => {
                    self.error = Some(error);
                    break;
                }
            }
        }
        if self.values.len() >= MAX_WORDS {
            let found = format!("more than {MAX_MAPS} maps");
            self.error =
                Some(FormatError::too_large(found, format!("at most {MAX_MAPS}")).at(line));
        }
    }

    /// Puts the words that follow the `{` before all the rows, if they are data. Returns a note if they are left out
    /// although they look like a map.
    pub fn add_opening_line(&mut self, line: usize, words: &[&str]) -> Option<String> {
        if self.is_opening_data(words) {
            let mut whole = Self::default();
            whole.add_row(line, words);
            whole.values.append(&mut self.values);
            whole.rows.append(&mut self.rows);
            whole.error = whole.error.or(self.error.take());
            *self = whole;
            return None;
        }
        if has_fraction(words) && is_row(words) {
            return Some(format!(
                "the numbers after the {{ on line {line} are left out, as Fractint leaves them out"
            ));
        }
        None
    }

    /// Fractint ignores the rest of the `{` line, and people put dates there. But others write their maps there.
    fn is_opening_data(&self, words: &[&str]) -> bool {
        if self.values.is_empty() {
            return is_row(words);
        }
        if !words.iter().all(|word| is_number(word)) {
            return false;
        }
        let rest_is_whole_maps = self.values.len().is_multiple_of(WITH_P)
            || self.rows_divide_by(WITHOUT_P)
            || self.is_3d();
        let words_are_whole_maps =
            words.len().is_multiple_of(self.map_width()) && has_fraction(words);
        !rest_is_whole_maps || words_are_whole_maps
    }

    /// Whether the rows are those of 3D maps, whatever the name says.
    pub fn is_3d(&self) -> bool {
        self.error.is_none()
            && !self.rows.is_empty()
            && self.rows.iter().all(|row| row.count == IN_3D)
    }

    /// The maps as they are written, in the usual order unless `columns` are given.
    pub fn maps(&self, columns: Option<&Columns>) -> Result<Vec<Map>, FormatError> {
        if let Some(error) = &self.error {
            return Err(error.clone());
        }
        let width = self.map_width();
        if !self.values.len().is_multiple_of(width) {
            return Err(self.blame_odd_row());
        }
        let mut columns = columns.cloned().unwrap_or_else(Columns::usual);
        if columns.probability_role().is_none() {
            columns.roles.push(Role::P);
        }
        // Like Fractint, let a map run over a line's end.
        let cells: Vec<Option<f64>> = self.values.iter().copied().map(Some).collect();
        Ok(cells.chunks(width).map(|row| columns.map(row)).collect())
    }

    /// The lines of each map's first six numbers.
    pub fn map_lines(&self) -> Vec<MapLines> {
        let mut number_lines = Vec::new();
        for row in &self.rows {
            number_lines.extend(std::iter::repeat_n(row.line, row.count));
        }
        let maps = number_lines.chunks(self.map_width());
        maps.filter_map(|lines| lines.first_chunk().copied())
            .collect()
    }

    /// Says so where the line breaks do not confirm that a map is seven numbers.
    pub fn note_on_line_breaks(&self) -> Option<String> {
        if self.map_width() == WITHOUT_P {
            return None;
        }
        let unclear = if self.rows_divide_by(WITHOUT_P) {
            // A row of 42 numbers may be six maps with p, or seven without.
            self.rows.first()?
        } else {
            self.first_straddling_row()?
        };
        let line = unclear.line;
        Some(format!(
            "line {line} does not show where each map ends, so the numbers are taken seven at a time"
        ))
    }

    /// The first row that has a part of one map, and also some or all of another.
    fn first_straddling_row(&self) -> Option<&BodyRow> {
        // Both places are counted from the start of the map that the row starts in.
        let mut start = 0;
        for row in &self.rows {
            let end = start + row.count;
            let is_whole_maps = start == 0 && end.is_multiple_of(WITH_P);
            if end > WITH_P && !is_whole_maps {
                return Some(row);
            }
            start = end % WITH_P;
        }
        None
    }

    /// How many numbers each map has: seven, unless the line breaks fit only six.
    fn map_width(&self) -> usize {
        if self.rows_divide_by(WITHOUT_P) && !self.rows_divide_by(WITH_P) {
            WITHOUT_P
        } else {
            WITH_P
        }
    }

    /// Whether every row holds whole maps of `width` numbers.
    fn rows_divide_by(&self, width: usize) -> bool {
        self.rows.iter().all(|row| row.count.is_multiple_of(width))
    }

    /// The error for the first row that is out of step with most of the others.
    fn blame_odd_row(&self) -> FormatError {
        let rows_of = |width| self.rows.iter().filter(|row| row.count == width).count();
        let usual_width = if rows_of(WITHOUT_P) > rows_of(WITH_P) {
            WITHOUT_P
        } else {
            WITH_P
        };
        let odd = self
            .rows
            .iter()
            .find(|row| !row.count.is_multiple_of(usual_width));
        let odd = odd.copied().unwrap_or_default();
        let expected = "7 (a b c d e f p) for every map, or 6 for every map";
        FormatError::syntax(counted(odd.count, "number"), expected).at(odd.line)
    }
}

/// Whether some words are mostly numbers, and about enough for a map.
pub(super) fn is_row(words: &[&str]) -> bool {
    let numbers = words.iter().filter(|word| is_number(word)).count();
    numbers >= NEARLY_A_MAP && 2 * numbers > words.len()
}

fn has_fraction(words: &[&str]) -> bool {
    words.iter().any(|word| is_fractional(word))
}
