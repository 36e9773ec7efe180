//! XML as a flat run of tags.
//!
//! Each tag is parsed alone. A fault then costs one flame and not the file, a file may have many roots,
//! and no depth of nesting can exhaust the stack.

use std::ops::Range;

use super::{error::FormatError, message::quote, number::number_at};

/// The parser compares every pair of attributes, so their number is bounded.
const MAX_ATTRIBUTES: usize = 256;

/// An opening tag, a closing tag, a comment, or a stray `<` and what follows it.
pub(super) struct Tag<'a> {
    pub line: usize,
    /// Its bytes, from `<` to `>`. A broken one lacks the latter.
    pub range: Range<usize>,
    /// What stands between `<` and `>`.
    inside: &'a str,
}

impl Tag<'_> {
    /// The element's name. That of a closing tag starts with `/`.
    pub fn name(&self) -> &str {
        let first_word = self.inside.split(char::is_whitespace).next();
        first_word.unwrap_or_default().trim_end_matches('/')
    }

    /// Whether it is a tag at all, and not just the `<` of a comparison.
    pub fn is_whole(&self) -> bool {
        let is_closed = self.range.len() > "<".len() + self.inside.len();
        let starts_well = self
            .inside
            .starts_with(|c: char| c.is_ascii_alphabetic() || "/!?".contains(c));
        let has_name = self
            .name()
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "/:-_?!".contains(c));
        let is_comment_or_declaration = self.inside.starts_with('!');
        is_closed && starts_well && (has_name || is_comment_or_declaration)
    }

    /// Whether it is its own closing tag, as `<xform/>` is.
    pub fn is_self_closing(&self) -> bool {
        self.inside.ends_with('/')
    }

    /// Parses its attributes, by handing it to an XML parser as a document of one element.
    pub fn attributes(&self) -> Result<TagAttributes, FormatError> {
        let expected = "a well-formed XML tag";
        if self.inside.matches('=').count() > MAX_ATTRIBUTES {
            let found = format!("more than {MAX_ATTRIBUTES} attributes");
            return Err(FormatError::too_large(found, expected).at(self.line));
        }
        let element = format!("<{}/>", self.inside.trim_end_matches('/'));
        let Ok(document) = roxmltree::Document::parse(&element) else {
            return Err(FormatError::syntax(quote(&element), expected).at(self.line));
        };
        let mut attributes = TagAttributes::none(self.line);
        for attribute in document.root_element().attributes() {
            attributes.list.push(TagAttribute {
                name: attribute.name().into(),
                value: attribute.value().into(),
            });
        }
        Ok(attributes)
    }
}

/// The attributes of one tag.
pub(super) struct TagAttributes {
    /// The tag's line.
    pub line: usize,
    pub list: Vec<TagAttribute>,
}

pub(super) struct TagAttribute {
    pub name: String,
    /// With its entities resolved.
    pub value: String,
}

impl TagAttributes {
    pub fn none(line: usize) -> Self {
        Self {
            line,
            list: Vec::new(),
        }
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        let attribute = self.list.iter().find(|attribute| attribute.name == name)?;
        Some(&attribute.value)
    }

    /// An attribute that may be absent, but is a number if it is there.
    pub fn number(&self, name: &str) -> Result<Option<f64>, FormatError> {
        match self.get(name) {
            Some(text) => Ok(Some(number_at(text, self.line)?)),
            None => Ok(None),
        }
    }
}

/// The tags in order. A comment counts as one tag, whatever it holds. They end early if the last one is cut off.
pub(super) fn tags(text: &str) -> impl Iterator<Item = Tag<'_>> {
    let mut at = 0;
    let mut line = 1;
    std::iter::from_fn(move || {
        let (skipped, rest) = text[at..].split_once('<')?;
        let (inside, after) = split_tag(rest)?;
        let tag = Tag {
            line: line + skipped.matches('\n').count(),
            range: at + skipped.len()..text.len() - after.len(),
            inside,
        };
        at = tag.range.end;
        line = tag.line + inside.matches('\n').count();
        Some(tag)
    })
}

/// Splits the text that follows a `<` into the inside of that tag and what comes after the tag.
fn split_tag(text: &str) -> Option<(&str, &str)> {
    if text.starts_with("!--") {
        return text.split_once("-->");
    }
    if text.starts_with("![CDATA[") {
        return text.split_once("]]>");
    }
    let mut open_quote = None;
    for (at, c) in text.char_indices() {
        match c {
            // A `<` is never part of a tag, so it ends a broken one.
            '<' => return Some(text.split_at(at)),
            '>' if open_quote.is_none() => return Some((&text[..at], &text[at + 1..])),
            '"' | '\'' if open_quote.is_none() => open_quote = Some(c),
            _ if open_quote == Some(c) => open_quote = None,
            _ => {}
        }
    }
    None
}
