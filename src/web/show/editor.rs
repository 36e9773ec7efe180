//! The table of maps, and the facts under it.

use web_sys::{HtmlInputElement, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::show_pages;
use crate::{
    picture::map_colour,
    system::System,
    viewer::{
        Viewer,
        editor::{Handle, headings},
        words::{self, brief},
    },
    web::{
        Fallible,
        dom::{self, Part},
    },
};

/// The system whose dimension is showing. An estimate is too slow to make on every move of a handle.
pub(super) type Facts = Option<System>;

pub(super) fn show(viewer: &Viewer, facts: &mut Facts) -> Fallible {
    let (rows, system) = (viewer.scene().rows(), viewer.scene().system());
    let (table, page) = (dom::id("maps")?, viewer.editor.page(rows.len()));
    for (column, heading) in headings(viewer.editor.polar).into_iter().enumerate() {
        dom::id("headings")?.child(column + 1)?.text(heading);
    }
    // The table's head is its first child, and each map has a body of its own.
    table.fill("new-map", page.len() + 1)?;
    let shares = system.probabilities();
    for (place, map) in page.clone().enumerate() {
        show_map(viewer, map, shares[map], &table.child(place + 1)?)?;
    }
    let handles_in_view =
        viewer.screen.size.to_rect().contains(viewer.figure(Some(viewer.editor.selected)).handle(Handle::Move));
    dom::id("to-handles")?.show(handles_in_view)?;
    dom::id("out-of-view")?.show(!handles_in_view)?;
    dom::id("map-pages")?.show(page.len() < rows.len())?;
    show_pages("map", page, rows.len())?;

    let (selected, number) = (rows[viewer.editor.selected], viewer.editor.selected + 1);
    for (id, verb) in
        [("duplicate", "Duplicate"), ("mute", if selected.muted { "Unmute" } else { "Mute" }), ("remove", "Remove")]
    {
        dom::id(id)?.text(verb).set("aria-label", &format!("{verb} map {number}"))?;
    }
    dom::id("columns")?.choose(if viewer.editor.polar { "polar" } else { "matrix" })?;
    let (checkbox, automatic) = (dom::id("automatic")?, viewer.weighs_automatically());
    if checkbox.is_news(&automatic.to_string())? {
        checkbox.cast::<HtmlInputElement>().set_checked(automatic);
    }

    dom::id("bounds")?.text(&words::bounds(system));
    if !viewer.editor.is_dragging() && facts.as_ref() != Some(system) {
        let dimension = facts.insert(system.clone()).dimension();
        dom::id("dimension")?.text(&words::dimension(dimension));
        dom::id("caveat")?.text(dimension.caveat());
    }
    Ok(())
}

fn show_map(viewer: &Viewer, map: usize, share: f64, body: &Part) -> Fallible {
    let (row, line, message) = (viewer.scene().rows()[map], body.child(0)?, body.child(1)?.child(0)?);
    let (cells, selected) = (viewer.cells(map), map == viewer.editor.selected);
    // Writing sixty rows takes milliseconds, and a drag changes only one.
    if !body.is_news(&format!("{map} {selected} {} {} {share} {cells:?}", row.muted, viewer.editor.polar))? {
        return Ok(());
    }
    let newly_selected = selected && !body.0.has_attribute("data-selected");
    body.mark("data-selected", selected)?.mark("data-muted", row.muted)?;
    show_disc(viewer, map, "Select", &line.child(0)?.child(0)?)?;

    let message_id = format!("problem-{}", map + 1);
    for (column, (cell, heading)) in cells.iter().zip(headings(viewer.editor.polar)).enumerate() {
        let field = line.child(column + 1)?.set("data-label", heading)?.fill("new-cell", 1)?.child(0)?;
        field.set("data-map", &map.to_string())?.set("data-column", &column.to_string())?;
        field.set("aria-label", &format!("Map {} {heading}", map + 1))?.set("aria-describedby", &message_id)?;
        field.set_value(&cell.text).state("aria-invalid", cell.problem.is_some())?.set("title", &cell.exact)?;
        if heading == "p" {
            field.set("placeholder", &brief(words::rounded(share, 1e-3)))?;
        }
    }
    let contraction = row.map.contraction();
    line.child(cells.len() + 1)?
        .text(&brief(words::rounded(contraction, 1e-3)))
        .mark("data-stretches", contraction >= 1.0)?;

    let problem = cells.iter().find_map(|cell| cell.problem);
    let newly_wrong = problem.is_some() && body.child(1)?.0.has_attribute("hidden");
    body.child(1)?.show(problem.is_some())?;
    message.text(problem.unwrap_or_default()).set("id", &message_id)?;
    if newly_wrong || newly_selected {
        let options = ScrollIntoViewOptions::new();
        options.set_block(ScrollLogicalPosition::Nearest);
        body.0.scroll_into_view_with_scroll_into_view_options(&options);
    }
    Ok(())
}

/// A map's number in a ring of its colour.
pub(super) fn show_disc(viewer: &Viewer, map: usize, verb: &str, disc: &Part) -> Fallible {
    let (number, muted) = (map + 1, viewer.scene().rows()[map].muted);
    disc.text(&number.to_string()).set("value", &map.to_string())?.mark("data-muted", muted)?;
    disc.set("aria-label", &format!("{verb} map {number}{}", if muted { ", muted" } else { "" }))?;
    disc.state("aria-pressed", map == viewer.editor.selected)?.paint("--map", &map_colour(map).to_string())
}
