//! The maps of one system as they were found, before their probabilities are known.

use std::ops::Range;

use super::place::Place;
use crate::format::{
    entry::Doubt,
    error::FormatError,
    grid::{ColumnOrder, NumberGrid, NumberRow},
    program::syntax::{Name, Program},
};

pub(super) struct Series {
    pub name: Name,
    pub maps: Vec<FoundMap>,
    pub order: ColumnOrder,
    /// The note and the usual reading, if another order was taken.
    pub order_doubt: Option<Doubt>,
    /// Whether its rows have more numbers than a map needs.
    pub has_spare_numbers: bool,
    /// The tokens where its numbers were first written, if that is outside its maps' own places.
    pub literals: Vec<usize>,
    pub notes: Vec<String>,
    pub bugs: Vec<String>,
    /// The a to f of each map, had no coordinate been overwritten too early.
    pub as_meant: Option<Vec<[f64; 6]>>,
    pub error: Option<FormatError>,
}

pub(super) struct FoundMap {
    /// In the series' order. Only the probability may be missing.
    pub values: Vec<Option<f64>>,
    pub place: Place,
}

impl FoundMap {
    pub fn new(values: impl IntoIterator<Item = f64>, place: Place) -> Self {
        Self {
            values: values.into_iter().map(Some).collect(),
            place,
        }
    }
}

impl Series {
    pub fn new(name: &Name, maps: Vec<FoundMap>, order: ColumnOrder) -> Self {
        Self {
            name: name.clone(),
            maps,
            order,
            order_doubt: None,
            has_spare_numbers: false,
            literals: Vec::new(),
            notes: Vec::new(),
            bugs: Vec::new(),
            as_meant: None,
            error: None,
        }
    }

    /// The tokens from its first map to its last.
    pub fn tokens(&self) -> Range<usize> {
        let places = || self.maps.iter().map(|map| &map.place.tokens);
        let start = places().map(|tokens| tokens.start).min().unwrap_or(0);
        start..places().map(|tokens| tokens.end).max().unwrap_or(start)
    }

    /// A drawing may list all its maps again for each level of its picture.
    pub fn drop_repetitions(&mut self) {
        /// So that the search takes a fixed time.
        const LONGEST: usize = 32;

        let maps = &self.maps;
        let repeats_after = |&count: &usize| {
            maps.len().is_multiple_of(count)
                && (count..maps.len()).all(|at| maps[at].values == maps[at - count].values)
        };
        if let Some(count) = (2..=LONGEST.min(maps.len() / 2)).find(repeats_after) {
            for repeated in self.maps.split_off(count) {
                self.literals.extend(repeated.place.tokens);
            }
        }
    }

    pub fn to_grid(&self, program: &Program) -> NumberGrid {
        let row = |map: &FoundMap| NumberRow {
            line: program.line(map.place.tokens.start),
            values: map.values.clone(),
        };
        let line = program.line(self.tokens().start);
        let mut grid = NumberGrid::new(
            &self.name,
            line,
            self.maps.iter().map(row).collect(),
            self.order.clone(),
        );
        grid.notes = self.notes.clone();
        grid
    }

    pub fn has_weights(&self) -> bool {
        match &self.order {
            ColumnOrder::Named(columns) | ColumnOrder::Fixed(columns) => {
                columns.probability_role().is_some()
            }
            // Six numbers are a map, and nine a 3×3 matrix.
            ColumnOrder::Unstated => self
                .maps
                .iter()
                .any(|map| !matches!(map.values.len(), 6 | 9)),
        }
    }
}
