//! Rows of numbers become maps. Every notation that lists a map's numbers ends here, where their order is settled.

use super::{
    Entry, FormatError, ReadOptions,
    columns::{Columns, Role},
    doubt,
    entry::Alternative,
    error::counted,
    notes::is_whole,
    stated::Stated,
};
use crate::system::{MAX_MAPS, Map};

/// What a reader knows beyond the rows before it.
pub(super) struct Context<'a> {
    pub options: &'a ReadOptions,
    pub stated: Stated,
}

/// A line's number, and its cells. Only the cell for p may be empty.
pub(super) type Row = (usize, Vec<Option<f64>>);

/// Probabilities that were given apart from the rows, and what kind they are.
pub(super) type Chances = (Vec<f64>, Role);

#[derive(Clone)]
pub(super) enum Order {
    Unstated,
    /// By a header or by keys.
    Named(Columns),
    /// By the notation itself, as in a formula, so that nobody can choose another.
    Fixed(Columns),
}

pub(super) struct Grid {
    pub name: String,
    pub line: usize,
    pub rows: Vec<Row>,
    pub order: Order,
    pub chances: Option<Chances>,
    pub notes: Vec<String>,
}

impl Grid {
    pub fn new(name: &str, line: usize, rows: Vec<Row>, order: Order) -> Self {
        Self {
            name: name.into(),
            line,
            rows,
            order,
            chances: None,
            notes: Vec::new(),
        }
    }

    pub fn into_entry(mut self, context: &Context) -> Entry {
        let (columns, rivals) = match self
            .check_widths()
            .and_then(|width| self.columns(width, context))
        {
            Ok(columns) => columns,
            Err(error) => return Entry::new(&self.name, self.line, Err(error)),
        };
        let reading = self.read(columns, context.options.columns.is_some());
        let rivals = rivals
            .into_iter()
            .map(|columns| self.read(columns, false))
            .map(|rival| (rival.columns, rival.maps));
        let doubt = doubt::about_order(&reading.columns, &reading.maps, rivals);
        let entry = Entry::new(&self.name, self.line, Ok(reading.maps)).with_notes(self.notes);
        reading
            .doubts
            .into_iter()
            .chain(doubt)
            .fold(entry, |entry, (note, others)| {
                entry.with_doubt(note, others)
            })
    }

    /// Blames the first row that is out of step with the others.
    fn check_widths(&self) -> Result<usize, FormatError> {
        let (first_line, width) = self
            .rows
            .first()
            .map_or((self.line, 6), |(line, row)| (*line, row.len()));
        if self.rows.len() > MAX_MAPS {
            return Err(FormatError::found(
                counted(self.rows.len(), "map"),
                format!("at most {MAX_MAPS}"),
            )
            .at(self.line));
        }
        match self.rows.iter().find(|(_, row)| row.len() != width) {
            Some(_) if width < 6 => Err(odd_width(width).at(first_line)),
            Some((line, row)) => Err(FormatError::found(
                counted(row.len(), "number"),
                format!("{width} as on line {first_line}"),
            )
            .at(*line)),
            None => Ok(width),
        }
    }

    /// The columns to read by, and any others that nothing rules out.
    fn columns(
        &mut self,
        width: usize,
        context: &Context,
    ) -> Result<(Columns, Vec<Columns>), FormatError> {
        let line = self.rows.first().map_or(self.line, |row| row.0);
        let given = match (&self.order, &context.options.columns) {
            (Order::Fixed(columns), chosen) => {
                self.notes.extend(chosen.as_ref().map(|_| {
                    "the text says what each number is, so --columns has no effect".into()
                }));
                Some(columns)
            }
            (_, Some(chosen)) => Some(chosen),
            (Order::Named(columns), _) => Some(columns),
            (Order::Unstated, _) => context
                .stated
                .header_for(line)
                .filter(|header| header.roles.len().abs_diff(width) <= 1 && width < 8),
        };
        if let Some(columns) = given {
            return self
                .fitted(columns.clone(), width)
                .map(|columns| (columns, Vec::new()))
                .ok_or_else(|| {
                    FormatError::found(
                        counted(width, "number"),
                        format!("one for each of the columns {columns}"),
                    )
                    .at(line)
                });
        }
        if let Some(columns) = self.homogeneous(width) {
            return Ok((columns, Vec::new()));
        }

        // Eight columns need a first that counts the rows, and seven may have one.
        let numbered = self.is_numbered() && (width == 8 || (width == 7 && self.rows.len() > 1));
        let has_p = match width - usize::from(numbered) {
            6 => false,
            7 => true,
            _ => return Err(odd_width(width).at(line)),
        };
        if numbered && !has_p {
            self.notes
                .push("the first column is taken to number the maps".into());
        }
        let orders = context
            .stated
            .order()
            .map_or_else(doubt::orders, |order| vec![order]);
        let places: &[Option<usize>] = if has_p { &[Some(6), Some(0)] } else { &[None] };
        let mut all = places.iter().flat_map(|&place| {
            let with_p = move |order: &Columns| {
                place
                    .into_iter()
                    .fold(order.clone(), |order, place| order.with(place, Role::P))
            };
            orders.iter().map(with_p).map(|columns| {
                if numbered {
                    columns.with(0, Role::Ignored)
                } else {
                    columns
                }
            })
        });
        Ok((all.next().unwrap_or_else(Columns::usual), all.collect()))
    }

    /// Names may leave out a last column p or a first that counts the rows, and the rows may leave out a last p.
    fn fitted(&self, mut columns: Columns, width: usize) -> Option<Columns> {
        if width > columns.roles.len() && self.is_numbered() {
            columns = columns.with(0, Role::Ignored);
        }
        if width > columns.roles.len() && columns.chance().is_none() {
            columns.roles.push(Role::P);
        }
        if width < columns.roles.len() {
            columns.roles.pop_if(|role| role.is_chance());
        }
        (columns.roles.len() == width).then_some(columns)
    }

    fn is_numbered(&self) -> bool {
        let counts_from = |start: u32| {
            (start..)
                .zip(&self.rows)
                .all(|(n, (_, row))| row.first() == Some(&Some(n.into())))
        };
        counts_from(1) || counts_from(0)
    }

    /// 3×3 matrices, row by row or column by column, with p before or after or not at all.
    fn homogeneous(&self, width: usize) -> Option<Columns> {
        let by_rows = (Columns::in_order([0, 1, 4, 2, 3, 5]), [6, 7, 8]);
        let by_columns = (Columns::in_order([0, 2, 1, 3, 4, 5]), [2, 5, 8]);
        let starts: &[usize] = match width {
            9 => &[0],
            10 => &[0, 1],
            _ => &[],
        };
        [by_rows, by_columns]
            .into_iter()
            .find_map(|(columns, last_row)| {
                let fits = |start: &&usize| {
                    self.rows.iter().all(|(_, row)| {
                        last_row.map(|at| row[**start + at]) == [0.0, 0.0, 1.0].map(Some)
                    })
                };
                let start = *starts.iter().find(fits)?;
                let columns = last_row
                    .into_iter()
                    .fold(columns, |columns, at| columns.with(at, Role::Ignored));
                Some(if width == 9 {
                    columns
                } else {
                    columns.with(if start == 0 { 9 } else { 0 }, Role::P)
                })
            })
    }

    /// The rows by these columns. Unless a person has `chosen` them, p may turn out to be running totals.
    fn read(&self, columns: Columns, chosen: bool) -> Reading {
        let maps = |columns: &Columns| -> Vec<Map> {
            let maps = self.rows.iter().map(|(_, row)| columns.map(row));
            match &self.chances {
                Some((chances, _)) => maps
                    .zip(chances)
                    .map(|(map, &p)| Map::new(map.coefficients(), Some(p)))
                    .collect(),
                None => maps.collect(),
            }
        };
        let mut reading = Reading {
            maps: maps(&columns),
            columns,
            doubts: Vec::new(),
        };

        // Angles are usually in degrees, but nobody turns every map by a fraction of a few degrees.
        let angles: Vec<f64> = self
            .rows
            .iter()
            .flat_map(|(_, row)| reading.columns.angles(row))
            .collect();
        if reading.columns.radians.is_none()
            && angles.iter().all(|angle| angle.abs() < 6.3)
            && angles.iter().any(|angle| angle.fract() != 0.0)
        {
            let [degrees, radians] = [false, true].map(|radians| Columns {
                radians: Some(radians),
                ..reading.columns.clone()
            });
            let note = format!(
                "the angles are taken as radians; --columns '{degrees}' takes them as degrees"
            );
            let in_degrees = std::mem::replace(&mut reading.maps, maps(&radians));
            reading.doubts.push((
                note,
                vec![Alternative {
                    title: "Angles in degrees".into(),
                    maps: in_degrees,
                }],
            ));
        }

        let role = self
            .chances
            .as_ref()
            .map(|chances| chances.1)
            .or(reading.columns.chance());
        let Some(totals) = reading
            .maps
            .iter()
            .map(Map::p)
            .collect::<Option<Vec<f64>>>()
        else {
            return reading;
        };
        // Under a heading p, two numbers are too few to overrule it.
        let is_telling = totals.len() > 2 || matches!(self.order, Order::Unstated);
        let guessed = role == Some(Role::P) && !chosen && is_telling && are_running_totals(&totals);
        if role == Some(Role::Total) || guessed {
            let steps = std::iter::once(&0.0)
                .chain(&totals)
                .zip(&totals)
                .map(|(before, total)| tidy(total - before));
            let plain = reading
                .maps
                .iter()
                .zip(steps)
                .map(|(map, p)| Map::new(map.coefficients(), Some(p)))
                .collect();
            let as_given = std::mem::replace(&mut reading.maps, plain);
            let note = "the probabilities rise to the whole, so they are taken as running totals; call them weight if they are not";
            let other = Alternative {
                title: "p as plain weights".into(),
                maps: as_given,
            };
            reading
                .doubts
                .extend(guessed.then(|| (note.into(), vec![other])));
        }
        reading
    }
}

struct Reading {
    columns: Columns,
    maps: Vec<Map>,
    doubts: Vec<(String, Vec<Alternative>)>,
}

/// Whether they rise all the way to 1 or 100, and are too many to be plain probabilities.
pub(super) fn are_running_totals(values: &[f64]) -> bool {
    let ends_whole = |last: &f64| {
        [1.0, 100.0]
            .iter()
            .any(|whole| (last / whole - 1.0).abs() < 0.011)
    };
    let rises = values.len() > 1
        && values.is_sorted()
        && values.first() >= Some(&0.0)
        && values.windows(2).filter(|pair| pair[0] < pair[1]).count() * 2 > values.len() - 1;
    rises && values.last().is_some_and(ends_whole) && !is_whole(values.iter().sum())
}

/// Without the last digits, which subtraction has blurred.
pub(super) fn tidy(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}

fn odd_width(width: usize) -> FormatError {
    let expected = match width {
        13 => "6 or 7: 13 make a 3D map, and 3D is not supported",
        8.. => {
            "a row of 6 or 7 (a b c d e f p) or a 3×3 matrix; --columns can name the columns and leave some out"
        }
        _ => "a row of 6 or 7 (a b c d e f p)",
    };
    FormatError::found(counted(width, "number"), expected)
}
