//! Making arrays and matrices, and changing their shapes, as numpy, MATLAB and R do.

use super::library_call::LibraryCall;
use crate::format::{
    number::parse_number,
    program::{
        evaluator::{
            arguments::Arguments,
            machine::{MAX_LEVELS, Machine, STAND_IN_ITEMS, kept_count},
            matrix::{Grid, flipped},
            memory::TableKind,
            value::{Span, Value},
        },
        syntax::{Language, Operator},
    },
};

/// An array with more elements than this is an image, whose pixels do not matter.
const MAX_FILLED: usize = 1024;

impl Machine<'_> {
    pub(super) fn array_function(&mut self, call: &LibraryCall) -> Option<Value> {
        self.new_array(call)
            .or_else(|| self.reshaped_array(call))
            .or_else(|| self.array_summary(call))
    }

    /// An array of these sizes, or one element if there are none.
    pub(super) fn filled(
        &mut self,
        counts: &[usize],
        element: &dyn Fn(&mut Self) -> Value,
    ) -> Value {
        let Some((&count, inner)) = counts.split_first() else {
            return element(self);
        };
        if counts.len() > MAX_LEVELS || counts.iter().product::<usize>() > MAX_FILLED {
            return self.filled(&[count.min(STAND_IN_ITEMS)], &|machine| machine.unknown());
        }
        let items = (0..count).map(|_| self.filled(inner, element)).collect();
        self.new_table(TableKind::Array, items)
    }

    /// An array of the sizes that some arguments give.
    fn array_of(&mut self, sizes: &[Value], element: f64) -> Value {
        let sizes: Vec<Value> = sizes
            .iter()
            .flat_map(|size| self.flattened(size))
            .filter(|size| size.number().is_some())
            .collect();
        let mut counts: Vec<usize> = sizes
            .iter()
            .map(|size| kept_count(size.constant()))
            .collect();
        match (self.language(), &counts[..]) {
            (Language::Matlab, [1, count]) => counts = vec![*count],
            (Language::Matlab, [count]) => counts = vec![*count; 2],
            // BASIC's arrays go from 0 to their size.
            (Language::Basic, _) => counts.iter_mut().for_each(|count| *count += 1),
            (_, []) => counts = vec![STAND_IN_ITEMS],
            _ => {}
        }
        self.filled(&counts, &|_| Value::known(element))
    }

    /// A list as an array. Any other value stays as it is.
    pub(super) fn as_array(&mut self, value: &Value) -> Value {
        match (self.kind_of(value), value) {
            (Some(TableKind::List), _) | (_, Value::Span(_)) => {
                self.converted(value, TableKind::Array, MAX_LEVELS)
            }
            _ => value.clone(),
        }
    }

    fn converted(&mut self, value: &Value, kind: TableKind, levels: usize) -> Value {
        let is_plain = match value {
            Value::Table(id) => {
                !self.table(*id).items.is_empty() && self.table(*id).kind != TableKind::Complex
            }
            _ => true,
        };
        match self.elements(value) {
            Some(elements) if levels > 0 && is_plain => {
                let items = elements
                    .iter()
                    .map(|element| self.converted(element, TableKind::Array, levels - 1))
                    .collect();
                self.new_table(kind, items)
            }
            _ => value.clone(),
        }
    }

    fn new_array(&mut self, call: &LibraryCall) -> Option<Value> {
        let values = call.values();
        let is_r = self.language() == Language::R;
        let is_prose = self.language() == Language::Prose;
        Some(match (call.name.as_str(), values) {
            ("zeros" | "empty" | "ndarray", _)
                if !call.is_method && self.language() == Language::Python =>
            {
                self.array_of(std::slice::from_ref(call.arguments.get(0, "shape")?), 0.0)
            }
            ("zeros" | "allocate" | "nan", _) if !call.is_method => self.array_of(values, 0.0),
            ("ones", _) => self.array_of(values, 1.0),
            ("numeric" | "double", [count]) if is_r && call.owner.is_empty() => {
                self.array_of(std::slice::from_ref(count), 0.0)
            }
            ("float32array" | "float64array" | "array", [Value::Number(_)])
                if self.language() == Language::JavaScript =>
            {
                self.array_of(values, 0.0)
            }
            ("malloc" | "calloc", _) => self.new_table(TableKind::List, Vec::new()),
            ("default of", [class]) if self.kind_of(class) == Some(TableKind::Class) => {
                self.construct(class.table()?, Arguments::default())
            }
            ("default of", [kind])
                if kind
                    .outside_name()
                    .is_some_and(|name| matches!(&**name, "vector" | "list" | "deque")) =>
            {
                self.new_table(TableKind::List, Vec::new())
            }
            // `: name(arguments)` in a constructor, for a field that is no distribution.
            ("initialised", [old, arguments @ ..]) => {
                match (old.table().and_then(|id| self.table(id).parent), arguments) {
                    (Some(class), _)
                        if self.table(class).kind == TableKind::Class && arguments.len() != 1 =>
                    {
                        self.construct(
                            class,
                            Arguments {
                                values: arguments.to_vec(),
                                named: Vec::new(),
                            },
                        )
                    }
                    (_, [only]) => only.clone(),
                    _ => self.new_table(TableKind::List, arguments.to_vec()),
                }
            }
            ("default of", _) => self.unknown(),
            ("c", _) if is_r || is_prose => {
                let parts = call.arguments.all();
                let items = parts.iter().flat_map(|part| self.flattened(part)).collect();
                self.new_table(TableKind::Array, items)
            }
            ("matrix" | "array", _)
                if is_r || is_prose && call.name == "matrix" && call.arguments.all().len() > 1 =>
            {
                self.r_matrix(&call.arguments)?
            }
            ("matrix" | "mat", [Value::Text(text)]) => {
                let row = |row: &str| {
                    row.split([' ', ','])
                        .filter(|cell| !cell.is_empty())
                        .map(|cell| Some(Value::known(parse_number(cell)?)))
                        .collect()
                };
                let grid: Option<Grid> = text.split(';').map(row).collect();
                self.new_matrix(TableKind::Matrix, grid?)
            }
            ("matrix" | "mat" | "asmatrix", [list, ..]) => {
                self.converted(list, TableKind::Matrix, MAX_LEVELS)
            }
            (
                "array" | "asarray" | "tensor" | "float32array" | "float64array" | "arr1" | "arr2",
                [list, ..],
            ) if list.number().is_none()
                && (values.len() == 1 || self.language() == Language::Python) =>
            {
                self.converted(list, TableKind::Array, MAX_LEVELS)
            }
            // A shader fills its matrices column by column.
            ("mat2" | "mat3", [_, _, ..]) => {
                let size = if call.name == "mat2" { 2 } else { 3 };
                let all = self.new_table(TableKind::List, values.to_vec());
                let columns = self.in_rows_of(&all, size)?;
                self.new_matrix(TableKind::Matrix, flipped(&columns))
            }
            ("eye" | "identity", [size, ..]) => {
                let size = kept_count(size.constant()).min(STAND_IN_ITEMS);
                let row = |row: usize| {
                    (0..size)
                        .map(|column| Value::truth(row == column))
                        .collect()
                };
                self.new_matrix(TableKind::Array, (0..size).map(row).collect())
            }
            (
                "arange" | "range" | "xrange" | "trange" | "prange" | "seq" | "seq_len"
                | "linspace",
                _,
            ) => self.evenly_spaced(call)?,
            _ => return None,
        })
    }

    fn evenly_spaced(&mut self, call: &LibraryCall) -> Option<Value> {
        let all = call.arguments.all();
        let end = |value: &Value| value.constant().unwrap_or(f64::INFINITY);
        let first = self.language().first_index() as f64;
        let mut span = match &all[..] {
            [to] => Span {
                from: first,
                ..Span::below(end(to))
            },
            [from, to] => Span {
                from: from.constant()?,
                ..Span::below(end(to))
            },
            [from, to, step, ..] => Span {
                from: from.constant()?,
                step: step.constant()?,
                ..Span::below(end(to))
            },
            [] => return None,
        };
        span.includes_end = first == 1.0;
        if call.name == "linspace" || call.arguments.by_name("length").is_some() {
            span.includes_end = call
                .arguments
                .get(3, "endpoint")
                .is_none_or(|endpoint| endpoint.constant() != Some(0.0));
            span.step =
                (span.to - span.from) / (span.step - f64::from(u8::from(span.includes_end)));
        }
        Some(Value::Span(span))
    }

    fn in_rows_of(&mut self, list: &Value, width: usize) -> Option<Grid> {
        let elements = self.flattened(list);
        let fits = width > 0 && elements.len().is_multiple_of(width);
        fits.then(|| elements.chunks(width).map(<[Value]>::to_vec).collect())
    }

    /// R fills a matrix column by column, unless it is told otherwise.
    fn r_matrix(&mut self, arguments: &Arguments) -> Option<Value> {
        let mut unnamed = arguments.values.iter();
        let [data, rows, columns, by_row] = ["data", "nrow nr", "ncol nc", "byrow"]
            .map(|names| arguments.by_name(names).or_else(|| unnamed.next()).cloned());
        let data = data.unwrap_or(Value::known(0.0));
        let length = self.flattened(&data).len();
        if length == 1 {
            return Some(self.array_of(
                &[rows?, columns.unwrap_or(Value::known(1.0))],
                data.constant().unwrap_or(0.0),
            ));
        }
        let count = |size: Option<Value>| Some(size?.constant()? as usize);
        let rows = count(rows)
            .or_else(|| length.checked_div(count(columns)?))
            .unwrap_or(length);
        let grid = if by_row.is_some_and(|by_row| by_row.constant() == Some(1.0)) {
            self.in_rows_of(&data, length.checked_div(rows)?)?
        } else {
            flipped(&self.in_rows_of(&data, rows)?)
        };
        Some(self.new_matrix(TableKind::Array, grid))
    }

    fn reshaped_array(&mut self, call: &LibraryCall) -> Option<Value> {
        let values = call.values();
        Some(match (call.name.as_str(), values) {
            ("t" | "transpose", [matrix]) => self.transposed(matrix),
            (
                "astype" | "tolist" | "toarray" | "to_vec" | "to_a" | "collect" | "iter"
                | "into_iter" | "cloned" | "weights" | "pweights" | "freeze",
                [list, ..],
            ) => list.clone(),
            (
                "flatten" | "ravel" | "squeeze" | "flat" | "unlist" | "vector" | "concatenate"
                | "hstack",
                [list],
            ) if list.table().is_some() && self.language() != Language::C => {
                let items = self.flattened(list);
                self.new_table(TableKind::Array, items)
            }
            // C fills with zeros what its braces leave out.
            ("padded to", [list, length]) => {
                let mut items = self
                    .elements(list)
                    .filter(|items| items.iter().all(|item| item.number().is_some()));
                match (&mut items, length.constant()) {
                    (Some(items), Some(length)) if items.len() < kept_count(Some(length)) => {
                        items.resize(kept_count(Some(length)), Value::known(0.0));
                        self.new_table(TableKind::List, items.clone())
                    }
                    _ => list.clone(),
                }
            }
            ("in rows of", [list, width]) => {
                match self.in_rows_of(list, width.constant().unwrap_or(0.0) as usize) {
                    Some(grid) if !self.is_matrix(list) => self.new_matrix(TableKind::Array, grid),
                    _ => list.clone(),
                }
            }
            ("reshape", [list, sizes @ ..]) => {
                let sizes = self.new_table(TableKind::List, sizes.to_vec());
                let length = self.flattened(list).len();
                let grid = match (&self.constants(&sizes)?[..], self.language().first_index()) {
                    ([_, height, width], 0) if *height >= 1.0 => {
                        let rows = self.in_rows_of(list, *width as usize)?;
                        let matrices = rows
                            .chunks(*height as usize)
                            .map(|rows| self.new_matrix(TableKind::Array, rows.to_vec()))
                            .collect();
                        return Some(self.new_table(TableKind::Array, matrices));
                    }
                    ([_], _) => vec![self.flattened(list)],
                    ([rows, _], 1) => flipped(&self.in_rows_of(list, *rows as usize)?),
                    ([rows, -1.0], _) => {
                        self.in_rows_of(list, length.checked_div(*rows as usize)?)?
                    }
                    ([_, width], _) => self.in_rows_of(list, *width as usize)?,
                    _ => return None,
                };
                if grid.len() == 1 {
                    self.simplest(grid)
                } else {
                    self.new_matrix(TableKind::Array, grid)
                }
            }
            ("rbind" | "cbind" | "vstack" | "column_stack" | "stack", _) => {
                let parts = if self.language() == Language::R {
                    call.arguments.all()
                } else {
                    self.elements(values.first()?)?
                };
                let by_columns = call.name.starts_with('c');
                let mut grid = Grid::new();
                for part in &parts {
                    let rows = self.grid(part);
                    grid.extend(if by_columns && self.is_matrix(part) {
                        flipped(&rows)
                    } else {
                        rows
                    });
                }
                self.new_matrix(
                    TableKind::Array,
                    if by_columns { flipped(&grid) } else { grid },
                )
            }
            ("inv" | "solve", [matrix]) => {
                let [a, b, c, d] = self.constants(matrix)?[..] else {
                    return None;
                };
                let inverse = [[d, -b], [-c, a]].map(|row| {
                    row.map(|value| Value::known(value / (a * d - b * c)))
                        .to_vec()
                });
                self.new_matrix(TableKind::Array, inverse.into())
            }
            _ => return None,
        })
    }

    fn array_summary(&mut self, call: &LibraryCall) -> Option<Value> {
        let list = call.values().first()?;
        Some(match call.name.as_str() {
            "sum" | "mean" | "average" => {
                let elements = self.elements(list)?;
                let sum = self.running_totals(&elements).pop()?;
                let count = Value::known(elements.len() as f64);
                let is_by_rows = call
                    .arguments
                    .get(1, "axis")
                    .is_none_or(|axis| axis.constant() == Some(0.0));
                if self.is_matrix(list) && !is_by_rows {
                    return None;
                }
                if call.name == "sum" {
                    sum
                } else {
                    self.arithmetic(Operator::Divide, &sum, &count)
                }
            }
            "cumsum" | "accumulate" if call.arguments.named.is_empty() => {
                let elements = self.flattened(list);
                let totals = self.running_totals(&elements);
                self.new_table(TableKind::Array, totals)
            }
            "det" => {
                let [a, b, c, d] = self.constants(list)?[..] else {
                    return None;
                };
                Value::known(a * d - b * c)
            }
            "shape" | "size" | "dim" | "nrow" | "ncol"
                if self.is_matrix(list) || call.name == "shape" =>
            {
                let sizes = [self.elements(list)?.len(), self.width(list)]
                    .map(|size| Value::known(size as f64));
                match (call.name.as_str(), call.values().get(1)) {
                    ("nrow", _) => sizes[0].clone(),
                    ("ncol", _) => sizes[1].clone(),
                    ("size", None) if self.language().first_index() == 0 => sizes[0].clone(),
                    (_, dimension) => {
                        let sizes = self.new_table(TableKind::Array, sizes.into());
                        dimension.map_or(sizes.clone(), |dimension| self.element(&sizes, dimension))
                    }
                }
            }
            _ => return None,
        })
    }

    fn running_totals(&mut self, elements: &[Value]) -> Vec<Value> {
        let mut totals: Vec<Value> = Vec::new();
        for element in elements {
            let element = self.as_array(element);
            let total = totals.last().map_or(element.clone(), |total| {
                self.arithmetic(Operator::Add, total, &element)
            });
            totals.push(total);
        }
        totals
    }
}
