//! The line that turns the pages of a long list.

use std::ops::Range;

use fern_browser::dom::{Fallible, Root};
use fern_viewer::labels::grouped;

/// Fills in the range and the two buttons whose ids begin with `list`.
pub(super) fn show(root: &Root, list: &str, page: Range<usize>, total: usize) -> Fallible {
    let [first, last, all] = [page.start + 1, page.end, total].map(|count| grouped(count as u64));
    let range = if total == 0 {
        "None found".into()
    } else {
        format!("{first} to {last} of {all}")
    };
    root.find(&format!("{list}-range"))?.text(&range);
    root.find(&format!("{list}-earlier"))?
        .show(page.len() < total)?
        .enable(page.start > 0)?;
    root.find(&format!("{list}-later"))?
        .show(page.len() < total)?
        .enable(page.end < total)?;
    Ok(())
}
