//! The maps' outlines and handles, over the picture.

use fern::internal::SceneExt;
use fern_browser::dom::{Fallible, Root, Widget};
use fern_viewer::{
    Viewer,
    editor::{Figure, Handle},
};
use kurbo::{Line, Point};

use super::editor::show_disc;

/// Browsers draw shapes wrongly, or slowly, that reach much further than this many pixels.
const REACH: f64 = 50_000.0;
/// More outlines than this would hide the picture, so they are drawn faintly.
const CROWD: usize = 8;

pub(super) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let (rows, selected) = (viewer.scene().rows(), viewer.editor.selected());
    let (page, figures, discs) = (
        viewer.editor.page(rows.len()),
        root.find("figures")?,
        root.find("discs")?,
    );
    outline(&root.find("frame")?, viewer.figure(None))?;
    let (camera, points) = (viewer.camera(), root.find("fixed-points")?);
    let line = |line: &Line| {
        format!(
            "M{:.1} {:.1} {:.1} {:.1}",
            line.p0.x, line.p0.y, line.p1.x, line.p1.y
        )
    };
    root.find("grid")?.set(
        "d",
        &viewer
            .editor
            .grid_lines(camera)
            .iter()
            .map(line)
            .collect::<String>(),
    )?;
    points.fill(&root.find("new-point")?, page.len())?;
    figures
        .toggle("data-crowded", page.len() > CROWD)?
        .fill(&root.find("new-figure")?, page.len())?;
    discs.fill(&root.find("new-disc")?, page.len())?;
    for (place, map) in page.enumerate() {
        let (figure, shape, disc) = (
            viewer.figure(Some(map)),
            figures.child(place)?,
            discs.child(place)?,
        );
        outline(&shape, figure)?
            .toggle("data-selected", map == selected)?
            .toggle("data-muted", rows[map].muted)?;
        shape.set_style("--map", &viewer.scene().outline_of(map).to_string())?;
        let at = viewer
            .editor
            .fixed_point(viewer.scene(), camera, map)
            .filter(|at| at.to_vec2().length() < REACH)
            .unwrap_or(Point::new(-REACH, 0.0));
        points
            .child(place)?
            .set("cx", &at.x.to_string())?
            .set("cy", &at.y.to_string())?
            .set_style("--map", &viewer.scene().outline_of(map).to_string())?;
        show_disc(viewer, map, "Move", &disc)?;
        put(viewer, &disc, figure.handle(Handle::Move))?;
    }

    let handles = root.find("handles")?;
    handles.set_style("--map", &viewer.scene().outline_of(selected).to_string())?;
    for (place, (handle, _)) in Handle::SHAPING.into_iter().enumerate() {
        let button = handles.child(place)?;
        button.set(
            "aria-label",
            &format!("{}: map {}", button.get("title"), selected + 1),
        )?;
        put(
            viewer,
            &button,
            viewer.figure(Some(selected)).handle(handle),
        )?;
    }
    Ok(())
}

fn outline(shape: &Widget, Figure(corners): Figure) -> Fallible<&Widget> {
    let near = corners
        .iter()
        .all(|corner| corner.to_vec2().length() < REACH);
    let points: String = corners
        .iter()
        .filter(|_| near)
        .map(|Point { x, y }| format!("{x},{y} "))
        .collect();
    shape.set("points", &points)
}

/// A handle off the screen is hidden, or focusing it would scroll the picture.
fn put(viewer: &Viewer, button: &Widget, at: Point) -> Fallible {
    button.show(viewer.stage.screen.size.to_rect().contains(at))?;
    button.set_style("left", &format!("{}px", at.x))?;
    button.set_style("top", &format!("{}px", at.y))
}
