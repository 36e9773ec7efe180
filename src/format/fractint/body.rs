//! The numbers between an entry's braces, and how they divide into maps.

use crate::{
    format::{
        FormatError,
        columns::{Columns, Role},
        error::counted,
        number::{is_number, number_at},
        parse_number,
        words::{MAX_WORDS, words},
    },
    system::{MAX_MAPS, Map, weights},
};

#[derive(Default)]
pub(super) struct Body {
    values: Vec<f64>,
    /// Each line that has numbers, and how many.
    rows: Vec<(usize, usize)>,
    /// What follows the `{`, with its line.
    first_line: (usize, Vec<String>),
    given_weights: Vec<f64>,
    error: Option<FormatError>,
}

impl Body {
    pub fn set_first_line(&mut self, line: usize, words: &[&str]) {
        self.first_line = (line, words.iter().map(|&word| word.into()).collect());
    }

    /// Fractint ignores the rest of the `{` line. Here it is data if it is all numbers, and whole maps need them or have
    /// room for them. Returns a note if it is left out although it looks like a map.
    pub fn settle_first_line(&mut self) -> Option<String> {
        let (line, words) = std::mem::take(&mut self.first_line);
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let is_whole = !self.values.is_empty()
            && (self.values.len().is_multiple_of(7) || self.fills_rows(6) || self.is_3d());
        let width = if self.fills_rows(6) && !self.fills_rows(7) {
            6
        } else {
            7
        };
        let has_fraction = words
            .iter()
            .filter_map(|word| parse_number(word))
            .any(|value| value.fract() != 0.0);
        let is_data = match words.iter().all(|word| is_number(word)) {
            true if self.values.is_empty() => words.len() >= 5,
            true => !is_whole || (words.len().is_multiple_of(width) && has_fraction),
            false => self.values.is_empty() && super::is_row(&words),
        };
        if !is_data {
            let note = format!(
                "the numbers after the {{ on line {line} are left out, as Fractint leaves them out"
            );
            return (has_fraction && super::is_row(&words)).then_some(note);
        }
        let rest = std::mem::take(self);
        self.add_row(line, &words);
        self.values.extend(rest.values);
        self.rows.extend(rest.rows);
        (self.given_weights, self.error) = (rest.given_weights, self.error.take().or(rest.error));
        None
    }

    pub fn add_row(&mut self, line: usize, words: &[&str]) {
        if self.error.is_some() || words.is_empty() {
            return;
        }
        self.rows.push((line, words.len()));
        self.error = words
            .iter()
            .try_for_each(|word| number_at(word, line).map(|value| self.values.push(value)))
            .err();
        if self.values.len() >= MAX_WORDS {
            let found = format!("more than {MAX_MAPS} maps");
            self.error = Some(FormatError::found(found, format!("at most {MAX_MAPS}")).at(line));
        }
    }

    pub fn add_given_weights(&mut self, text: &str) {
        self.given_weights
            .extend(words(text).into_iter().filter_map(parse_number));
    }

    /// A 3D map has 13 numbers, whether or not the name says `(3D)`.
    pub fn is_3d(&self) -> bool {
        self.error.is_none()
            && !self.rows.is_empty()
            && self.rows.iter().all(|&(_, count)| count == 13)
    }

    /// Says so where the line breaks do not confirm that a map is seven numbers.
    pub fn note(&self) -> Option<String> {
        let mut place = 0;
        let straddles = |&&(_, count): &&(usize, usize)| {
            let (start, end) = (place, place + count);
            place = end % 7;
            end > 7 && (start != 0 || place != 0)
        };
        let (line, _) = match (self.fills_rows(6), self.fills_rows(7)) {
            (true, true) => self.rows.first()?,
            (true, false) => return None,
            (false, _) => self.rows.iter().find(straddles)?,
        };
        Some(format!(
            "line {line} does not show where each map ends, so the numbers are taken seven at a time"
        ))
    }

    /// The maps as they are written, in the usual order unless `columns` are given.
    pub fn maps(&self, columns: Option<&Columns>) -> Result<Vec<Map>, FormatError> {
        if let Some(error) = &self.error {
            return Err(error.clone());
        }
        // Like Fractint, let a map run over a line's end.
        let width = if self.fills_rows(6) && !self.fills_rows(7) {
            6
        } else {
            7
        };
        if !self.values.len().is_multiple_of(width) {
            return Err(self.odd_row());
        }
        let mut columns = columns.cloned().unwrap_or_else(Columns::usual);
        columns
            .roles
            .extend(columns.chance().is_none().then_some(Role::P));
        Ok(self
            .values
            .chunks(width)
            .map(|row| columns.map(&row.iter().copied().map(Some).collect::<Vec<_>>()))
            .collect())
    }

    /// Whether every line holds whole maps of `width` numbers.
    fn fills_rows(&self, width: usize) -> bool {
        self.rows.iter().all(|(_, count)| count % width == 0)
    }

    /// Blames the first line that is out of step with the others.
    fn odd_row(&self) -> FormatError {
        let rows_of = |width| {
            self.rows
                .iter()
                .filter(|&&(_, count)| count == width)
                .count()
        };
        let width = if rows_of(6) > rows_of(7) { 6 } else { 7 };
        let (line, count) = self
            .rows
            .iter()
            .copied()
            .find(|(_, count)| count % width != 0)
            .unwrap_or_default();
        let expected = "7 (a b c d e f p) for every map, or 6 for every map";
        FormatError::found(counted(count, "number"), expected).at(line)
    }

    /// Brings back the weights that a comment keeps, unless the rows have been edited since.
    pub fn restore_weights(&self, maps: Vec<Map>) -> Vec<Map> {
        if self.given_weights.len() != maps.len() {
            return maps;
        }
        let given = maps
            .iter()
            .zip(&self.given_weights)
            .map(|(map, &p)| Map::new(map.coefficients(), Some(p)));
        let given: Vec<Map> = given.collect();
        let agrees = weights::probabilities(&given)
            .into_iter()
            .map(Some)
            .eq(maps.iter().map(Map::p));
        if agrees { given } else { maps }
    }
}
