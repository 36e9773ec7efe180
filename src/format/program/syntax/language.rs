//! The families of languages, and the few ways in which they differ that matter to a chaos game.

use Language::*;

/// A language, which stands also for those that are written like it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Language {
    /// Also C++, Arduino's sketches and shaders.
    C,
    CSharp,
    /// Also Processing and Dart.
    Java,
    /// Also Scala.
    Kotlin,
    /// Also TypeScript.
    JavaScript,
    Go,
    Rust,
    Swift,
    /// Also Perl.
    Php,
    Pascal,
    Python,
    /// Also Octave and Scilab.
    Matlab,
    R,
    Julia,
    Lua,
    Ruby,
    Fortran,
    Basic,
    /// Also Elm and the ML languages.
    Haskell,
    Lisp,
    /// A handout, a file of data or a few lines of anything. It is read by the most lenient rules.
    Prose,
}

impl Language {
    /// The marks that start a comment which runs to the end of its line.
    pub(super) fn line_comments(self) -> &'static [&'static str] {
        match self {
            Python | R | Julia | Ruby => &["#"],
            Php => &["#", "//"],
            Matlab => &["%", "#", "//"],
            Lua | Haskell => &["--"],
            Fortran => &["!"],
            Basic => &["'", "REM ", "rem ", "Rem "],
            Lisp => &[";"],
            Prose => &["#", "//", "% ", "%%", "-- ", "! "],
            _ => &["//"],
        }
    }

    /// The marks that open and close a longer comment.
    pub(super) fn block_comments(self) -> &'static [[&'static str; 2]] {
        match self {
            Python | R | Fortran | Basic | Lisp => &[],
            Pascal => &[["{", "}"], ["(*", "*)"]],
            Haskell => &[["{-", "-}"], ["(*", "*)"]],
            Matlab => &[["%{", "%}"]],
            Julia => &[["#=", "=#"]],
            Lua => &[["--[[", "]]"]],
            Ruby => &[["=begin", "=end"]],
            _ => &[["/*", "*/"]],
        }
    }

    /// Whether only a semicolon ends a statement, so that a line end is just a space.
    pub fn needs_semicolons(self) -> bool {
        matches!(self, C | CSharp | Java | Rust | Php | Pascal)
    }

    /// Whether a block runs to a word such as `end`.
    pub(super) fn ends_blocks_by_word(self) -> bool {
        matches!(self, Matlab | Julia | Lua | Ruby | Fortran | Basic)
    }

    /// Whether `[1 -2]` has two elements, and a line end within brackets starts a row.
    pub(super) fn lists_by_spaces(self) -> bool {
        matches!(self, Matlab | Julia | Lisp | Prose)
    }

    pub fn ignores_case(self) -> bool {
        matches!(self, Pascal | Fortran | Basic)
    }

    /// The index of a list's first element.
    pub fn first_index(self) -> i64 {
        match self {
            Matlab | R | Julia | Lua | Fortran | Pascal => 1,
            _ => 0,
        }
    }

    /// Whether `x(i)` is an element of `x`.
    pub fn indexes_by_round_brackets(self) -> bool {
        matches!(self, Matlab | Fortran | Basic)
    }

    /// Whether `q = p` copies a point, where other languages give it a second name.
    pub fn copies_on_assignment(self) -> bool {
        matches!(
            self,
            C | Go | Rust | Swift | Php | Pascal | Matlab | R | Fortran
        )
    }

    /// Whether an assignment in a function makes a new variable, unless the name is declared global.
    pub fn assigns_locally(self) -> bool {
        matches!(self, Python | R | Matlab | Ruby | Haskell)
    }

    /// Whether a variable that is declared in a branch or a loop ends with it.
    pub fn has_block_scopes(self) -> bool {
        matches!(
            self,
            C | CSharp | Java | Kotlin | JavaScript | Go | Rust | Swift | Lua
        )
    }

    /// Whether a method may write `x` for `this.x`.
    pub fn sees_fields_by_name(self) -> bool {
        !matches!(self, Python | JavaScript | Go | Rust | Php | Lua)
    }

    /// Whether `A * v` multiplies element by element, so that the matrix product needs another sign.
    pub fn multiplies_elementwise(self) -> bool {
        matches!(self, Python | R | Fortran)
    }

    /// Whether `1/2` is 0.
    pub fn divides_whole_numbers(self) -> bool {
        matches!(
            self,
            C | CSharp | Java | Kotlin | Go | Rust | Ruby | Fortran
        )
    }
}
