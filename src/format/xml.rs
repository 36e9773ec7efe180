//! XML as a flat run of tags.
//!
//! Each tag is parsed alone. A fault then costs one flame and not the file, a file may have many roots,
//! and no depth of nesting can exhaust the stack.

use std::ops::Range;

use super::{FormatError, error::quote};

/// The parser compares every pair of attributes, so their number is bounded.
const MAX_ATTRIBUTES: usize = 256;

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
        self.inside
            .split(char::is_whitespace)
            .next()
            .unwrap_or_default()
            .trim_end_matches('/')
    }

    /// Whether it is a tag at all, and not just the `<` of a comparison.
    pub fn is_whole(&self) -> bool {
        let is_name = self
            .name()
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "/:-_?!".contains(c));
        let starts_well = self
            .inside
            .starts_with(|c: char| c.is_ascii_alphabetic() || "/!?".contains(c));
        self.range.len() > self.inside.len() + 1
            && starts_well
            && (is_name || self.inside.starts_with('!'))
    }

    /// Whether it is its own closing tag.
    pub fn is_empty(&self) -> bool {
        self.inside.ends_with('/')
    }

    /// Names and values, with entities resolved.
    pub fn attributes(&self) -> Result<Vec<(String, String)>, FormatError> {
        let fault =
            |found: String| FormatError::found(found, "a well-formed XML tag").at(self.line);
        if self.inside.matches('=').count() > MAX_ATTRIBUTES {
            return Err(fault(format!("more than {MAX_ATTRIBUTES} attributes")));
        }
        let element = format!("<{}/>", self.inside.trim_end_matches('/'));
        let document = roxmltree::Document::parse(&element).map_err(|_| fault(quote(&element)))?;
        Ok(document
            .root_element()
            .attributes()
            .map(|pair| (pair.name().into(), pair.value().into()))
            .collect())
    }
}

/// The tags in order, without comments. They end early if the last one is cut off.
pub(super) fn tags(text: &str) -> impl Iterator<Item = Tag<'_>> {
    let (mut rest, mut line) = (text, 1);
    std::iter::from_fn(move || {
        let (skipped, start) = rest.split_once('<')?;
        let (inside, after) = match start {
            _ if start.starts_with("!--") => start.split_once("-->")?,
            _ if start.starts_with("![CDATA[") => start.split_once("]]>")?,
            _ => start.split_at_checked(tag_length(start)?)?,
        };
        let after = if inside.len() + after.len() == start.len() {
            after.strip_prefix('>').unwrap_or(after)
        } else {
            after
        };
        let range = text.len() - start.len() - 1..text.len() - after.len();
        let tag = Tag {
            line: line + skipped.matches('\n').count(),
            range,
            inside,
        };
        (line, rest) = (tag.line + inside.matches('\n').count(), after);
        Some(tag)
    })
}

/// The distance to the first `>` outside quotation marks. A `<` is never part of a tag, so it ends a broken one.
fn tag_length(text: &str) -> Option<usize> {
    let mut open_quote = None;
    text.find(|c| {
        match c {
            '"' | '\'' if open_quote.is_none() => open_quote = Some(c),
            _ if open_quote == Some(c) => open_quote = None,
            _ => {}
        }
        c == '<' || (c == '>' && open_quote.is_none())
    })
}
