//! The limits that bound the time and the memory which reading any file can take.

use crate::system::MAX_MAPS;

/// The largest file that is read: 16 MiB.
pub const MAX_FILE_BYTES: usize = 16 << 20;

/// The most that is read of a program's printed points, which may be longer than other files: 64 MiB.
pub const MAX_POINTS_BYTES: usize = 64 << 20;

/// The most entries in a file. This bounds the memory that a file of nothing but empty entries can take.
pub(super) const MAX_ENTRIES: usize = 1 << 20;

/// The most tokens in a program. A longer text is searched only for tables and course files, which need no memory for
/// each token.
pub(super) const MAX_PROGRAM_TOKENS: usize = 1 << 20;

/// More words than any system needs. A line is cut off here, and is then refused for its length.
pub(super) const MAX_WORDS: usize = 16 * MAX_MAPS;

/// The most tokens in an expression.
pub(super) const MAX_EXPRESSION_TOKENS: usize = 128;

/// The deepest that an expression may nest. Its parser is recursive, so this protects the stack.
pub(super) const MAX_EXPRESSION_DEPTH: usize = 16;

/// The deepest that a program's brackets may nest.
pub(super) const MAX_BRACKET_DEPTH: usize = 32;
