//! Measures the room that the picture has, and where in the window it is shown.
//!
//! The two differ under a CSS `transform` or `zoom`, with which a slide show fits its slides to the window. The picture
//! is laid out in the stage's own pixels, and the browser then scales it. The pointer is told in the window's.

use fern_viewer::navigation::Screen;
use kurbo::{Affine, Point, Size};

use crate::dom::{self, Fallible, Root};

/// The stage's scale is rounded to one part in this many, so that errors of measurement leave 1 as it is.
const SCALE_STEPS: f64 = 100.0;

/// The stage's size in its own CSS pixels, and the device's pixels to each of those.
pub fn measure(root: &Root) -> Fallible<Screen> {
    let size = stage_size(root)?;
    let [a, b, c, d, _, _] = window_from_stage(root, size)?.as_coeffs();
    let scale = a.hypot(b).max(c.hypot(d));
    let scale = (scale * SCALE_STEPS).round() / SCALE_STEPS;
    // An enlarged stage gets more pixels. A shrunken one gets no fewer, since no event would tell when it grows again.
    let pixel_ratio = dom::window()?.device_pixel_ratio() * scale.max(1.0);
    Ok(Screen::new(size.width, size.height, pixel_ratio))
}

/// A point of the window, in the stage's own pixels from its top left.
pub(crate) fn on_stage(root: &Root, point: Point) -> Fallible<Point> {
    let window_from_stage = window_from_stage(root, stage_size(root)?)?;
    Ok(window_from_stage.inverse() * point)
}

/// As it is laid out, before any transform. Only the computed style gives that with its fractions.
fn stage_size(root: &Root) -> Fallible<Size> {
    let stage = root.find("stage")?;
    let Some(style) = dom::window()?.get_computed_style(&stage)? else {
        return Ok(Size::ZERO);
    };
    let width = pixels(&style.get_property_value("width")?);
    let height = pixels(&style.get_property_value("height")?);
    Ok(Size::new(width, height))
}

/// A stage that is not displayed has lengths such as `auto`, which count as 0.
fn pixels(length: &str) -> f64 {
    length.trim_end_matches("px").parse().unwrap_or(0.0)
}

/// An affine map is fixed by what it does to three points. The stage has an empty element in three of its corners, so
/// this holds however it is scaled, turned or mirrored. A stage that shows no area counts as untransformed.
fn window_from_stage(root: &Root, size: Size) -> Fallible<Affine> {
    let origin = corner(root, "top-left")?;
    let across = (corner(root, "top-right")? - origin) / size.width;
    let down = (corner(root, "bottom-left")? - origin) / size.height;
    let map = Affine::new([across.x, across.y, down.x, down.y, origin.x, origin.y]);
    if map.determinant().is_normal() {
        Ok(map)
    } else {
        Ok(Affine::translate(origin.to_vec2()))
    }
}

fn corner(root: &Root, id: &str) -> Fallible<Point> {
    let place = root.find(id)?.get_bounding_client_rect();
    Ok(Point::new(place.left(), place.top()))
}
