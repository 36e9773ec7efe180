//! Taking the numbers from a table with a map a row, under a header that gives the order of the columns.

use super::{
    cells::parse_cell,
    row::{SystemRows, TableRow},
};
use crate::format::{
    columns::Columns,
    context::ReadContext,
    csv_name,
    error::FormatError,
    grid::{ColumnOrder, NumberGrid, NumberRow},
    message::{counted, quote},
    number::{is_fractional, is_number, looks_numeric, parse_number},
    role::{Role, normal_name},
};

/// The fewest headings that can name a map's numbers: `scale angle e f`.
const MIN_HEADINGS: usize = 4;
/// A row with more cells is no header. The limit bounds the work of comparing every heading with every name.
const MAX_HEADINGS: usize = 256;
/// Only this many of the columns that are not understood are searched for numbers, so that a row's cost is bounded.
const MAX_UNKNOWN_COLUMNS: usize = 8;

/// A row of headings. A place is the index of a cell in it.
pub(super) struct TableHeader {
    line: usize,
    pub separator: Option<char>,
    width: usize,
    /// The columns that hold a map's numbers, from left to right, and their places.
    columns: Columns,
    places: Vec<usize>,
    /// The place of the column that names the system.
    system_place: Option<usize>,
    /// The place of the column `name`, which may name either the system or the map.
    name_place: Option<usize>,
    /// The place of the column that numbers the maps.
    map_place: Option<usize>,
    unknown_columns: Vec<UnknownColumn>,
    /// What is wrong with it, if it does not name each of a to f just once.
    fault: Option<String>,
}

/// A column that holds none of a map's numbers, as far as we know.
struct UnknownColumn {
    place: usize,
    quoted_heading: String,
}

impl TableHeader {
    /// The header that a row is, if it looks like one. Its columns may still be the wrong ones.
    pub fn parse(row: &TableRow, context: &ReadContext) -> Option<Self> {
        if row.filled_count() < MIN_HEADINGS
            || row.cells.len() > MAX_HEADINGS
            || row.number_count() > 0
        {
            return None;
        }
        let mut columns = Columns::named(&row.cells, context.stated.letters.as_ref());
        let places: Vec<usize> = columns.used().map(|(place, _)| place).collect();
        // Any sentence has six words, so between mere spaces it takes known names to make a header.
        let may_be_faulty_header =
            row.filled_count() >= 6 && (row.separator.is_some() || places.len() >= 2);
        if columns.missing.is_some() && !may_be_faulty_header {
            return None;
        }
        columns.roles.retain(|&role| role != Role::Ignored);

        let names: Vec<String> = row.cells.iter().map(|cell| normal_name(cell)).collect();
        let place_of = |wanted: &[&str]| {
            names
                .iter()
                .position(|name| wanted.contains(&name.as_str()))
        };
        Some(Self {
            line: row.line,
            separator: row.separator,
            width: row.cells.len(),
            system_place: place_of(&["system", "fractal", "entry"]),
            name_place: place_of(&["name"]),
            map_place: place_of(&["map"]),
            unknown_columns: unknown_columns(row, &names, &places),
            fault: fault(&columns, &names, &places),
            columns,
            places,
        })
    }

    /// Whether it names each of a to f just once.
    pub fn is_complete(&self) -> bool {
        self.fault.is_none()
    }

    pub fn names_systems(&self) -> bool {
        self.system_place.is_some()
    }

    /// The systems, if a column tells them apart. One called `name` does so if each name has several rows.
    pub fn systems<'a>(&self, rows: &'a [TableRow<'a>]) -> Option<Vec<SystemRows<'a>>> {
        let place = self.system_place.or(self.name_place)?;
        let mut systems = Vec::new();
        for rows in self.group_by_name(rows, place) {
            if rows.len() == 1 && !self.names_systems() {
                return None;
            }
            let name = csv_name::unescape(rows[0].cell(place));
            systems.push(SystemRows { name, rows });
        }
        Some(systems)
    }

    /// Says so where a column called `name` is taken to name maps, though some of its names have several rows.
    pub fn note_on_names(&self, rows: &[TableRow]) -> Option<String> {
        let groups = self.group_by_name(rows, self.name_place?);
        if groups.len() == rows.len() {
            return None;
        }
        Some(
            "the column \"name\" is taken to name maps; call it \"system\" if it names systems"
                .into(),
        )
    }

    /// Cuts the rows wherever a new name comes at `place`, or the maps' numbering starts again. An empty cell continues
    /// the name above it.
    fn group_by_name<'a>(&self, rows: &'a [TableRow<'a>], place: usize) -> Vec<&'a [TableRow<'a>]> {
        let mut groups = Vec::new();
        let mut start = 0;
        let mut latest_name = "";
        for (index, row) in rows.iter().enumerate() {
            let name = row.cell(place);
            let is_new_name = !name.is_empty() && name != latest_name;
            if index > 0 && (is_new_name || self.numbering_restarts(&rows[index - 1], row)) {
                groups.push(&rows[start..index]);
                start = index;
            }
            if is_new_name {
                latest_name = name;
            }
        }
        groups.push(&rows[start..]);
        groups
    }

    /// Whether the column `map` goes back to 1 or 0. That parts two systems of the same name.
    fn numbering_restarts(&self, above: &TableRow, row: &TableRow) -> bool {
        let number = |row: &TableRow| parse_number(row.cell(self.map_place?));
        match (number(above), number(row)) {
            (Some(above), Some(here)) => here <= 1.0 && here <= above,
            _ => false,
        }
    }

    /// The numbers of one system. There must be at least one row.
    pub fn read(&self, name: &str, rows: &[TableRow]) -> Result<NumberGrid, FormatError> {
        if let Some(fault) = &self.fault {
            let expected =
                "the columns a, b, c, d, e, f and perhaps p; --columns can give their order";
            return Err(FormatError::syntax(fault, expected).at(self.line));
        }
        let mut number_rows = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            number_rows.push(self.read_row(row, index)?);
        }
        let order = ColumnOrder::Named(self.columns.clone());
        let mut grid = NumberGrid::new(name, rows[0].line, number_rows, order);
        grid.notes.extend(self.note_on_unknown_column(rows));
        Ok(grid)
    }

    /// Says so if a column that is left out has numbers which are not mere labels.
    fn note_on_unknown_column(&self, rows: &[TableRow]) -> Option<String> {
        for UnknownColumn {
            place,
            quoted_heading,
        } in &self.unknown_columns
        {
            let has_fraction =
                |row: &TableRow| row.cells.len() == self.width && is_fractional(row.cell(*place));
            if Some(*place) != self.system_place && rows.iter().any(has_fraction) {
                let line = self.line;
                return Some(format!(
                    "the column {quoted_heading} on line {line} is not known, so its numbers are left out"
                ));
            }
        }
        None
    }

    /// Reads a row by the places of its cells if they can be trusted, and otherwise by the order of its numbers.
    /// `index` counts the system's rows from 0.
    fn read_row(&self, row: &TableRow, index: usize) -> Result<NumberRow, FormatError> {
        if !self.lines_up(row) {
            return self.read_by_order(row, index);
        }
        let cells: Vec<&str> = self.places.iter().map(|&place| row.cell(place)).collect();
        let by_place = self.parse_cells(&cells, row.line);
        // Spaces and tabs may have shifted the cells. Other separators mean what they say.
        let may_be_shifted = matches!(row.separator, None | Some('\t'));
        if by_place.is_err()
            && may_be_shifted
            && let Ok(by_order) = self.read_by_order(row, index)
        {
            return Ok(by_order);
        }
        by_place
    }

    /// Whether each cell of a row can be trusted to stand under its heading.
    fn lines_up(&self, row: &TableRow) -> bool {
        if row.separator.is_some() && self.separator.is_some() {
            let spills_over = row
                .cells
                .iter()
                .skip(self.width)
                .any(|cell| looks_numeric(cell));
            return !spills_over && self.places.iter().all(|&place| place < row.cells.len());
        }
        // A fraction under a leading word is no label, so that word was part of a title.
        let mut labels = row.cells.iter().take(self.label_count());
        row.cells.len() == self.width && !labels.any(|cell| is_fractional(cell))
    }

    /// How many columns come before the first of a map's numbers.
    fn label_count(&self) -> usize {
        self.places.first().copied().unwrap_or(0)
    }

    /// Matches the row's numbers to the header's names in order, where there are just as many of each.
    fn read_by_order(&self, row: &TableRow, index: usize) -> Result<NumberRow, FormatError> {
        let values = row.values();
        let first_number = values.first().and_then(|cell| parse_number(cell));
        let may_be_numbered =
            first_number == Some(index as f64) || first_number == Some((index + 1) as f64);

        // The row's own number is no coefficient.
        if may_be_numbered && values.len() == self.places.len() + 1 {
            return self.parse_cells(&values[1..], row.line);
        }
        // If that number stands where the header has a label, then the row is one coefficient short.
        let is_short = may_be_numbered
            && self.label_count() > 0
            && row.separator.is_some()
            && row.filled().next().is_some_and(is_number);
        if values.len() == self.places.len() && !is_short {
            return self.parse_cells(&values, row.line);
        }
        let expected = format!("one for each column of the header on line {}", self.line);
        Err(FormatError::syntax(counted(values.len(), "number"), expected).at(row.line))
    }

    /// Parses a cell for each of the columns.
    fn parse_cells(&self, cells: &[&str], line: usize) -> Result<NumberRow, FormatError> {
        let mut values = Vec::new();
        for (cell, &role) in cells.iter().zip(&self.columns.roles) {
            values.push(parse_cell(cell, role, line)?);
        }
        Ok(NumberRow { line, values })
    }
}

/// What is wrong with a header whose headings have these normal `names`, and whose `columns` stand at these `places`.
fn fault(columns: &Columns, names: &[String], places: &[usize]) -> Option<String> {
    if let Some(role) = columns.missing {
        return Some(format!("a header without the column {}", role.name()));
    }
    for &place in places {
        let name = &names[place];
        if names.iter().filter(|&other| other == name).count() > 1 {
            return Some(format!("a header with more than one column {name}"));
        }
    }
    None
}

/// The first few columns that are at none of the `places`. A second column of probabilities is known, and not among
/// them.
fn unknown_columns(row: &TableRow, names: &[String], places: &[usize]) -> Vec<UnknownColumn> {
    let mut unknown = Vec::new();
    for (place, name) in names.iter().enumerate() {
        let is_known = places.contains(&place) || Role::probability_named(name).is_some();
        if !is_known && unknown.len() < MAX_UNKNOWN_COLUMNS {
            unknown.push(UnknownColumn {
                place,
                quoted_heading: quote(row.cell(place)),
            });
        }
    }
    unknown
}
