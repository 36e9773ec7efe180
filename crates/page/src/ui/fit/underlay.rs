//! The photo under the picture, and the collage of its shape over it.

use fern::internal::{MapExt, SceneExt, SystemExt};
use fern_browser::{
    dom::{Fallible, Root, Widget},
    flat,
};
use fern_viewer::{Tab, Viewer, fit::Photo, navigation::Camera};
use kurbo::{Affine, Point};
use wasm_bindgen::Clamped;
use web_sys::ImageData;

/// A system that reaches further beyond the photo than this, in the photo's heights, is no picture of it.
const MARGIN: f64 = 0.5;
/// In CSS pixels to the photo's height. Deeper in a zoom, the photo is larger than any browser can draw.
const MAX_SCALE: f64 = 1e5;

#[derive(Default)]
pub(crate) struct Underlay {
    /// The fitting's serial when the photo was last painted.
    painted_serial: u32,
}

impl Underlay {
    pub(crate) fn show(&mut self, root: &Root, viewer: &Viewer) -> Fallible {
        let photo = viewer.underlay();
        let run = viewer.stage.mode.fit_run();
        let canvas = root.find("underlay")?;
        canvas.show(photo.is_some())?;
        root.find("copies")?
            .show(photo.is_some() && run.is_none())?;
        let is_bare = photo.is_some_and(|photo| is_bare(viewer, photo));
        root.find("viewer")?.toggle("data-bare-photo", is_bare)?;
        let has_shape = photo.is_some() && viewer.fitting.mask().is_some();
        root.find("tracing")?
            .show(has_shape && (run.is_some() || !is_bare))?;
        let Some(photo) = photo else {
            return Ok(());
        };

        let progress = run.map_or(0.0, |run| run.progress());
        let progress_bar = root.find("fit-progress")?;
        progress_bar.show(run.is_some())?;
        progress_bar.set("value", &progress.to_string())?;
        root.find("stop-fit")?.show(run.is_some())?;
        root.find("refine")?.show(run.is_none())?;

        if self.painted_serial != viewer.fitting.serial {
            self.painted_serial = viewer.fitting.serial;
            paint(&canvas, photo, &photo.rgba)?;
            paint(&root.find("mask")?, photo, &photo.marked())?;
            root.find("shape")?.set("d", &photo.rough_shape())?;
        }
        let screen_from_plane = screen_from_plane(viewer.camera());
        let screen_from_photo = screen_from_plane * plane_from_photo(photo);
        canvas.set_style("transform", &css_matrix(screen_from_photo))?;
        show_collage(root, viewer, screen_from_plane)
    }
}

/// Whether the photo is shown alone. Until a fit has a result, the system that is open may have nothing to do with it.
fn is_bare(viewer: &Viewer, photo: &Photo) -> bool {
    let run = viewer.stage.mode.fit_run();
    let has_result = run.is_some_and(|run| run.best().is_some());
    let bounds = viewer.scene().system().bounding_box();
    let is_near = photo.frame().inflate(MARGIN, MARGIN).contains_rect(bounds);
    viewer.panel.shows(Tab::Fit) && !has_result && !is_near
}

/// The plane's y points up, and the screen's down. Beyond [`MAX_SCALE`] all shrinks to a point, which draws nothing.
fn screen_from_plane(camera: Camera) -> Affine {
    let origin = camera.on_screen(Point::ZERO);
    let scale = camera.size.height / camera.view.height();
    let visibility = if scale < MAX_SCALE { 1.0 } else { 0.0 };
    Affine::new([scale, 0.0, 0.0, -scale, origin.x, origin.y]) * Affine::scale(visibility)
}

/// In the plane the photo is one unit high, with its top left corner at (0, 1).
fn plane_from_photo(photo: &Photo) -> Affine {
    let pixel = 1.0 / f64::from(photo.height());
    Affine::new([pixel, 0.0, 0.0, -pixel, 0.0, 1.0])
}

/// Each map's copy of the shape. By the collage theorem, the better they tile it, the nearer the attractor is to it.
fn show_collage(root: &Root, viewer: &Viewer, screen_from_plane: Affine) -> Fallible {
    let rows = viewer.scene().rows();
    let page = viewer.editor.page(rows.len());
    let copies = root.find("copies")?;
    copies.fill(&root.find("new-copy")?, page.len())?;
    for (place, map) in page.enumerate() {
        let copy = copies.child(place)?;
        copy.show(!rows[map].muted)?;
        copy.toggle("data-selected", map == viewer.editor.selected())?;
        let transform = screen_from_plane * rows[map].map.affine();
        copy.set("transform", &css_matrix(transform))?;
        copy.set_style("--map", &viewer.scene().outline_of(map).to_string())?;
    }
    Ok(())
}

/// Fills a canvas with pixels that have the photo's size.
fn paint(canvas: &Widget, photo: &Photo, rgba: &[u8]) -> Fallible {
    let pixels = ImageData::new_with_u8_clamped_array(Clamped(rgba), photo.width)?;
    let context = flat::context(canvas, photo.width, photo.height())?;
    context.put_image_data(&pixels, 0.0, 0.0)
}

fn css_matrix(transform: Affine) -> String {
    let [a, b, c, d, e, f] = transform.as_coeffs();
    format!("matrix({a},{b},{c},{d},{e},{f})")
}
