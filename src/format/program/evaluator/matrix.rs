//! Matrices, which are arrays of rows. A plain array serves as a row or as a column, whichever fits.

use super::{machine::Machine, memory::TableKind, value::Value};
use crate::format::program::syntax::{Expr, Language, Operator};

/// The elements of a matrix, row by row.
pub(super) type Grid = Vec<Vec<Value>>;

impl Machine<'_> {
    pub fn is_matrix(&self, value: &Value) -> bool {
        let first = value.table().and_then(|id| self.table(id).items.first());
        first.is_some_and(|row| matches!(self.kind_of(row), Some(kind) if kind != TableKind::Complex && kind != TableKind::Object))
    }

    /// The length of a matrix's first row, or 0 for anything but a matrix.
    pub(super) fn width(&self, value: &Value) -> usize {
        let first = value.table().and_then(|id| self.table(id).items.first());
        first
            .and_then(Value::table)
            .map_or(0, |row| self.table(row).size())
    }

    /// The rows of a matrix. An array, or a single value, is one row.
    pub(super) fn grid(&mut self, value: &Value) -> Grid {
        let elements = self
            .elements(value)
            .filter(|_| self.kind_of(value) != Some(TableKind::Complex));
        let elements = elements.unwrap_or_else(|| vec![value.clone()]);
        if !self.is_matrix(value) {
            return vec![elements];
        }
        elements
            .iter()
            .map(|row| self.elements(row).unwrap_or_else(|| vec![row.clone()]))
            .collect()
    }

    pub(super) fn new_matrix(&mut self, kind: TableKind, grid: Grid) -> Value {
        let rows = grid
            .into_iter()
            .map(|row| self.new_table(TableKind::Array, row))
            .collect();
        self.new_table(kind, rows)
    }

    /// A matrix as MATLAB has it, where one row is an array and one element a number.
    pub(super) fn simplest(&mut self, mut grid: Grid) -> Value {
        let is_column = grid.iter().all(|row| row.len() == 1);
        match &mut grid[..] {
            [row] if row.len() == 1 => row.remove(0),
            [row] => self.new_table(TableKind::Array, std::mem::take(row)),
            _ if is_column && self.language() != Language::Matlab => {
                self.new_table(TableKind::Array, grid.concat())
            }
            _ => self.new_matrix(TableKind::Array, grid),
        }
    }

    /// `[a b; c d]`, where each element may be a matrix itself.
    pub(super) fn matrix_of_blocks(&mut self, rows: &[Vec<Expr>]) -> Value {
        let mut grid = Grid::new();
        for row in rows {
            let mut band = Grid::new();
            for block in row {
                let block = self.evaluate(block);
                let mut block = self.grid(&block);
                if self.language() == Language::Julia && block.len() == 1 {
                    block = flipped(&block);
                }
                band.resize(band.len().max(block.len()), Vec::new());
                for (row, more) in band.iter_mut().zip(block) {
                    row.extend(more);
                }
            }
            grid.extend(band.into_iter().filter(|row| !row.is_empty()));
        }
        self.simplest(grid)
    }

    pub fn transposed(&mut self, value: &Value) -> Value {
        let is_array = value.table().is_some() && self.kind_of(value) != Some(TableKind::Complex);
        let has_columns = is_array && self.language() == Language::Matlab;
        if !self.is_matrix(value) && !has_columns {
            return value.clone();
        }
        let grid = flipped(&self.grid(value));
        match self.kind_of(value) {
            Some(TableKind::Matrix) => self.new_matrix(TableKind::Matrix, grid),
            _ if self.language() == Language::Python => self.new_matrix(TableKind::Array, grid),
            _ => self.simplest(grid),
        }
    }

    /// `None` if one of the two is a number, or if their sizes do not fit.
    pub(super) fn matrix_product(&mut self, left: &Value, right: &Value) -> Option<Value> {
        let height = right.table().map_or(0, |id| self.table(id).size());
        let right = self.as_vector(right, self.width(left));
        let left = if self.is_matrix(&right) {
            self.as_vector(left, height)
        } else {
            left.clone()
        };
        left.table().and(right.table())?;

        let rows = self.grid(&left);
        let mut columns = self.grid(&right);
        if self.is_matrix(&right) {
            columns = flipped(&columns);
        }
        let mut product = Grid::new();
        for row in &rows {
            let sums: Option<Vec<Value>> = columns
                .iter()
                .map(|column| self.dot_product(row, column))
                .collect();
            product.push(sums?);
        }

        let is_typed = [&left, &right]
            .iter()
            .any(|side| self.kind_of(side) == Some(TableKind::Matrix));
        Some(match (self.is_matrix(&left), self.is_matrix(&right)) {
            (true, true) => self.new_matrix(
                if is_typed {
                    TableKind::Matrix
                } else {
                    TableKind::Array
                },
                product,
            ),
            _ => self.simplest(vec![product.concat()]),
        })
    }

    fn dot_product(&mut self, row: &[Value], column: &[Value]) -> Option<Value> {
        self.spend(row.len());
        if row.len() != column.len() || self.has_halted() {
            return None;
        }
        let mut sum = Value::known(0.0);
        for (one, other) in row.iter().zip(column) {
            one.number().and(other.number())?;
            let product = self.arithmetic(Operator::Multiply, one, other);
            sum = self.arithmetic(Operator::Add, &sum, &product);
        }
        Some(sum)
    }
}

/// The columns of a grid, as rows.
pub(super) fn flipped(grid: &Grid) -> Grid {
    let mut columns = Grid::new();
    for row in grid {
        columns.resize(columns.len().max(row.len()), Vec::new());
        for (column, value) in columns.iter_mut().zip(row) {
            column.push(value.clone());
        }
    }
    columns
}
