//! Keeping the count of the original's lines while its text is left out or joined up.

use crate::format::lines::HIDDEN_LINE_END;

/// Appends nothing of `skipped` but the count of its lines.
pub(super) fn push_skipped(out: &mut String, skipped: &str) {
    for c in skipped.chars() {
        if c == '\n' || c == HIDDEN_LINE_END {
            out.push(HIDDEN_LINE_END);
        }
    }
}

/// Appends text that must stay on one line.
pub(super) fn push_inline(out: &mut String, text: &str) {
    for c in text.chars() {
        out.push(if c == '\n' { HIDDEN_LINE_END } else { c });
    }
}
