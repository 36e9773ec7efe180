//! The buttons that take a picture, a film or the shelf away.

use fern::{Ground, Scene};
use fern_browser::{
    dom::{self, Fallible, Widget},
    surface::flat_context,
};
use fern_viewer::{
    Message,
    labels::file_name,
    save::{Export, MAX_EXPORT_SIDE},
};
use js_sys::{Array, Function, Object, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{HtmlCanvasElement, ImageBitmap};

use crate::{
    front::PageApp,
    saving::{GifFile, Producer, Saving, WebmFile, download, download_text},
};

const JPEG_QUALITY: f64 = 0.92;

/// `kind` is the button's value.
pub(super) fn save(app: &mut PageApp, kind: &str) -> Fallible {
    let (text, name) = match kind {
        "text" => {
            let (text, name) = app.front.viewer.export.text(app.front.viewer.scene());
            (Ok(text), name)
        }
        "gif" | "webm" => return save_film(app, kind),
        "shelf" => (
            Ok(app.front.viewer.shelf.file()),
            "fern-designs.json".into(),
        ),
        "fractint" => (
            app.front
                .viewer
                .shelf
                .fractint_file()
                .map_err(|error| error.to_string()),
            "fern-designs.ifs".into(),
        ),
        _ => match (checked_scene(app)?, kind) {
            (None, _) => return Ok(()),
            (Some(scene), "svg") => (
                scene.to_svg().map_err(|error| error.to_string()),
                file_name(&scene, "svg"),
            ),
            (Some(scene), "jpeg") => return save_jpeg(app, scene),
            (Some(scene), "clipboard") => return copy_picture(app, scene),
            (Some(scene), _) => return save_png(app, scene),
        },
    };
    match text {
        Ok(text) => return download_text(&mut app.events, &text, &name),
        Err(problem) => app.send(Message::error(format!("That cannot be saved: {problem}."))),
    }
    Ok(())
}

/// The scene to save, unless a field holds a size that is out of range.
fn checked_scene(app: &mut PageApp) -> Fallible<Option<Scene>> {
    let scene = app.front.viewer.export_scene();
    for (field, side) in [("width", scene.width), ("height", scene.height)] {
        if app.root.find(field)?.value().parse() != Ok(side) {
            app.send(Message::info(format!(
                "The {field} must be a whole number from 1 to {MAX_EXPORT_SIDE}."
            )));
            return app.root.find(field)?.focus().map(|()| None);
        }
    }
    Ok(Some(scene))
}

fn draw(app: &mut PageApp, scene: Scene) -> Promise {
    let export = Export::new(scene, &mut app.painters.queue());
    begin(app, Box::new(export), "image/png")
}

fn begin(app: &mut PageApp, producer: Box<dyn Producer>, media_type: &'static str) -> Promise {
    let (saving, file) = Saving::begin(producer, media_type);
    app.front.saving = Some(saving);
    file
}

fn download_when_ready(app: &PageApp, file: &Promise, name: String) -> Fallible {
    app.events.when_settled(file, move |app, file| {
        file.map_or(Ok(()), |file| {
            download(&mut app.events, file.unchecked_ref(), &name)
        })
    })
}

fn save_film(app: &mut PageApp, extension: &str) -> Fallible {
    let is_gif = extension == "gif";
    let Some(recording) = app
        .front
        .viewer
        .recording(if is_gif { 25 } else { 30 }, !is_gif)
    else {
        return Ok(());
    };
    // Playing would take half the workers' time.
    if app.front.viewer.stage.mode.is_moving() {
        app.send(Message::Pause);
    }
    let file = match is_gif {
        true => GifFile::new(recording).map(|gif| begin(app, Box::new(gif), "image/gif")),
        false => WebmFile::new(recording).map(|webm| begin(app, Box::new(webm), "video/webm")),
    };
    match file {
        Ok(file) => {
            return download_when_ready(app, &file, file_name(app.front.viewer.scene(), extension));
        }
        Err(error) => app.send(Message::error(format!(
            "That cannot be saved: {}",
            dom::describe(&error)
        ))),
    }
    Ok(())
}

fn save_png(app: &mut PageApp, scene: Scene) -> Fallible {
    let (name, png) = (file_name(&scene, "png"), draw(app, scene));
    download_when_ready(app, &png, name)
}

/// The browser makes it from the PNG, which costs the page no encoder of its own.
fn save_jpeg(app: &mut PageApp, mut scene: Scene) -> Fallible {
    if scene.ground == Ground::Transparent {
        scene.ground = Ground::DARK;
    }
    let (name, png) = (file_name(&scene, "jpg"), draw(app, scene));
    app.events.when_settled(&png, move |app, png| {
        let Ok(png) = png else { return Ok(()) };
        app.events.when_settled(
            dom::window()?.create_image_bitmap_with_blob(png.unchecked_ref())?.as_ref(),
            move |app, bitmap| {
                let jpeg = bitmap
                    .and_then(|bitmap| encode_jpeg(bitmap.unchecked_ref()))
                    .unwrap_or_else(|error| Promise::reject(&error));
                app.events.when_settled(&jpeg, move |app, jpeg| {
                    match jpeg.ok().filter(|jpeg| !jpeg.is_null()) {
                        Some(jpeg) => return download(&mut app.events, jpeg.unchecked_ref(), &name),
                        None => app.send(Message::error("This browser cannot make a JPEG of that size. Save a PNG, or take fewer pixels.")),
                    }
                    Ok(())
                })
            },
        )
    })
}

fn encode_jpeg(bitmap: &ImageBitmap) -> Fallible<Promise> {
    let element = Widget(dom::document()?.create_element("canvas")?);
    let (canvas, context) = (
        element.cast::<HtmlCanvasElement>(),
        flat_context(&element, (bitmap.width(), bitmap.height()))?,
    );
    context.draw_image_with_image_bitmap(bitmap, 0.0, 0.0)?;
    Ok(Promise::new(&mut |resolve, reject| {
        if canvas
            .to_blob_with_type_and_encoder_options(
                resolve.unchecked_ref(),
                "image/jpeg",
                &JPEG_QUALITY.into(),
            )
            .is_err()
        {
            reject
                .unchecked_ref::<Function>()
                .call0(&JsValue::NULL)
                .ok();
        }
    }))
}

/// The clipboard is given a promise, since Safari allows the write only during the click.
fn copy_picture(app: &mut PageApp, scene: Scene) -> Fallible {
    let (window, png, kinds) = (dom::window()?, draw(app, scene), Object::new());
    Reflect::set(&kinds, &"image/png".into(), &png)?;
    let item = Reflect::get(&window, &"ClipboardItem".into()).and_then(|class| {
        Reflect::construct(class.unchecked_ref::<Function>(), &Array::of1(&kinds))
    });
    let written: Promise = match item {
        Ok(item) => window
            .navigator()
            .clipboard()
            .write(&Array::of1(&item))
            .unchecked_into(),
        Err(error) => Promise::reject(&error),
    };
    app.events.when_settled(&png, |_, _| Ok(()))?;
    app.events.when_settled(&written, |app, outcome| {
        app.send(Message::info(if outcome.is_ok() {
            "Copied."
        } else {
            "The picture was not copied. If this browser does not allow it, save a PNG."
        }));
        Ok(())
    })
}
