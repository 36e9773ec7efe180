//! The maps' outlines and handles, over the picture.

use fern::internal::SceneExt;
use fern_browser::dom::{Fallible, Root, Widget};
use fern_viewer::{
    Viewer,
    editor::{Figure, Handle},
};
use kurbo::{Line, Point};

use super::disc;

/// Browsers draw shapes wrongly, or slowly, that reach much further than this many pixels.
const REACH: f64 = 50_000.0;
/// Where a point goes that is not to be seen.
const OUT_OF_SIGHT: Point = Point::new(-REACH, 0.0);
/// More outlines than this would hide the picture, so they are drawn faintly.
const CROWD: usize = 8;

pub(super) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    show_outline(&root.find("frame")?, viewer.figure(None))?;
    root.find("grid")?.set("d", &grid_path(viewer))?;
    show_maps(root, viewer)?;
    show_shaping_handles(root, viewer)
}

fn grid_path(viewer: &Viewer) -> String {
    let mut path = String::new();
    for Line { p0, p1 } in viewer.editor.grid_lines(viewer.camera()) {
        path += &format!("M{:.1} {:.1} {:.1} {:.1}", p0.x, p0.y, p1.x, p1.y);
    }
    path
}

/// Each map on the table's page has an outline, a dot at its fixed point, and a disc to move it by.
fn show_maps(root: &Root, viewer: &Viewer) -> Fallible {
    let rows = viewer.scene().rows();
    let page = viewer.editor.page(rows.len());
    let dots = root.find("fixed-points")?;
    dots.fill(&root.find("new-point")?, page.len())?;
    let outlines = root.find("figures")?;
    outlines.toggle("data-crowded", page.len() > CROWD)?;
    outlines.fill(&root.find("new-figure")?, page.len())?;
    let discs = root.find("discs")?;
    discs.fill(&root.find("new-disc")?, page.len())?;

    for (place, map) in page.enumerate() {
        let figure = viewer.figure(Some(map));
        let colour = viewer.scene().outline_of(map).to_string();

        let outline = outlines.child(place)?;
        show_outline(&outline, figure)?;
        outline.toggle("data-selected", map == viewer.editor.selected())?;
        outline.toggle("data-muted", rows[map].muted)?;
        outline.set_style("--map", &colour)?;

        let fixed_point = viewer
            .editor
            .fixed_point(viewer.scene(), viewer.camera(), map);
        let centre = fixed_point.filter(is_in_reach).unwrap_or(OUT_OF_SIGHT);
        let dot = dots.child(place)?;
        dot.set("cx", &centre.x.to_string())?;
        dot.set("cy", &centre.y.to_string())?;
        dot.set_style("--map", &colour)?;

        let button = discs.child(place)?;
        disc::show(&button, viewer, map, "Move map")?;
        place_handle(&button, viewer, figure.handle(Handle::Move))?;
    }
    Ok(())
}

/// The handles that scale, turn and shear the selected map.
fn show_shaping_handles(root: &Root, viewer: &Viewer) -> Fallible {
    let selected = viewer.editor.selected();
    let figure = viewer.figure(Some(selected));
    let handles = root.find("handles")?;
    handles.set_style("--map", &viewer.scene().outline_of(selected).to_string())?;
    for (place, (handle, _)) in Handle::SHAPING.into_iter().enumerate() {
        let button = handles.child(place)?;
        let label = format!("{}: map {}", button.get("title"), selected + 1);
        button.set("aria-label", &label)?;
        place_handle(&button, viewer, figure.handle(handle))?;
    }
    Ok(())
}

fn show_outline(polygon: &Widget, Figure(corners): Figure) -> Fallible {
    show_polygon(polygon, &corners)
}

/// A polygon with a corner out of reach is left empty.
pub(super) fn show_polygon(polygon: &Widget, corners: &[Point]) -> Fallible {
    let mut points = String::new();
    if corners.iter().all(is_in_reach) {
        for Point { x, y } in corners {
            points += &format!("{x},{y} ");
        }
    }
    polygon.set("points", &points)
}

fn is_in_reach(point: &Point) -> bool {
    point.to_vec2().length() < REACH
}

/// A handle off the screen is hidden, or focusing it would scroll the picture.
pub(super) fn place_handle(button: &Widget, viewer: &Viewer, at: Point) -> Fallible {
    button.show(viewer.stage.screen.size.to_rect().contains(at))?;
    button.set_style("left", &format!("{}px", at.x))?;
    button.set_style("top", &format!("{}px", at.y))
}
