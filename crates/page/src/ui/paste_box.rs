//! The Open tab's box for text, in which a refused paste waits to be corrected.

use fern_browser::dom::{Fallible, Root, Widget};
use fern_viewer::open::{PasteBox, RefusedText};

/// The box grows to hold the text, between these numbers of lines.
const FEWEST_ROWS: usize = 4;
const MOST_ROWS: usize = 8;

pub(super) fn show(root: &Root, paste_box: &PasteBox) -> Fallible {
    let field = root.find("pasted")?;
    let hint = root.find("paste-problem")?;
    if let Some(refused) = paste_box.refused()
        && hint.needs_update(&refused.serial.to_string())?
    {
        fill(&field, refused)?;
        hint.set_text(&match refused.line {
            Some(line) => format!("Line {line} is marked. Correct it here, and open it again."),
            None => "That could not be opened. Correct it here, and open it again.".into(),
        });
        hint.show(true)?;
        root.find("from-text")?.scroll_into_view_with_bool(false);
    }

    // The mark goes at the first change, which may move the lines.
    let unchanged = paste_box
        .refused()
        .filter(|refused| refused.text == field.value());
    field.set_aria("aria-invalid", unchanged.is_some())?;
    let has_mark = unchanged.is_some_and(|refused| refused.line.is_some());
    field.toggle("data-marked", has_mark)?;
    hint.show(unchanged.is_some())
}

/// Puts the text in the box, and scrolls the line at fault to its middle. The style sheet draws the mark.
fn fill(field: &Widget, refused: &RefusedText) -> Fallible {
    field.set_value(&refused.text);
    let line_count = refused.text.split('\n').count();
    let rows = line_count.clamp(FEWEST_ROWS, MOST_ROWS);
    field.set("rows", &rows.to_string())?;

    let lines_above = refused.line.unwrap_or(1).saturating_sub(1);
    field.set_style("--lines-above", &lines_above.to_string())?;
    let line_height = f64::from(field.scroll_height()) / line_count as f64;
    let middle_of_line = (lines_above as f64 + 0.5) * line_height;
    let scroll_top = middle_of_line - f64::from(field.client_height()) / 2.0;
    field.set_scroll_top(scroll_top as i32);
    Ok(())
}
