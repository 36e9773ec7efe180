//! Has the browser decode a photo, upright and at a size that suits a fit.

use fern_browser::{
    dom::{self, Fallible, Widget},
    flat,
};
use fern_viewer::{
    Message,
    fit::{FitMessage, PHOTO_SIDE, Photo},
};
use js_sys::Reflect;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{File, ImageBitmap};

use crate::front::PageApp;

const UNREADABLE: &str = "is damaged, or in a format that this browser cannot read, such as HEIC. Export it as JPEG or PNG.";

pub(super) fn open(app: &PageApp, file: &File) -> Fallible {
    let name = file.name();
    let bitmap = dom::window()?.create_image_bitmap_with_blob(file)?;
    app.events.when_settled(&bitmap, move |app, bitmap| {
        let photo = bitmap.and_then(|bitmap| shrink(&name, bitmap.unchecked_ref()));
        match photo {
            Ok(photo) => app.send(Message::Fit(FitMessage::OpenPhoto(Box::new(photo)))),
            Err(_) => app.send(Message::error(format!("{name} {UNREADABLE}"))),
        }
        Ok(())
    })
}

/// Draws it on a canvas, with no side longer than [`PHOTO_SIDE`], and reads the pixels back.
fn shrink(name: &str, bitmap: &ImageBitmap) -> Fallible<Photo> {
    let longer_side = bitmap.width().max(bitmap.height());
    let scale = (f64::from(PHOTO_SIDE) / f64::from(longer_side)).min(1.0);
    let width = (f64::from(bitmap.width()) * scale).round().max(1.0);
    let height = (f64::from(bitmap.height()) * scale).round().max(1.0);

    let canvas = Widget::create("canvas")?;
    let context = flat::context(&canvas, width as u32, height as u32)?;
    // Otherwise a thin stem may fall between the pixels that are kept.
    Reflect::set(&context, &"imageSmoothingQuality".into(), &"high".into())?;
    context.draw_image_with_image_bitmap_and_dw_and_dh(bitmap, 0.0, 0.0, width, height)?;
    bitmap.close();

    let Clamped(rgba) = context.get_image_data(0.0, 0.0, width, height)?.data();
    Ok(Photo::new(name, width as u32, rgba))
}
