//! HTML and XML. A number in an attribute, or alone in an element, becomes `name = number`.

use super::{push_inline, skip};
use crate::format::{
    lines::BREAK,
    number::is_number,
    xml::{Tag, tags},
};

const INLINE: &str =
    "a b i u s em strong span var code tt font small big nobr abbr nowiki mi mn mo mrow";
/// Elements whose attributes are never data.
const LAYOUT: &str = "html meta img svg canvas table tr td th col colgroup div input iframe path rect circle line ?xml";

pub(super) fn plain(text: &str) -> Option<String> {
    let has = |tag: &str| text.contains(tag) || text.contains(&tag.to_uppercase());
    let is_document =
        text.trim_start().starts_with('<') && (text.contains("</") || text.contains("/>"));
    if !(is_document || has("</tr>") || has("</table>") || has("</math>")) {
        return None;
    }
    let mut page = Page {
        out: String::with_capacity(text.len()),
        in_row: false,
    };
    let (mut at, mut tags) = (0, tags(text).filter(Tag::is_whole).peekable());
    while let Some(tag) = tags.next() {
        page.text(&text[at..tag.range.start]);
        skip(&mut page.out, &text[tag.range.clone()]);
        at = tag.range.end;
        let name = tag.name().to_ascii_lowercase();
        if matches!(name.as_str(), "script" | "style") {
            let end = tags
                .find(|tag| tag.name().eq_ignore_ascii_case(&format!("/{name}")))
                .map_or(text.len(), |tag| tag.range.start);
            if name == "script" {
                page.out += &text[at..end]
            } else {
                skip(&mut page.out, &text[at..end])
            }
            at = end + text[end..].find('>').map_or(0, |length| length + 1);
        } else {
            let content = tags
                .peek()
                .filter(|next| next.name().strip_prefix('/') == Some(tag.name()));
            page.tag(
                &name,
                &tag,
                content.is_some_and(|next| is_number(&text[at..next.range.start])),
            );
        }
    }
    page.text(&text[at..]);
    Some(page.out)
}

struct Page {
    out: String,
    in_row: bool,
}

impl Page {
    fn text(&mut self, text: &str) {
        let text = without_entities(text);
        if self.in_row {
            push_inline(&mut self.out, &text.replace('|', " "))
        } else {
            self.out += &text
        }
    }

    fn tag(&mut self, name: &str, tag: &Tag, holds_number: bool) {
        let is_among = |names: &str| {
            names
                .split(' ')
                .any(|known| known == name.trim_start_matches('/'))
        };
        match name {
            "tr" | "/tr" | "/table" => {
                // Between rows, line ends are not blank lines.
                self.in_row = name != "/table";
                self.out.extend(
                    (!self
                        .out
                        .trim_end_matches(['\u{b}', ' ', '\t'])
                        .ends_with(BREAK))
                    .then_some(BREAK),
                );
            }
            "td" | "th" => self.out.push('|'),
            "sub" => self.out.push('_'),
            "sup" => self.out.push('^'),
            "/sub" | "/sup" => {}
            _ if self.in_row => {}
            _ if holds_number && !matches!(name, "span" | "strong" | "em" | "code" | "mn") => {
                self.out += &format!(" {name} = ")
            }
            _ if is_among(INLINE) => {}
            _ => {
                let attributes = if is_among(LAYOUT) {
                    Vec::new()
                } else {
                    tag.attributes().unwrap_or_default()
                };
                for (name, value) in attributes.iter().filter(|(_, value)| {
                    value.starts_with(|c: char| c.is_ascii_digit() || "-.".contains(c))
                }) {
                    self.out += &if is_number(value) {
                        format!("{name} = {value}, ")
                    } else {
                        format!("{name} = [{value}], ")
                    };
                }
                self.out.push(BREAK);
            }
        }
    }
}

fn without_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece
            .split_once(';')
            .and_then(|(name, rest)| Some((entity(name)?, rest)))
        {
            Some((character, rest)) => out.extend(std::iter::once(character).chain(rest.chars())),
            None => out.extend(["&", piece]),
        }
    }
    out
}

fn entity(name: &str) -> Option<char> {
    let code = match name.strip_prefix('#') {
        Some(digits) => digits
            .strip_prefix(['x', 'X'])
            .map_or_else(|| digits.parse(), |hex| u32::from_str_radix(hex, 16)),
        None => {
            let names = "amp lt gt quot nbsp thinsp ensp emsp minus ndash times middot sdot deg prime theta phi pi fnof radic le ge";
            return names
                .split(' ')
                .zip("&<>\"    --×··°′θφπƒ√≤≥".chars())
                .find(|&(known, _)| known == name)
                .map(|pair| pair.1);
        }
    };
    char::from_u32(code.ok()?).filter(|character| !character.is_control())
}
