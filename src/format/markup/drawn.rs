//! Matrices that are drawn over two or three lines become `[a b; c d]` on one.
//!
//! ```text
//! [x']   [0.85   0.04] [x]   [0  ]
//! [y'] = [-0.04  0.85] [y] + [1.6]
//! ```

use crate::format::{
    lines::HIDDEN_LINE_END,
    token::{TokenKind, tokens},
};

/// The most lines of a drawing, and the most bytes in each.
const MAX_HEIGHT: usize = 3;
const MAX_LINE_BYTES: usize = 300;

/// A line of brackets side by side.
struct DrawnLine<'a> {
    /// What is before, between and after them.
    gaps: Vec<&'a str>,
    /// What each pair holds.
    rows: Vec<&'a str>,
}

pub(super) fn plain(text: &str) -> Option<String> {
    if !text.contains(['[', '⎡', '⎛', '(']) {
        return None;
    }
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let mut plain = String::new();
    let mut has_drawing = false;
    let mut at = 0;
    while at < lines.len() {
        let drawing = drawing(&lines[at..]);
        if drawing.len() < 2 {
            plain += lines[at];
            at += 1;
            continue;
        }
        plain += &on_one_line(&drawing);
        has_drawing = true;
        at += drawing.len();
    }
    has_drawing.then_some(plain)
}

/// The first lines, as long as they have brackets of the same widths. One pair must hold a column.
fn drawing<'a>(lines: &[&'a str]) -> Vec<DrawnLine<'a>> {
    let mut drawing: Vec<DrawnLine> = Vec::new();
    for line in lines
        .iter()
        .take(MAX_HEIGHT)
        .map_while(|line| DrawnLine::parse(line))
    {
        let widths = line.widths();
        let height = widths.iter().max().copied().unwrap_or(0);
        if !widths.contains(&1)
            || drawing.len() == height
            || drawing
                .first()
                .is_some_and(|first| first.widths() != widths)
        {
            break;
        }
        drawing.push(line);
    }
    // A sign such as `=` is drawn on only one of the lines. If each has it, they are so many formulas.
    let count = drawing.first().map_or(0, |first| first.gaps.len());
    let is_repeated = |gap: usize| {
        drawing
            .iter()
            .filter(|line| line.gaps[gap].contains(['=', '+', ',', ';']))
            .count()
            > 1
    };
    if (0..count).any(is_repeated) {
        Vec::new()
    } else {
        drawing
    }
}

impl<'a> DrawnLine<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        if line.len() > MAX_LINE_BYTES {
            return None;
        }
        let mut drawn = Self {
            gaps: Vec::new(),
            rows: Vec::new(),
        };
        let mut done = 0;
        let mut is_open = false;
        for token in tokens(line).filter(|token| token.kind == TokenKind::Mark) {
            // The brackets of `f(x)` are attached to a name.
            let opens = !is_open && (token.text == "[" || token.text == "(" && token.spaced);
            if opens || is_open && token.closes() {
                let before = &line[done..token.start as usize];
                if is_open {
                    drawn.rows.push(before)
                } else {
                    drawn.gaps.push(before)
                }
                is_open = !is_open;
                done = token.end as usize;
            }
        }
        drawn.gaps.push(line[done..].trim_end());
        (!is_open && drawn.rows.len() > 1).then_some(drawn)
    }

    fn widths(&self) -> Vec<usize> {
        self.rows
            .iter()
            .map(|row| row.split_whitespace().count())
            .collect()
    }
}

fn on_one_line(drawing: &[DrawnLine]) -> String {
    let mut line = String::new();
    for place in 0..drawing[0].gaps.len() {
        for gap in drawing.iter().map(|drawn| drawn.gaps[place].trim()) {
            line += gap;
            line.push(' ');
        }
        if place < drawing[0].rows.len() {
            let rows: Vec<&str> = drawing.iter().map(|drawn| drawn.rows[place]).collect();
            line += &format!("[{}]", rows.join("; "));
        }
    }
    line.extend(drawing[1..].iter().map(|_| HIDDEN_LINE_END));
    line + "\n"
}
