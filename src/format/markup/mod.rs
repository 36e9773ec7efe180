//! Markup is rewritten as the plain text that it shows, with tables as rows between bars and matrices in brackets.

mod html;
mod latex;
mod stacked;
mod wiki;

use std::borrow::Cow;

use super::lines::HIDDEN_LINE_END;

/// A wiki page may hold HTML, and both may hold LaTeX.
pub(super) fn plain(text: &str) -> Cow<'_, str> {
    let passes: [fn(&str) -> Option<String>; 4] =
        [wiki::plain, html::plain, latex::plain, stacked::plain];
    passes.into_iter().fold(text.into(), |text, pass| {
        pass(&text).map_or(text, Cow::Owned)
    })
}

/// Appends nothing of `skipped` but the count of its lines.
fn skip(out: &mut String, skipped: &str) {
    out.extend(
        skipped
            .matches(['\n', HIDDEN_LINE_END])
            .map(|_| HIDDEN_LINE_END),
    );
}

/// Appends text that must stay on one line.
fn push_inline(out: &mut String, text: &str) {
    out.extend(
        text.chars()
            .map(|c| if c == '\n' { HIDDEN_LINE_END } else { c }),
    );
}
