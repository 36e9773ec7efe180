//! Tables with a map a row, under a header that gives the order of the columns.

use super::{
    FORMULA_STARTS,
    cells::Row,
    label::{Label, P, SLOT_NAMES},
    map_of,
};
use crate::{
    format::{
        Entry, FormatError,
        error::counted,
        number::{is_number, looks_numeric},
        parse_number,
    },
    system::Map,
};

pub(super) struct Header {
    line: usize,
    pub separator: Option<char>,
    width: usize,
    /// The columns that are understood, left to right, with their places.
    columns: Vec<(usize, Label)>,
    /// What is wrong with it, if it does not name each of a to f just once.
    fault: Option<String>,
}

impl Header {
    /// The header that a row is, if it looks like one. Its columns may still be the wrong ones.
    pub fn of(row: &Row) -> Option<Self> {
        if row.filled().count() < 6 || row.numbers() > 0 {
            return None;
        }
        let columns = row.cells.iter().enumerate().filter_map(|(place, cell)| Some((place, Label::of(cell)?)));
        let columns: Vec<(usize, Label)> = columns.collect();
        let uses = |slot| columns.iter().filter(|(_, label)| *label == Label::Slot(slot)).count();
        let fault = SLOT_NAMES.iter().enumerate().find_map(|(slot, name)| match uses(slot) {
            0 if slot != P => Some(format!("a header without the column {name}")),
            2.. => Some(format!("a header with more than one column {name}")),
            _ => None,
        });
        // Any sentence has six words, so between mere spaces it takes known names to make a header.
        let is_header = row.separator.is_some() || (0..=P).filter(|&slot| uses(slot) > 0).count() >= 2;
        // Only the first use of each label is kept, so that a row costs the same under any header.
        let mut first_uses: Vec<(usize, Label)> = Vec::new();
        for (place, label) in columns {
            if first_uses.iter().all(|&(_, seen)| seen != label) {
                first_uses.push((place, label));
            }
        }
        let columns = first_uses;
        is_header.then_some(Self { line: row.line, separator: row.separator, width: row.cells.len(), columns, fault })
    }

    pub fn is_complete(&self) -> bool {
        self.fault.is_none()
    }

    pub fn names_systems(&self) -> bool {
        self.place(Label::System).is_some()
    }

    /// One entry, or one for each system if a column tells them apart.
    pub fn entries(&self, title: &str, rows: &[Row]) -> Vec<Entry> {
        let entry = |name: &str, rows: &[Row]| {
            let maps = (1..).zip(rows).map(|(position, row)| self.map(row, position)).collect();
            Entry::new(name, rows.first().map_or(self.line, |row| row.line), maps)
        };
        let (systems, names) = (self.place(Label::System), self.place(Label::Name));
        let Some(place) = systems.or(names) else { return vec![entry(title, rows)] };
        let groups = self.groups(rows, place);

        // A column called `name` may well name the maps. It names systems if each name has several rows.
        if systems.is_none() && groups.iter().any(|group| group.len() == 1) {
            let doubt = "the column \"name\" is taken to name maps; call it \"system\" if it names systems";
            return vec![entry(title, rows).with_notes((groups.len() < rows.len()).then(|| doubt.into()))];
        }
        let name = |group: &[Row]| unguard(group.first().map_or("", |row| cell(row, place)));
        groups.into_iter().map(|group| entry(&name(group), group)).collect()
    }

    /// Cuts the rows wherever a new name comes, or the maps' numbering starts again.
    fn groups<'r, 'a>(&self, rows: &'r [Row<'a>], place: usize) -> Vec<&'r [Row<'a>]> {
        let numbering = self.place(Label::Map);
        let number = |row: &Row| parse_number(cell(row, numbering?));
        let mut name = "";
        let continues = |above: &Row<'a>, row: &Row<'a>| {
            if !cell(above, place).is_empty() {
                name = cell(above, place);
            }
            let restarts = number(above).zip(number(row)).is_some_and(|(above, here)| here <= above.min(1.0));
            !restarts && ["", name].contains(&cell(row, place))
        };
        rows.chunk_by(continues).collect()
    }

    fn place(&self, wanted: Label) -> Option<usize> {
        self.columns.iter().find(|(_, label)| *label == wanted).map(|&(place, _)| place)
    }

    /// The places of a to f and, if it is there, of p.
    fn places(&self) -> Vec<usize> {
        (0..=P).filter_map(|slot| self.place(Label::Slot(slot))).collect()
    }

    fn map(&self, row: &Row, position: usize) -> Result<Map, FormatError> {
        if let Some(fault) = &self.fault {
            return Err(FormatError::found(fault, "the columns a, b, c, d, e, f and perhaps p").at(self.line));
        }
        let places = self.places();
        let by_place =
            self.lines_up(row, &places).then(|| map_of(places.iter().map(|&place| (row.line, cell(row, place)))));
        match (by_place, row.separator) {
            (Some(Ok(map)), _) => Ok(map),
            // Spaces and tabs may have shifted the cells. Other separators mean what they say.
            (Some(Err(error)), None | Some('\t')) => self.by_order(row, &places, position).map_err(|_| error),
            (Some(Err(error)), _) => Err(error),
            (None, _) => self.by_order(row, &places, position),
        }
    }

    /// Whether each cell of a row can be trusted to stand under its header cell.
    fn lines_up(&self, row: &Row, places: &[usize]) -> bool {
        if row.separator.is_some() && self.separator.is_some() {
            let spills = row.cells.iter().skip(self.width).any(|cell| looks_numeric(cell));
            return !spills && places.iter().all(|&place| place < row.cells.len());
        }
        // A fraction under a leading word is no label, so that word was part of a title.
        let mut labels = row.cells.iter().take(places.iter().copied().min().unwrap_or(0));
        row.cells.len() == self.width && labels.all(|cell| parse_number(cell).is_none_or(|value| value.fract() == 0.0))
    }

    /// Matches the row's numbers to the header's names in order, where there are just as many of each.
    fn by_order(&self, row: &Row, places: &[usize], position: usize) -> Result<Map, FormatError> {
        let values = row.values();
        let is_position = |cell: &&str| [position, position - 1].map(|n| Some(n as f64)).contains(&parse_number(cell));
        let has_label_column = places.iter().all(|&place| place > 0);
        let starts_with_position =
            row.filled().next().is_some_and(is_number) && values.first().is_some_and(is_position);

        // The row's own number is no coefficient.
        let skip = usize::from(values.first().is_some_and(is_position) && values.len() > places.len());
        let may_be_short = skip == 0 && has_label_column && starts_with_position && row.separator.is_some();
        if values.len() - skip != places.len() || may_be_short {
            let expected = format!("one for each column of the header on line {}", self.line);
            return Err(FormatError::found(counted(values.len(), "number"), expected).at(row.line));
        }
        let rank = |place: &usize| places.iter().filter(|&other| other < place).count();
        map_of(places.iter().map(|place| (row.line, values.get(skip + rank(place)).copied().unwrap_or_default())))
    }
}

fn cell<'a>(row: &Row<'a>, place: usize) -> &'a str {
    row.cells.get(place).copied().unwrap_or_default()
}

/// A name as it was before it was made safe for CSV.
fn unguard(cell: &str) -> String {
    cell.strip_prefix('\'').filter(|name| name.starts_with(FORMULA_STARTS)).unwrap_or(cell).replace("\"\"", "\"")
}
