//! Has the browser decode a photo, upright and at a size that suits a fit.

use fern_browser::{
    dom::{self, Fallible, Widget},
    flat,
};
use fern_viewer::{
    Message,
    fit::{FitMessage, Photo, Reduction},
};
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{File, ImageBitmap};

use crate::front::PageApp;

const UNREADABLE: &str = "is damaged, or in a format that this browser cannot read, such as HEIC. Export it as JPEG or PNG.";

/// The photo is read in strips of this many rows. Phones allow no canvas as large as their own photos.
const STRIP_ROWS: u32 = 128;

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

/// Draws it on a canvas at its own size, a strip at a time, and reads the pixels back to scale them down.
fn shrink(name: &str, bitmap: &ImageBitmap) -> Fallible<Photo> {
    let mut reduction = Reduction::new(bitmap.width(), bitmap.height());
    let canvas = Widget::create("canvas")?;
    let context = flat::context_for_reading(&canvas, bitmap.width(), STRIP_ROWS)?;
    let width = f64::from(bitmap.width());
    for top in (0..bitmap.height()).step_by(STRIP_ROWS as usize) {
        let rows = f64::from(STRIP_ROWS.min(bitmap.height() - top));
        context.clear_rect(0.0, 0.0, width, rows);
        context.draw_image_with_image_bitmap(bitmap, 0.0, -f64::from(top))?;
        let Clamped(rgba) = context.get_image_data(0.0, 0.0, width, rows)?.data();
        reduction.add_rows(&rgba);
    }
    bitmap.close();
    Ok(Photo::new(name, reduction.width(), reduction.finish()))
}
