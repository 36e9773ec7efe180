//! A picture as a JPEG file. The browser makes it, which costs the page no encoder of its own.

use fern_browser::{
    dom::{Fallible, Widget},
    flat,
};
use js_sys::{Function, Promise};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{HtmlCanvasElement, ImageBitmap};

/// From 0 to 1. It trades fine detail against the size of the file.
const QUALITY: f64 = 0.92;

/// A promise of the file as a blob, or of `null` if the picture is too large for a canvas.
pub(crate) fn encode(bitmap: &ImageBitmap) -> Fallible<Promise> {
    let element = Widget::create("canvas")?;
    let context = flat::context(&element, bitmap.width(), bitmap.height())?;
    context.draw_image_with_image_bitmap(bitmap, 0.0, 0.0)?;

    let canvas: &HtmlCanvasElement = element.cast();
    let quality = JsValue::from(QUALITY);
    Ok(Promise::new(&mut |resolve, reject| {
        let resolve: &Function = resolve.unchecked_ref();
        let reject: &Function = reject.unchecked_ref();
        let begun = canvas.to_blob_with_type_and_encoder_options(resolve, "image/jpeg", &quality);
        if begun.is_err() {
            reject.call0(&JsValue::NULL).ok();
        }
    }))
}
