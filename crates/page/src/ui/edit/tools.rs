//! The buttons and settings round the table of maps.

use fern::internal::SceneExt;
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{
    Viewer,
    editor::{Grid, Handle},
    labels::grouped,
};

pub(super) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    show_way_to_handles(root, viewer)?;
    show_pages(root, viewer)?;
    show_map_buttons(root, viewer)?;
    show_settings(root, viewer)
}

fn show_way_to_handles(root: &Root, viewer: &Viewer) -> Fallible {
    let figure = viewer.figure(Some(viewer.editor.selected()));
    let screen = viewer.stage.screen.size.to_rect();
    let is_in_view = screen.contains(figure.handle(Handle::Move));
    root.find("to-handles")?.show(is_in_view)?;
    root.find("out-of-view")?.show(!is_in_view)
}

/// The line that turns the pages of a long table.
fn show_pages(root: &Root, viewer: &Viewer) -> Fallible {
    let total = viewer.scene().rows().len();
    let page = viewer.editor.page(total);
    let has_pages = page.len() < total;
    root.find("map-pages")?.show(has_pages)?;

    let range = if total == 0 {
        "None found".into()
    } else {
        let first = grouped(page.start as u64 + 1);
        let last = grouped(page.end as u64);
        format!("{first} to {last} of {}", grouped(total as u64))
    };
    root.find("map-range")?.set_text(&range);

    let earlier = root.find("map-earlier")?;
    earlier.show(has_pages)?;
    earlier.enable(page.start > 0)?;
    let later = root.find("map-later")?;
    later.show(has_pages)?;
    later.enable(page.end < total)
}

/// The buttons that act on the selected map. A screen reader says which that is.
fn show_map_buttons(root: &Root, viewer: &Viewer) -> Fallible {
    let selected = viewer.editor.selected();
    let is_muted = viewer.scene().rows()[selected].muted;
    for (id, verb) in [
        ("duplicate", "Duplicate"),
        ("mute", if is_muted { "Unmute" } else { "Mute" }),
        ("mirror", "Mirror"),
        ("remove", "Remove"),
    ] {
        let button = root.find(id)?;
        button.set_text(verb);
        button.set("aria-label", &format!("{verb} map {}", selected + 1))?;
    }
    Ok(())
}

fn show_settings(root: &Root, viewer: &Viewer) -> Fallible {
    let columns = if viewer.editor.is_polar() {
        "polar"
    } else {
        "matrix"
    };
    root.find("columns")?.choose(columns)?;
    let rows = viewer.scene().rows();
    let is_automatic = rows.iter().all(|row| row.map.p().is_none());
    root.find("automatic")?.set_checked(is_automatic)?;

    let aids = viewer.editor.aids();
    root.find("snap")?.set_checked(aids.snaps)?;
    root.find("unit-frame")?.set_checked(aids.unit_frame)?;
    let (_, grid_name) = Grid::ALL[aids.grid as usize];
    root.find("grid-kind")?.choose(grid_name)?;
    root.find("turn-repeats")?.set_checked(aids.turns_repeats)?;
    let repeats = root.find("repeats")?;
    repeats.set_value_unless_focused(&aids.repeats.to_string());
    Ok(())
}
