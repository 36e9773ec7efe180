//! The buttons that take a picture, a film or the shelf away.

use std::fmt::Display;

use fern::{Ground, Scene};
use fern_browser::dom::{self, Fallible};
use fern_viewer::{
    Message,
    labels::file_name,
    save::{Export, MAX_EXPORT_SIDE, Recording, points_csv},
};
use js_sys::Promise;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

use super::clipboard;
use crate::{
    front::PageApp,
    saving::{GifFile, Producer, Saving, VideoFile, VideoKind, download, download_text, jpeg},
};

/// `kind` is the button's value.
pub(super) fn press(app: &mut PageApp, kind: &str) -> Fallible {
    let viewer = &app.front.viewer;
    match kind {
        "text" => {
            let (text, name) = viewer.export.text(viewer.scene());
            download_text(&mut app.events, &text, &name)
        }
        "points" => {
            let text = points_csv(viewer.scene());
            save_text(app, text, "points.csv")
        }
        "shelf" => download_text(&mut app.events, &viewer.shelf.file(), "fern-designs.json"),
        "fractint" => {
            let text = viewer.shelf.fractint_file();
            save_text(app, text, "fern-designs.ifs")
        }
        "gif" => {
            let is_opaque = false;
            let recording = viewer.recording(GifFile::FRAME_RATE, is_opaque);
            save_film(app, recording, GifFile::new, "gif")
        }
        "mp4" => save_video(app, VideoKind::Mp4),
        "webm" => save_video(app, VideoKind::Webm),
        _ => save_picture(app, kind),
    }
}

/// Downloads a text, or says why there is none.
fn save_text(app: &mut PageApp, text: Result<String, impl Display>, name: &str) -> Fallible {
    match text {
        Ok(text) => download_text(&mut app.events, &text, name)?,
        Err(problem) => app.send(Message::error(format!("That cannot be saved: {problem}."))),
    }
    Ok(())
}

fn save_video(app: &mut PageApp, kind: VideoKind) -> Fallible {
    let is_opaque = true;
    let recording = app.front.viewer.recording(VideoFile::FRAME_RATE, is_opaque);
    let new_file = |recording| VideoFile::new(recording, kind);
    save_film(app, recording, new_file, kind.extension())
}

fn save_film<File: Producer + 'static>(
    app: &mut PageApp,
    recording: Option<Recording>,
    new_file: impl FnOnce(Recording) -> Fallible<File>,
    extension: &str,
) -> Fallible {
    let Some(recording) = recording else {
        return Ok(());
    };
    // Playing would take half the workers' time.
    if app.front.viewer.stage.mode.is_moving() {
        app.send(Message::Pause);
    }
    match new_file(recording) {
        Ok(producer) => {
            let file = begin(app, Box::new(producer));
            download_when_ready(app, &file, file_name(app.front.viewer.scene(), extension))?;
        }
        Err(error) => {
            let reason = dom::describe(&error);
            app.send(Message::error(format!("That cannot be saved: {reason}")));
        }
    }
    Ok(())
}

fn save_picture(app: &mut PageApp, kind: &str) -> Fallible {
    let Some(scene) = checked_scene(app)? else {
        return Ok(());
    };
    match kind {
        "svg" => save_text(app, scene.to_svg(), &file_name(&scene, "svg")),
        "jpeg" => save_jpeg(app, scene),
        "clipboard" => {
            let png = begin_png(app, scene);
            clipboard::copy_picture(app, &png)
        }
        _ => {
            let name = file_name(&scene, "png");
            let png = begin_png(app, scene);
            download_when_ready(app, &png, name)
        }
    }
}

/// The scene to save, unless a field holds a size that is out of range.
fn checked_scene(app: &mut PageApp) -> Fallible<Option<Scene>> {
    let scene = app.front.viewer.export_scene();
    for (id, side) in [("width", scene.width), ("height", scene.height)] {
        let field = app.root.find(id)?;
        if field.value().parse() != Ok(side) {
            let rule = format!("The {id} must be a whole number from 1 to {MAX_EXPORT_SIDE}.");
            app.send(Message::info(rule));
            field.focus()?;
            return Ok(None);
        }
    }
    Ok(Some(scene))
}

/// Takes the place of any file under way, and returns a promise of the new one.
fn begin(app: &mut PageApp, producer: Box<dyn Producer>) -> Promise {
    let saving = Saving::new(producer);
    let file = saving.file();
    app.front.saving = Some(saving);
    file
}

fn begin_png(app: &mut PageApp, scene: Scene) -> Promise {
    let export = Export::new(scene, &mut app.painters.queue());
    begin(app, Box::new(export))
}

fn download_when_ready(app: &PageApp, file: &Promise, name: String) -> Fallible {
    app.events.when_settled(file, move |app, file| match file {
        Ok(file) => download(&mut app.events, file.unchecked_ref(), &name),
        // It was cancelled, or has already said why it failed.
        Err(_) => Ok(()),
    })
}

/// A JPEG takes three steps, each of which is waited for: a PNG is drawn, the browser decodes it, and encodes it again.
fn save_jpeg(app: &mut PageApp, mut scene: Scene) -> Fallible {
    // JPEG has no alpha.
    if scene.ground == Ground::Transparent {
        scene.ground = Ground::DARK;
    }
    let name = file_name(&scene, "jpg");
    let png = begin_png(app, scene);
    app.events.when_settled(&png, move |app, png| match png {
        Ok(png) => decode_for_jpeg(app, png.unchecked_ref(), name),
        Err(_) => Ok(()),
    })
}

fn decode_for_jpeg(app: &PageApp, png: &Blob, name: String) -> Fallible {
    let bitmap = dom::window()?.create_image_bitmap_with_blob(png)?;
    app.events
        .when_settled(&bitmap, move |app, bitmap| encode_jpeg(app, bitmap, name))
}

fn encode_jpeg(app: &PageApp, bitmap: Fallible<JsValue>, name: String) -> Fallible {
    let begun = bitmap.and_then(|bitmap| jpeg::encode(bitmap.unchecked_ref()));
    let file = begun.unwrap_or_else(|error| Promise::reject(&error));
    app.events.when_settled(&file, move |app, file| {
        if let Ok(file) = file
            && !file.is_null()
        {
            return download(&mut app.events, file.unchecked_ref(), &name);
        }
        app.send(Message::error(
            "This browser cannot make a JPEG of that size. Save a PNG, or take fewer pixels.",
        ));
        Ok(())
    })
}
