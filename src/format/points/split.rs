//! Cutting a program's output into records.
//!
//! A record is what a program prints for one point. That is nearly always a line, but it may be a few lines, or an item
//! of a list that is printed on one.

/// A line of more bytes than this is a whole list of points, each of which ends with a bracket.
const LONGEST_LINE: usize = 400;
/// A point that is spread over lines takes no more than this: one for each bracket, and one for each of x, y and z.
const MOST_LINES: usize = 5;
/// An object in braces may have a few other keys.
const MOST_LINES_OF_AN_OBJECT: usize = 10;

/// The text of one record.
pub(super) struct RecordText<'a> {
    /// The number of the line on which it starts.
    pub line: usize,
    pub text: &'a str,
}

/// The records of a text, without blank ones.
pub(super) struct Records<'a> {
    /// The lines that have not been looked at, and the number of the first.
    rest: &'a str,
    next_line: usize,
    /// What is left of a line that is a whole list.
    list: &'a str,
}

impl<'a> Records<'a> {
    pub fn of(text: &'a str) -> Self {
        Self {
            rest: text,
            next_line: 1,
            list: "",
        }
    }

    fn take_lines(&mut self) -> RecordText<'a> {
        let line = self.next_line;
        let count = lines_of_first_record(self.rest);
        let length = self
            .rest
            .split_inclusive('\n')
            .take(count)
            .map(str::len)
            .sum();
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.next_line += count;
        RecordText { line, text }
    }

    fn take_item(&mut self) -> RecordText<'a> {
        let (text, rest) = self.list.split_at(first_item_length(self.list));
        self.list = rest;
        RecordText {
            line: self.next_line - 1,
            text,
        }
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = RecordText<'a>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.list.is_empty() {
            if self.rest.is_empty() {
                return None;
            }
            let record = self.take_lines();
            if record.text.len() > LONGEST_LINE {
                self.list = record.text;
            } else if !record.text.trim().is_empty() {
                return Some(record);
            }
        }
        Some(self.take_item())
    }
}

/// How many lines belong together. Indented JSON and numpy's column vectors give each number a line, within brackets.
/// Some programs print `x = 1.2`, `y = 3.4` and perhaps z on a line each.
fn lines_of_first_record(text: &str) -> usize {
    let mut lines = text.split_inclusive('\n');
    let first = lines.next().unwrap_or_default();
    let named = text.split_inclusive('\n').zip(['x', 'y', 'z']);
    let coordinates = named
        .take_while(|&(line, letter)| gives_only(line, letter))
        .count();
    if coordinates >= 2 {
        return coordinates;
    }
    let mut depth = change_of_depth(first);
    if depth > 0 {
        let most_lines = if first.trim() == "{" {
            MOST_LINES_OF_AN_OBJECT
        } else {
            MOST_LINES
        };
        for (index, line) in lines.take(most_lines - 1).enumerate() {
            depth += change_of_depth(line);
            if depth <= 0 {
                return index + 2;
            }
        }
    }
    1
}

/// How many more brackets a line opens than it closes.
fn change_of_depth(line: &str) -> isize {
    let mut change = 0;
    for byte in line.bytes() {
        match byte {
            b'(' | b'[' | b'{' => change += 1,
            b')' | b']' | b'}' => change -= 1,
            _ => {}
        }
    }
    change
}

/// Whether a line is like `x = 1.2`, `new x = 1.2` or `"x": 1.2,` for this letter.
fn gives_only(line: &str, letter: char) -> bool {
    let Some((words, after)) = line.rsplit_once([letter, letter.to_ascii_uppercase()]) else {
        return false;
    };
    let ends_a_word = words.ends_with(char::is_alphabetic);
    let has_number = words.contains(|c: char| c.is_ascii_digit());
    let value = after.trim_matches([' ', '\t', '\n', '"', '=', ':', ',']);
    !ends_a_word && !has_number && value.parse::<f64>().is_ok()
}

/// An item of a list ends at the first closing bracket after its second number, since each number may have brackets of
/// its own, as in `(np.float64(1.2), np.float64(3.4))`.
fn first_item_length(list: &str) -> usize {
    let mut has_number = false;
    let mut has_separator = false;
    for (index, byte) in list.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => has_number = true,
            b',' | b';' | b' ' => has_separator = has_number,
            b')' | b']' | b'}' if has_separator => return index + 1,
            _ => {}
        }
    }
    list.len()
}
