//! Tables with a map a row, under a header that gives the order of the columns.

use super::{
    FORMULA_STARTS,
    cells::{Row, numbers},
};
use crate::format::{
    FormatError,
    columns::{Columns, Role, normal_name},
    error::{counted, quote},
    grid::{Context, Grid, Order},
    number::{is_number, looks_numeric},
    parse_number,
};

pub(super) struct Header {
    line: usize,
    pub separator: Option<char>,
    width: usize,
    /// The columns that hold a map's numbers, from left to right, and their places.
    columns: Columns,
    places: Vec<usize>,
    /// The places of the columns that name the system, name either it or the map, and number the map.
    system: Option<usize>,
    name: Option<usize>,
    map: Option<usize>,
    /// The first few columns that are not understood, with their headings.
    others: Vec<(usize, String)>,
    /// What is wrong with it, if it does not name each of a to f just once.
    fault: Option<String>,
}

/// Each system's name and rows, and a note.
type Systems<'r, 'a> = (Vec<(String, &'r [Row<'a>])>, Option<String>);

impl Header {
    /// The header that a row is, if it looks like one. Its columns may still be the wrong ones.
    pub fn of(row: &Row, context: &Context) -> Option<Self> {
        if row.filled().count() < 4 || row.cells.len() > 256 || row.numbers() > 0 {
            return None;
        }
        let all = Columns::named(&row.cells, context.stated.letters.as_ref());
        // Any sentence has six words, so between mere spaces it takes known names to make a header.
        let is_header = all.missing.is_none()
            || (row.filled().count() >= 6 && (row.separator.is_some() || all.used().count() >= 2));
        let names: Vec<String> =
            is_header.then(|| row.cells.iter().map(|cell| normal_name(cell)).collect())?;
        let (places, roles): (Vec<usize>, Vec<Role>) = all.used().unzip();
        let is_doubled =
            |place: &&usize| names.iter().filter(|name| **name == names[**place]).count() > 1;
        let doubled = places
            .iter()
            .find(is_doubled)
            .map(|&place| format!("a header with more than one column {}", names[place]));
        let place = |wanted: &[&str]| {
            names
                .iter()
                .position(|name| wanted.contains(&name.as_str()))
        };
        let others = (0..names.len())
            .filter(|place| !places.contains(place) && Role::of_chance(&names[*place]).is_none());
        Some(Self {
            line: row.line,
            separator: row.separator,
            width: row.cells.len(),
            fault: all
                .missing
                .map(|role| format!("a header without the column {}", role.name()))
                .or(doubled),
            others: others
                .take(8)
                .map(|place| (place, quote(row.cells[place])))
                .collect(),
            columns: Columns { roles, ..all },
            places,
            system: place(&["system", "fractal", "entry"]),
            name: place(&["name"]),
            map: place(&["map"]),
        })
    }

    pub fn is_complete(&self) -> bool {
        self.fault.is_none()
    }

    pub fn names_systems(&self) -> bool {
        self.system.is_some()
    }

    /// The systems, if a column tells them apart. One called `name` does so if each name has several rows.
    pub fn systems<'r, 'a>(&self, rows: &'r [Row<'a>]) -> Option<Systems<'r, 'a>> {
        let place = self.system.or(self.name)?;
        let groups = Some(self.groups(rows, place))
            .filter(|groups| self.names_systems() || groups.iter().all(|group| group.len() > 1))?;
        Some((
            groups
                .into_iter()
                .map(|group| (unguard(cell(&group[0], place)), group))
                .collect(),
            None,
        ))
    }

    /// Where a column called `name` is taken to name maps, though some of its names have several rows.
    pub fn note_on_names(&self, rows: &[Row]) -> Option<String> {
        let doubt =
            "the column \"name\" is taken to name maps; call it \"system\" if it names systems";
        (self.groups(rows, self.name?).len() < rows.len()).then(|| doubt.into())
    }

    pub fn read(&self, name: &str, rows: &[Row]) -> Result<Grid, FormatError> {
        if let Some(fault) = &self.fault {
            let expected =
                "the columns a, b, c, d, e, f and perhaps p; --columns can give their order";
            return Err(FormatError::found(fault, expected).at(self.line));
        }
        let maps = (1..)
            .zip(rows)
            .map(|(position, row)| Ok((row.line, self.values(row, position)?)))
            .collect::<Result<_, _>>()?;
        let mut grid = Grid::new(name, rows[0].line, maps, Order::Named(self.columns.clone()));
        let has_fraction = |row: &Row, place| {
            row.cells.len() == self.width
                && parse_number(cell(row, place)).is_some_and(|value| value.fract() != 0.0)
        };
        let unread = self.others.iter().find(|(place, _)| {
            Some(*place) != self.system && rows.iter().any(|row| has_fraction(row, *place))
        });
        grid.notes.extend(unread.map(|(_, heading)| {
            format!(
                "the column {heading} on line {} is not known, so its numbers are left out",
                self.line
            )
        }));
        Ok(grid)
    }

    /// Cuts the rows wherever a new name comes, or the maps' numbering starts again.
    fn groups<'r, 'a>(&self, rows: &'r [Row<'a>], place: usize) -> Vec<&'r [Row<'a>]> {
        let number = |row: &Row| parse_number(cell(row, self.map?));
        let mut name = "";
        let continues = |above: &Row<'a>, row: &Row<'a>| {
            if !cell(above, place).is_empty() {
                name = cell(above, place);
            }
            let restarts = number(above)
                .zip(number(row))
                .is_some_and(|(above, here)| here <= above.min(1.0));
            !restarts && ["", name].contains(&cell(row, place))
        };
        rows.chunk_by(continues).collect()
    }

    fn values(&self, row: &Row, position: usize) -> Result<Vec<Option<f64>>, FormatError> {
        let cells = self.places.iter().map(|&place| cell(row, place));
        let by_place = self
            .lines_up(row)
            .then(|| numbers(row.line, self.columns.roles.iter().copied().zip(cells)));
        match (by_place, row.separator) {
            (Some(Ok(values)), _) => Ok(values),
            // Spaces and tabs may have shifted the cells. Other separators mean what they say.
            (Some(Err(error)), None | Some('\t')) => {
                self.by_order(row, position).map_err(|_| error)
            }
            (Some(Err(error)), _) => Err(error),
            (None, _) => self.by_order(row, position),
        }
    }

    /// Whether each cell of a row can be trusted to stand under its header cell.
    fn lines_up(&self, row: &Row) -> bool {
        let places = &self.places;
        if row.separator.is_some() && self.separator.is_some() {
            let spills = row
                .cells
                .iter()
                .skip(self.width)
                .any(|cell| looks_numeric(cell));
            return !spills && places.iter().all(|&place| place < row.cells.len());
        }
        // A fraction under a leading word is no label, so that word was part of a title.
        let mut labels = row
            .cells
            .iter()
            .take(places.iter().copied().min().unwrap_or(0));
        row.cells.len() == self.width
            && labels.all(|cell| parse_number(cell).is_none_or(|value| value.fract() == 0.0))
    }

    /// Matches the row's numbers to the header's names in order, where there are just as many of each.
    fn by_order(&self, row: &Row, position: usize) -> Result<Vec<Option<f64>>, FormatError> {
        let (values, places) = (row.values(), &self.places);
        let is_position = |cell: &&str| {
            [position, position - 1]
                .map(|n| Some(n as f64))
                .contains(&parse_number(cell))
        };
        let has_label_column = places.iter().all(|&place| place > 0);
        let starts_with_position =
            row.filled().next().is_some_and(is_number) && values.first().is_some_and(is_position);

        // The row's own number is no coefficient.
        let skip =
            usize::from(values.first().is_some_and(is_position) && values.len() > places.len());
        let may_be_short =
            skip == 0 && has_label_column && starts_with_position && row.separator.is_some();
        if values.len() - skip != places.len() || may_be_short {
            let expected = format!("one for each column of the header on line {}", self.line);
            return Err(FormatError::found(counted(values.len(), "number"), expected).at(row.line));
        }
        numbers(
            row.line,
            self.columns
                .roles
                .iter()
                .copied()
                .zip(values.into_iter().skip(skip)),
        )
    }
}

fn cell<'a>(row: &Row<'a>, place: usize) -> &'a str {
    row.cells.get(place).copied().unwrap_or_default()
}

/// A name as it was before it was made safe for CSV.
fn unguard(cell: &str) -> String {
    cell.strip_prefix('\'')
        .filter(|name| name.starts_with(FORMULA_STARTS))
        .unwrap_or(cell)
        .replace("\"\"", "\"")
}
