//! The rows of one system, on their way to becoming an entry.

use super::{
    doubt,
    order::{ColumnOrder, OrderChoice},
    reading::{GridReading, GuessTotals, SeparateWeights},
    row::{NumberRow, common_width},
};
use crate::format::{
    columns::Columns, context::ReadContext, entry::Entry, error::FormatError, map_lines::MapLines,
    role::Role,
};

/// The numbers of one system, a row for each map, before it is known which number is which.
pub(in crate::format) struct NumberGrid {
    name: String,
    line: usize,
    rows: Vec<NumberRow>,
    order: ColumnOrder,
    pub weights: Option<SeparateWeights>,
    /// Set where the table has a map a column: the line that holds every map's first number, its second, and so on.
    pub column_lines: Option<Vec<usize>>,
    /// What the reader that found the rows has to say about them.
    pub notes: Vec<String>,
}

impl NumberGrid {
    pub fn new(name: &str, line: usize, rows: Vec<NumberRow>, order: ColumnOrder) -> Self {
        Self {
            name: name.into(),
            line,
            rows,
            order,
            weights: None,
            column_lines: None,
            notes: Vec::new(),
        }
    }

    /// Makes maps of the rows, with a note and an alternative for each guess.
    pub fn into_entry(self, context: &ReadContext) -> Entry {
        let choice = match self.choose_order(context) {
            Ok(choice) => choice,
            Err(error) => return Entry::new(&self.name, self.line, Err(error)),
        };
        let guess = match self.order {
            _ if context.options.columns.is_some() => GuessTotals::Never,
            ColumnOrder::Unstated => GuessTotals::Always,
            ColumnOrder::Named(_) | ColumnOrder::Fixed(_) => GuessTotals::FromThreeMaps,
        };
        let reading = self.read(choice.columns, guess);
        let rivals = choice
            .rivals
            .into_iter()
            .map(|columns| self.read(columns, guess));
        let order_doubt = doubt::about_order(&reading, rivals);
        let map_lines = self.map_lines(&reading.columns);

        let mut entry = Entry::new(&self.name, self.line, Ok(reading.maps))
            .with_notes(self.notes)
            .with_notes(choice.note);
        entry.locate_maps(map_lines);
        for doubt in reading.doubts.into_iter().chain(order_doubt) {
            entry = entry.with_doubt(doubt);
        }
        entry
    }

    /// An order by which the numbers make better sense than by the one that would be taken, if there is one.
    pub fn better_order(&self, context: &ReadContext) -> Option<Columns> {
        let choice = self.choose_order(context).ok()?;
        let read = |columns: Columns| self.read(columns, GuessTotals::Always);
        doubt::best_rival(&read(choice.columns), choice.rivals.into_iter().map(read))
    }

    /// Whether the order that would be taken makes better sense of the numbers than this other.
    pub fn is_worse_in(&self, other: &Columns, context: &ReadContext) -> bool {
        let read = |columns: Columns| self.read(columns, GuessTotals::Always);
        self.choose_order(context).is_ok_and(|choice| {
            let is_comparable = choice.columns.roles.len() == other.roles.len();
            is_comparable
                && doubt::best_rival(&read(other.clone()), [read(choice.columns)].into_iter())
                    .is_some()
        })
    }

    fn map_lines(&self, columns: &Columns) -> Vec<MapLines> {
        let Some(column_lines) = &self.column_lines else {
            return self.rows.iter().map(|row| [row.line; 6]).collect();
        };
        // Scales and angles are no coefficients, and for those the table's own line must do.
        let mut lines = [self.line; 6];
        for (role, &line) in columns.roles.iter().zip(column_lines) {
            if let Role::Coefficient(index) = *role {
                lines[index] = line;
            }
        }
        vec![lines; self.rows.len()]
    }

    fn choose_order(&self, context: &ReadContext) -> Result<OrderChoice, FormatError> {
        let width = common_width(&self.rows, self.line)?;
        let first_line = self.rows.first().map_or(self.line, |row| row.line);
        OrderChoice::new(&self.rows, width, first_line, &self.order, context)
            .map_err(|error| error.at(first_line))
    }

    fn read(&self, columns: Columns, guess: GuessTotals) -> GridReading {
        GridReading::new(&self.rows, self.weights.as_ref(), columns, guess)
    }
}
