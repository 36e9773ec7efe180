//! Markup is rewritten as the plain text that it shows, with tables as rows between bars and matrices in brackets.
//!
//! There is a pass for each kind. A pass returns `None` if the text shows no sign of its markup, and otherwise keeps
//! the count of the lines, in the way that `lines.rs` describes.

mod drawn;
mod entities;
mod html;
mod latex;
mod line_ends;
mod stacked;
mod wiki;

use std::borrow::Cow;

/// The text without its markup. The outer kinds go first: a wiki page may hold HTML, and both may hold LaTeX.
pub(super) fn plain(text: &str) -> Cow<'_, str> {
    let mut text = Cow::Borrowed(text);
    for pass in [
        wiki::plain,
        html::plain,
        latex::plain,
        stacked::plain,
        drawn::plain,
    ] {
        if let Some(plainer) = pass(&text) {
            text = Cow::Owned(plainer);
        }
    }
    text
}
