//! The table of maps, and the facts under it.

use fern::{System, internal::SceneExt};
use fern_browser::dom::{Fallible, Root, Widget};
use fern_viewer::{
    Viewer,
    editor::{Grid, Handle, headings},
    labels::{self, brief},
};
use web_sys::{ScrollIntoViewOptions, ScrollLogicalPosition};

use super::pages;

/// The system whose dimension is showing. An estimate is too slow to make on every move of a handle.
pub(super) type Facts = Option<System>;

pub(super) fn show(root: &Root, viewer: &Viewer, facts: &mut Facts) -> Fallible {
    let (rows, system) = (viewer.scene().rows(), viewer.scene().system());
    let (table, page) = (root.find("maps")?, viewer.editor.page(rows.len()));
    for (column, heading) in headings(viewer.editor.is_polar()).into_iter().enumerate() {
        root.find("headings")?.child(column + 1)?.text(heading);
    }
    // The table's head is its first child, and each map has a body of its own.
    table.fill(&root.find("new-map")?, page.len() + 1)?;
    let (shares, digits) = (system.probabilities(), viewer.editor.digits(viewer.scene()));
    for (place, map) in page.clone().enumerate() {
        show_map(
            root,
            viewer,
            map,
            (shares[map], digits),
            &table.child(place + 1)?,
        )?;
    }
    let handles_in_view = viewer.stage.screen.size.to_rect().contains(
        viewer
            .figure(Some(viewer.editor.selected()))
            .handle(Handle::Move),
    );
    root.find("to-handles")?.show(handles_in_view)?;
    root.find("out-of-view")?.show(!handles_in_view)?;
    root.find("map-pages")?.show(page.len() < rows.len())?;
    pages::show(root, "map", page, rows.len())?;

    let (selected, number) = (rows[viewer.editor.selected()], viewer.editor.selected() + 1);
    for (id, verb) in [
        ("duplicate", "Duplicate"),
        ("mute", if selected.muted { "Unmute" } else { "Mute" }),
        ("mirror", "Mirror"),
        ("remove", "Remove"),
    ] {
        root.find(id)?
            .text(verb)
            .set("aria-label", &format!("{verb} map {number}"))?;
    }
    root.find("columns")?.choose(if viewer.editor.is_polar() {
        "polar"
    } else {
        "matrix"
    })?;
    root.find("automatic")?
        .set_checked(rows.iter().all(|row| row.map.p().is_none()))?;
    let aids = viewer.editor.aids();
    root.find("snap")?.set_checked(aids.snaps)?;
    root.find("unit-frame")?.set_checked(aids.unit_frame)?;
    root.find("grid-kind")?
        .choose(Grid::ALL[aids.grid as usize].1)?;
    root.find("repeats")?
        .set_value_unless_focused(&aids.repeats.to_string());
    // More digits need wider fields.
    table.toggle("data-long", digits.iter().any(|&digits| digits > 5))?;

    root.find("bounds")?.text(&labels::bounds(system));
    if !viewer.editor.is_dragging() && facts.as_ref() != Some(system) {
        let dimension = facts.insert(system.clone()).dimension();
        root.find("dimension")?.text(&labels::dimension(dimension));
        root.find("caveat")?.text(dimension.caveat());
    }
    Ok(())
}

fn show_map(
    root: &Root,
    viewer: &Viewer,
    map: usize,
    (share, digits): (f64, [usize; 7]),
    body: &Widget,
) -> Fallible {
    let (row, line, message) = (
        viewer.scene().rows()[map],
        body.child(0)?,
        body.child(1)?.child(0)?,
    );
    let (cells, selected) = (
        viewer.editor.cells(viewer.scene(), map, digits),
        map == viewer.editor.selected(),
    );
    let marks: Vec<bool> = (0..cells.len())
        .map(|column| viewer.advice.marks(map, column) && (column > 3 || !viewer.editor.is_polar()))
        .collect();
    // Writing sixty rows takes milliseconds, and a drag changes only one.
    if !body.needs_update(&format!(
        "{map} {selected} {} {} {share} {cells:?} {marks:?}",
        row.muted,
        viewer.editor.is_polar()
    ))? {
        return Ok(());
    }
    let newly_selected = selected && !body.0.has_attribute("data-selected");
    body.toggle("data-selected", selected)?
        .toggle("data-muted", row.muted)?;
    show_disc(viewer, map, "Select", &line.child(0)?.child(0)?)?;

    let message_id = format!("problem-{}", map + 1);
    for (column, (cell, heading)) in cells
        .iter()
        .zip(headings(viewer.editor.is_polar()))
        .enumerate()
    {
        let field = line
            .child(column + 1)?
            .set("data-label", heading)?
            .fill(&root.find("new-cell")?, 1)?
            .child(0)?;
        field
            .set("data-map", &map.to_string())?
            .set("data-column", &column.to_string())?;
        field
            .set("aria-label", &format!("Map {} {heading}", map + 1))?
            .set("aria-describedby", &message_id)?;
        field
            .set_value(&cell.text)
            .set_aria("aria-invalid", cell.problem.is_some())?
            .set("title", &cell.exact)?;
        field.toggle("data-suspect", marks[column])?;
        if heading == "p" {
            field.set("placeholder", &brief(labels::rounded(share, 1e-3)))?;
        }
    }
    let contraction = row.map.contraction();
    line.child(cells.len() + 1)?
        .text(&brief(labels::rounded(contraction, 1e-3)))
        .toggle("data-stretches", contraction >= 1.0)?;

    let problem = cells.iter().find_map(|cell| cell.problem);
    let newly_wrong = problem.is_some() && body.child(1)?.0.has_attribute("hidden");
    body.child(1)?.show(problem.is_some())?;
    message
        .text(problem.unwrap_or_default())
        .set("id", &message_id)?;
    if newly_wrong || newly_selected {
        let options = ScrollIntoViewOptions::new();
        options.set_block(ScrollLogicalPosition::Nearest);
        body.0
            .scroll_into_view_with_scroll_into_view_options(&options);
    }
    Ok(())
}

/// A map's number in a ring of its colour.
pub(super) fn show_disc(viewer: &Viewer, map: usize, verb: &str, disc: &Widget) -> Fallible {
    let (number, muted) = (map + 1, viewer.scene().rows()[map].muted);
    disc.text(&number.to_string())
        .set("value", &map.to_string())?
        .toggle("data-muted", muted)?;
    disc.set(
        "aria-label",
        &format!("{verb} map {number}{}", if muted { ", muted" } else { "" }),
    )?;
    disc.set_aria("aria-pressed", map == viewer.editor.selected())?
        .set_style("--map", &viewer.scene().outline_of(map).to_string())
}
