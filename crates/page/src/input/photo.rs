//! Has the browser decode a photo, upright and at a size that suits a fit.

use fern_browser::{
    dom::{self, Fallible, Widget},
    surface::flat_context,
};
use fern_viewer::{
    Message,
    fit::{FitMessage, PHOTO_SIDE, Photo},
};
use js_sys::Reflect;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{File, ImageBitmap};

use crate::front::PageApp;

pub(super) fn open(app: &PageApp, file: &File) -> Fallible {
    let name = file.name();
    app.events.when_settled(dom::window()?.create_image_bitmap_with_blob(file)?.as_ref(), move |app, bitmap| {
        match bitmap.and_then(|bitmap| pixels(&name, bitmap.unchecked_ref())) {
            Ok(photo) => app.send(Message::Fit(FitMessage::OpenPhoto(Box::new(photo)))),
            Err(_) => app.send(Message::error(format!(
                "{name} is damaged, or in a format that this browser cannot read, such as HEIC. Export it as JPEG or PNG."
            ))),
        }
        Ok(())
    })
}

fn pixels(name: &str, bitmap: &ImageBitmap) -> Fallible<Photo> {
    let scale = (f64::from(PHOTO_SIDE) / f64::from(bitmap.width().max(bitmap.height()))).min(1.0);
    let [width, height] =
        [bitmap.width(), bitmap.height()].map(|side| (f64::from(side) * scale).round().max(1.0));
    let context = flat_context(
        &Widget(dom::document()?.create_element("canvas")?),
        (width as u32, height as u32),
    )?;
    // Otherwise a thin stem may fall between the pixels that are kept.
    Reflect::set(
        &context,
        &"imageSmoothingQuality".into(),
        &JsValue::from("high"),
    )?;
    context.draw_image_with_image_bitmap_and_dw_and_dh(bitmap, 0.0, 0.0, width, height)?;
    bitmap.close();
    Ok(Photo::new(
        name,
        width as u32,
        context.get_image_data(0.0, 0.0, width, height)?.data().0,
    ))
}
