//! HTML and XML as plain text. A number in an attribute, or alone in an element, becomes `name = number`.

use super::{
    entities::without_entities,
    line_ends::{push_inline, push_skipped},
};
use crate::format::{
    lines::{BREAK, HIDDEN_LINE_END},
    number::is_number,
    xml::{Tag, TagAttribute, tags},
};

/// Elements that do not break the line.
const INLINE: &str =
    "a b i u s em strong span var code tt font small big nobr abbr nowiki mi mn mo mrow";
/// Elements that only style a number inside them. Others may name it, as `<a>` and `<b>` do in XML.
const STYLING: &str = "span strong em code mn";
/// Elements whose attributes are never data.
const LAYOUT: &str = "html meta img svg canvas table tr td th col colgroup div input iframe path rect circle line ?xml";

pub(super) fn plain(text: &str) -> Option<String> {
    if !has_html(text) {
        return None;
    }
    let mut output = HtmlOutput {
        text: String::with_capacity(text.len()),
        in_table: false,
    };
    let mut tags = tags(text).filter(Tag::is_whole).peekable();
    let mut at = 0;
    while let Some(tag) = tags.next() {
        output.add_text(&text[at..tag.range.start]);
        push_skipped(&mut output.text, &text[tag.range.clone()]);
        at = tag.range.end;

        let name = tag.name().to_ascii_lowercase();
        if name == "script" || name == "style" {
            // These hold no HTML. A script is read apart, as a program.
            let closing_name = format!("/{name}");
            let closing = tags.find(|tag| tag.name().eq_ignore_ascii_case(&closing_name));
            let end = closing.map_or(text.len(), |closing| closing.range.start);
            push_skipped(&mut output.text, &text[at..end]);
            at = end + text[end..].find('>').map_or(0, |length| length + 1);
        } else {
            let holds_number = tags.peek().is_some_and(|next| {
                let closes_it = next.name().strip_prefix('/') == Some(tag.name());
                closes_it && is_number(&text[at..next.range.start])
            });
            output.add_tag(&name, &tag, holds_number);
        }
    }
    output.add_text(&text[at..]);
    Some(output.text)
}

/// Whether a text is a whole document, or has a table or a formula in HTML.
fn has_html(text: &str) -> bool {
    let is_document =
        text.trim_start().starts_with('<') && (text.contains("</") || text.contains("/>"));
    let has_tag = |tag: &str| text.contains(tag) || text.contains(&tag.to_uppercase());
    is_document || has_tag("</tr>") || has_tag("</table>") || has_tag("</math>")
}

/// The plain text so far.
struct HtmlOutput {
    text: String,
    /// Whether a table's first row has started, and the table has not ended. There only a new row starts a new line.
    in_table: bool,
}

impl HtmlOutput {
    fn add_text(&mut self, text: &str) {
        let text = without_entities(text);
        if self.in_table {
            push_inline(&mut self.text, &text.replace('|', " "));
        } else {
            self.text += &text;
        }
    }

    /// Appends what a tag stands for. `name` is in lower case, and `holds_number` says that the element is just a
    /// number.
    fn add_tag(&mut self, name: &str, tag: &Tag, holds_number: bool) {
        match name {
            "tr" | "/tr" | "/table" => {
                self.in_table = name != "/table";
                self.end_row();
            }
            "td" | "th" => self.text.push('|'),
            "sub" => self.text.push('_'),
            "sup" => self.text.push('^'),
            "/sub" | "/sup" => {}
            "input" if self.in_table => self.add_input(tag),
            _ if self.in_table => {}
            _ if holds_number && !is_listed(STYLING, name) => self.text += &format!(" {name} = "),
            _ => self.add_block_tag(name.trim_start_matches('/'), tag),
        }
    }

    /// The number in a form's field is that of its cell, unless the cell has something in it already.
    fn add_input(&mut self, tag: &Tag) {
        if let Ok(attributes) = tag.attributes()
            && let Some(value) = attributes.get("value").filter(|value| is_number(value))
            && self.text.trim_end().ends_with('|')
        {
            self.text += value;
        }
    }

    /// Ends the line, unless it has just ended: a blank line between two rows might part two systems.
    fn end_row(&mut self) {
        let visible = self.text.trim_end_matches([HIDDEN_LINE_END, ' ', '\t']);
        if !visible.ends_with(BREAK) {
            self.text.push(BREAK);
        }
    }

    /// Any tag that is not inline gives its numeric attributes, and ends the line.
    fn add_block_tag(&mut self, element: &str, tag: &Tag) {
        if is_listed(INLINE, element) {
            return;
        }
        if let Ok(attributes) = tag.attributes() {
            for attribute in &attributes.list {
                if attribute.name == "transform" {
                    self.add_transform(&attribute.value);
                } else if !is_listed(LAYOUT, element) {
                    self.add_attribute(attribute);
                }
            }
        }
        self.text.push(BREAK);
    }

    /// SVG's `matrix(a c b d e f)` becomes a call, with commas between its numbers.
    fn add_transform(&mut self, transform: &str) {
        let inside = transform.trim().strip_prefix("matrix(");
        if let Some(numbers) = inside.and_then(|inside| inside.strip_suffix(')')) {
            let numbers: Vec<&str> = numbers
                .split([',', ' ', '\t', '\n'])
                .filter(|number| !number.is_empty())
                .collect();
            self.text += &format!("matrix({}), ", numbers.join(", "));
        }
    }

    /// A value that starts like a number but is not one may be a list, so it goes in brackets.
    fn add_attribute(&mut self, TagAttribute { name, value }: &TagAttribute) {
        if !value.starts_with(|c: char| c.is_ascii_digit() || "-.".contains(c)) {
            return;
        }
        if is_number(value) {
            self.text += &format!("{name} = {value}, ");
        } else {
            self.text += &format!("{name} = [{value}], ");
        }
    }
}

fn is_listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}
