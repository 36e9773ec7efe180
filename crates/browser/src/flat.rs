//! Pixels on a 2D canvas.

use fern::{
    Ground, Rgb,
    internal::{Compositor, Layer},
};
use js_sys::JSON;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use crate::dom::{Fallible, Widget};

/// Red, green, blue and alpha.
const CHANNELS: usize = 4;

/// The 2D context of a canvas, at this size.
pub fn context(canvas: &Widget, width: u32, height: u32) -> Fallible<CanvasRenderingContext2d> {
    let canvas: &HtmlCanvasElement = canvas.cast();
    set_size(canvas, width, height);
    let context = canvas.get_context("2d")?;
    let context = context.ok_or("This browser offers no 2D canvas.")?;
    Ok(context.unchecked_into())
}

/// The same, for a new canvas whose pixels are to be read back. It is kept off the graphics card, where that is slow.
pub fn context_for_reading(
    canvas: &Widget,
    width: u32,
    height: u32,
) -> Fallible<CanvasRenderingContext2d> {
    // A canvas keeps the options with which its context was first asked for.
    let options = JSON::parse(r#"{"willReadFrequently":true}"#)?;
    let element: &HtmlCanvasElement = canvas.cast();
    element.get_context_with_context_options("2d", &options)?;
    context(canvas, width, height)
}

/// Setting a side clears the canvas, even if it is the same. So only a side that differs is set.
pub(crate) fn set_size(canvas: &HtmlCanvasElement, width: u32, height: u32) {
    if canvas.width() != width {
        canvas.set_width(width);
    }
    if canvas.height() != height {
        canvas.set_height(height);
    }
}

/// Copies a layer to a 2D canvas of the same size.
pub fn put_layer(
    context: &CanvasRenderingContext2d,
    layer: &Layer,
    ink: Option<Rgb>,
    ground: Ground,
) -> Fallible {
    let compositor = Compositor::new(ink, ground);
    let mut bytes = Vec::new();
    for row in 0..layer.height {
        compositor.row::<CHANNELS>(layer, row, &mut bytes);
    }
    let image = ImageData::new_with_u8_clamped_array(Clamped(&bytes), layer.width)?;
    context.put_image_data(&image, 0.0, 0.0)
}
