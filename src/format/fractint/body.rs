//! The numbers between an entry's braces, and how they divide into maps.

use crate::{
    format::{
        FormatError,
        error::counted,
        number::number_at,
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
    given_weights: Vec<f64>,
    error: Option<FormatError>,
}

impl Body {
    pub fn add_row(&mut self, line: usize, words: &[&str]) {
        if self.error.is_some() || words.is_empty() {
            return;
        }
        self.rows.push((line, words.len()));
        self.error = words.iter().try_for_each(|word| number_at(word, line).map(|value| self.values.push(value))).err();
        if self.values.len() >= MAX_WORDS {
            let found = format!("more than {MAX_MAPS} maps");
            self.error = Some(FormatError::found(found, format!("at most {MAX_MAPS}")).at(line));
        }
    }

    pub fn add_given_weights(&mut self, text: &str) {
        self.given_weights.extend(words(text).into_iter().filter_map(parse_number));
    }

    /// A 3D map has 13 numbers, whether or not the name says `(3D)`.
    pub fn is_3d(&self) -> bool {
        self.error.is_none() && !self.rows.is_empty() && self.rows.iter().all(|&(_, count)| count == 13)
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
        Some(format!("line {line} does not show where each map ends, so the numbers are taken seven at a time"))
    }

    pub fn maps(self) -> Result<Vec<Map>, FormatError> {
        if let Some(error) = self.error {
            return Err(error);
        }
        if self.fills_rows(6) && !self.fills_rows(7) {
            return Ok(self.values.as_chunks().0.iter().map(|&coefficients| Map::new(coefficients, None)).collect());
        }
        // Like Fractint, let a map run over a line's end.
        let (rows, left_over) = self.values.as_chunks();
        if !left_over.is_empty() {
            return Err(self.odd_row());
        }
        let maps = rows.iter().map(|&[a, b, c, d, e, f, p]| Map::new([a, b, c, d, e, f], Some(p))).collect();
        Ok(self.restore_weights(maps))
    }

    /// Whether every line holds whole maps of `width` numbers.
    fn fills_rows(&self, width: usize) -> bool {
        self.rows.iter().all(|(_, count)| count % width == 0)
    }

    /// Blames the first line that is out of step with the others.
    fn odd_row(&self) -> FormatError {
        let rows_of = |width| self.rows.iter().filter(|&&(_, count)| count == width).count();
        let width = if rows_of(6) > rows_of(7) { 6 } else { 7 };
        let (line, count) = self.rows.iter().copied().find(|(_, count)| count % width != 0).unwrap_or_default();
        let expected = "7 (a b c d e f p) for every map, or 6 for every map";
        FormatError::found(counted(count, "number"), expected).at(line)
    }

    /// Brings back the weights that a comment keeps, unless the rows have been edited since.
    fn restore_weights(&self, maps: Vec<Map>) -> Vec<Map> {
        if self.given_weights.len() != maps.len() {
            return maps;
        }
        let given = maps.iter().zip(&self.given_weights).map(|(map, &p)| Map::new(map.coefficients(), Some(p)));
        let given: Vec<Map> = given.collect();
        let agrees = weights::probabilities(&given).into_iter().map(Some).eq(maps.iter().map(Map::p));
        if agrees { given } else { maps }
    }
}
