//! One thing that is wrong with a system, and where.

/// The names of a map's seven numbers, by their columns.
pub(super) const COLUMN_NAMES: [char; 7] = ['a', 'b', 'c', 'd', 'e', 'f', 'p'];
pub(super) const B_COLUMN: usize = 1;
pub(super) const C_COLUMN: usize = 2;
pub(super) const P_COLUMN: usize = 6;

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// One word, such as `sign` or `diverges`. The command's manual lists them.
    pub kind: &'static str,
    /// In plain words.
    pub message: String,
    /// The numbers at fault: each one's map, counted from 0, and its place among a, b, c, d, e, f and p.
    pub cells: Vec<(usize, usize)>,
    /// What each of those should be, where that is known.
    pub expected: Vec<f64>,
}

impl Finding {
    /// A finding that points at no number yet.
    pub(super) fn new(kind: &'static str, message: String) -> Self {
        Self {
            kind,
            message,
            cells: Vec::new(),
            expected: Vec::new(),
        }
    }

    /// Points at a number, without saying what it should be.
    pub(super) fn mark(&mut self, map: usize, column: usize) {
        self.cells.push((map, column));
    }

    /// Points at a number, and says what it should be.
    pub(super) fn correct(&mut self, map: usize, column: usize, expected: f64) {
        self.mark(map, column);
        self.expected.push(expected);
    }
}
