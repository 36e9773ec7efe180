//! Parting a text's code from its prose: a notebook's cells, a page's scripts, or the fenced blocks of Markdown.
//!
//! Each part keeps the line numbers of the whole, by blank lines where the other parts were.

use super::{
    notebook,
    number::parse_number,
    program::{Language, guess_language},
    xml::tags,
};

#[derive(Default)]
pub(super) struct Sources {
    /// All the code of each language.
    pub code: Vec<Code>,
    pub prose: String,
}

pub(super) struct Code {
    pub text: String,
    pub language: Language,
    /// The width and the height of the page's canvas, if it says.
    pub canvas: Option<[f64; 2]>,
}

impl Sources {
    pub fn of(text: &str) -> Self {
        if let Some(cells) = notebook::cells(text) {
            let language = match guess_language(&cells.code) {
                Language::Prose => Language::Python,
                language => language,
            };
            return Self {
                code: vec![Code::new(cells.code, language)],
                prose: cells.markdown,
            };
        }
        if let Some(scripts) = scripts_of_page(text) {
            return Self {
                code: vec![scripts],
                prose: text.into(),
            };
        }
        if let Some(sources) = Self::of_markdown(text) {
            return sources;
        }
        match guess_language(text) {
            Language::Prose => Self {
                code: Vec::new(),
                prose: text.into(),
            },
            language => Self {
                code: vec![Code::new(text.into(), language)],
                prose: String::new(),
            },
        }
    }

    /// A fenced block that is in no language, such as one that holds a table, stays with the prose.
    fn of_markdown(text: &str) -> Option<Self> {
        let lines: Vec<&str> = text.split_inclusive('\n').collect();
        let fences: Vec<usize> = (0..lines.len())
            .filter(|&at| lines[at].trim_start().starts_with("```"))
            .collect();
        let mut sources = Self::default();
        let mut outside = String::new();
        let mut done = 0;
        for &[opening, closing] in fences.as_chunks().0 {
            let block = lines[opening + 1..closing].concat();
            let before = lines[done..=opening].concat();
            outside += &before;
            sources.prose += &before;
            match guess_language(&block) {
                Language::Prose => sources.prose += &block,
                language => {
                    sources.prose += &line_ends_of(&block);
                    sources.add_code(language, opening + 1, &block);
                }
            }
            done = closing;
        }
        sources.prose += &lines[done..].concat();
        outside += &lines[done..].concat();
        // A program may have fences in its comments.
        (!sources.code.is_empty() && !is_code(&outside)).then_some(sources)
    }

    /// Adds a block that has so many lines before it.
    fn add_code(&mut self, language: Language, lines_before: usize, block: &str) {
        let known = self.code.iter().position(|code| code.language == language);
        let at = known.unwrap_or(self.code.len());
        if known.is_none() {
            self.code.push(Code::new(String::new(), language));
        }
        let text = &mut self.code[at].text;
        *text += &"\n".repeat(lines_before.saturating_sub(text.matches('\n').count()));
        *text += block;
    }
}

impl Code {
    fn new(text: String, language: Language) -> Self {
        Self {
            text,
            language,
            canvas: None,
        }
    }
}

/// Whether a text has many lines that only code has.
fn is_code(text: &str) -> bool {
    const FEWEST_LINES: usize = 5;

    let is_statement = |line: &&str| {
        line.ends_with([';', '{']) || line.starts_with("    ") && line.contains(" = ")
    };
    guess_language(text) != Language::Prose
        && text.lines().filter(is_statement).count() >= FEWEST_LINES
}

fn line_ends_of(text: &str) -> String {
    text.matches('\n').collect()
}

fn scripts_of_page(text: &str) -> Option<Code> {
    let start = text.trim_start();
    if !start.starts_with('<') || start.starts_with("<?php") {
        return None;
    }
    let mut code = Code::new(String::new(), Language::JavaScript);
    let mut done = 0;
    for tag in tags(text).filter(|tag| tag.is_whole()) {
        let name = tag.name().to_ascii_lowercase();
        if tag.range.start < done {
            continue;
        } else if name == "canvas"
            && let Ok(attributes) = tag.attributes()
        {
            let size = |name: &str| parse_number(attributes.get(name)?.trim_end_matches("px"));
            code.canvas = code
                .canvas
                .or(size("width").zip(size("height")).map(Into::into));
        } else if name == "script" {
            let script = &text[tag.range.end..];
            let length = script
                .find("</script")
                .or_else(|| script.find("</SCRIPT"))
                .unwrap_or(script.len());
            code.text += &line_ends_of(&text[done..tag.range.end]);
            code.text += &script[..length];
            code.text.push(';');
            done = tag.range.end + length;
        }
    }
    Some(code)
}
