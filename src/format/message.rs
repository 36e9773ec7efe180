//! The small pieces that errors and notes are worded with.

/// The most characters of a file's own text that a message repeats.
const MAX_QUOTED: usize = 32;

/// The characters of a text that are safe to show. A tab becomes a space.
pub(super) fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars()
        .map(|c| if c == '\t' { ' ' } else { c })
        .filter(|&c| !is_unsafe_to_show(c))
}

/// Whether a character could command a terminal, break a line or reverse the direction of writing.
fn is_unsafe_to_show(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Someone's text in quotation marks, short and safe to show.
pub(super) fn quote(text: &str) -> String {
    let mut characters = printable(text.trim());
    let mut shown: String = characters.by_ref().take(MAX_QUOTED).collect();
    if characters.next().is_some() {
        shown.push('…');
    }
    format!("\"{shown}\"")
}

/// A count with its noun: `1 map`, `2 maps`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}
