//! The table of maps.
//!
//! Each map has a `<tbody>` of two rows: its numbers, and under them any problem with what was typed.

use fern::internal::SceneExt;
use fern_browser::dom::{Fallible, Root, Widget};
use fern_viewer::{Viewer, editor::headings, labels};
use web_sys::{ScrollIntoViewOptions, ScrollLogicalPosition};

use super::disc;

/// The table's first child is its head.
const FIRST_BODY: usize = 1;
/// The rows of a body.
const NUMBERS_ROW: usize = 0;
const PROBLEM_ROW: usize = 1;
/// A row holds the map's disc, its numbers, and last its contraction.
const DISC_CELL: usize = 0;
const FIRST_NUMBER_CELL: usize = 1;
/// The only child of a cell, or of the problem's row.
const CONTENT: usize = 0;

/// The first four columns are the matrix: a to d, or its scales and angles.
const MATRIX_COLUMNS: usize = 4;
/// More digits than this need wider fields.
const NARROW_DIGITS: usize = 5;

/// How many digits each column shows.
type Digits = [usize; 7];

pub(super) fn show(root: &Root, viewer: &Viewer, digits: Digits) -> Fallible {
    let head = root.find("headings")?;
    for (column, heading) in headings(viewer.editor.is_polar()).into_iter().enumerate() {
        head.child(FIRST_NUMBER_CELL + column)?.set_text(heading);
    }

    let table = root.find("maps")?;
    let page = viewer.editor.page(viewer.scene().rows().len());
    table.fill(&root.find("new-map")?, FIRST_BODY + page.len())?;
    let probabilities = fern::internal::probabilities(viewer.scene().system().maps());
    for (place, map) in page.enumerate() {
        let body = table.child(FIRST_BODY + place)?;
        let row = MapRow::new(viewer, map, probabilities[map], digits);
        row.show(root, viewer, &body)?;
    }
    Ok(())
}

pub(super) fn widen_for(root: &Root, digits: Digits) -> Fallible {
    let is_long = digits.iter().any(|&count| count > NARROW_DIGITS);
    root.find("maps")?.toggle("data-long", is_long)
}

/// What the table says of one map.
#[derive(Debug)]
struct MapRow {
    map: usize,
    is_selected: bool,
    is_muted: bool,
    probability: f64,
    fields: Vec<NumberField>,
}

#[derive(Debug)]
struct NumberField {
    heading: &'static str,
    text: String,
    /// The number with all its digits.
    exact: String,
    problem: Option<String>,
    /// Whether the advice has doubts about it.
    is_suspect: bool,
}

impl MapRow {
    fn new(viewer: &Viewer, map: usize, probability: f64, digits: Digits) -> Self {
        let is_polar = viewer.editor.is_polar();
        let cells = viewer.editor.cells(viewer.scene(), map, digits);
        let mut fields = Vec::new();
        for (column, (cell, heading)) in cells.into_iter().zip(headings(is_polar)).enumerate() {
            // The advice is about a to d, which the polar columns do not show.
            let is_polar_column = is_polar && column < MATRIX_COLUMNS;
            fields.push(NumberField {
                heading,
                text: cell.text,
                exact: cell.exact,
                problem: cell.problem.map(String::from),
                is_suspect: viewer.advice.marks(map, column) && !is_polar_column,
            });
        }
        Self {
            map,
            is_selected: map == viewer.editor.selected(),
            is_muted: viewer.scene().rows()[map].muted,
            probability,
            fields,
        }
    }

    fn show(&self, root: &Root, viewer: &Viewer, body: &Widget) -> Fallible {
        // Writing sixty rows takes milliseconds, and a drag changes only one.
        if !body.needs_update(&format!("{self:?}"))? {
            return Ok(());
        }
        let is_newly_selected = self.is_selected && !body.has_attribute("data-selected");
        body.toggle("data-selected", self.is_selected)?;
        body.toggle("data-muted", self.is_muted)?;

        let numbers = body.child(NUMBERS_ROW)?;
        let button = numbers.child(DISC_CELL)?.child(CONTENT)?;
        disc::show(&button, viewer, self.map, "Select map")?;
        for column in 0..self.fields.len() {
            let cell = numbers.child(FIRST_NUMBER_CELL + column)?;
            self.show_field(root, &cell, column)?;
        }
        let contraction = viewer.scene().rows()[self.map].map.contraction();
        let last_cell = numbers.child(FIRST_NUMBER_CELL + self.fields.len())?;
        last_cell.set_text(&to_three_decimals(contraction));
        last_cell.toggle("data-stretches", contraction >= 1.0)?;

        let problem = self
            .fields
            .iter()
            .find_map(|field| field.problem.as_deref());
        let problem_row = body.child(PROBLEM_ROW)?;
        let is_newly_wrong = problem.is_some() && problem_row.has_attribute("hidden");
        problem_row.show(problem.is_some())?;
        let message = problem_row.child(CONTENT)?;
        message.set_text(problem.unwrap_or_default());
        message.set("id", &self.problem_id())?;

        if is_newly_wrong || is_newly_selected {
            scroll_into_view(body);
        }
        Ok(())
    }

    fn show_field(&self, root: &Root, cell: &Widget, column: usize) -> Fallible {
        let field = &self.fields[column];
        cell.set("data-label", field.heading)?;
        cell.fill(&root.find("new-cell")?, 1)?;

        let input = cell.child(CONTENT)?;
        input.set("data-map", &self.map.to_string())?;
        input.set("data-column", &column.to_string())?;
        let label = format!("Map {} {}", self.map + 1, field.heading);
        input.set("aria-label", &label)?;
        input.set("aria-describedby", &self.problem_id())?;
        input.set_value(&field.text);
        input.set_aria("aria-invalid", field.problem.is_some())?;
        input.set("title", &field.exact)?;
        input.toggle("data-suspect", field.is_suspect)?;
        if field.heading == "p" {
            input.set("placeholder", &to_three_decimals(self.probability))?;
        }
        Ok(())
    }

    fn problem_id(&self) -> String {
        format!("problem-{}", self.map + 1)
    }
}

fn to_three_decimals(number: f64) -> String {
    labels::brief(labels::rounded(number, 1e-3))
}

/// Scrolls no further than it must.
fn scroll_into_view(widget: &Widget) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    widget.scroll_into_view_with_scroll_into_view_options(&options);
}
