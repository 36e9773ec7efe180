//! Keeps the canvas showing the viewer's picture. Until a new one is ready, the last one moves to where it belongs.

use web_sys::{Event, HtmlCanvasElement, ResizeObserver};

use super::{
    Fallible,
    dom::{self, Part},
    events::{self, listen},
    painter::Painter,
};
use crate::{
    picture::{Ground, Rgb},
    viewer::{Camera, Easel, Picture, Screen, Viewer},
};

pub(super) struct Canvas {
    element: Part,
    /// `None` while the WebGL context is lost.
    painter: Option<Painter>,
    easel: Easel,
    /// The camera of the picture on the canvas, and the ink and ground it was drawn in.
    shown: Option<(Camera, (Option<Rgb>, Ground))>,
    blank: bool,
}

impl Canvas {
    pub(super) fn new(viewer: &Viewer) -> Fallible<Self> {
        let element = dom::id("canvas")?;
        listen(&element.0, "webglcontextlost", |app, event: Event| {
            // This asks the browser to restore it.
            event.prevent_default();
            app.canvas.painter = None;
            Ok(())
        })?;
        listen(&element.0, "webglcontextrestored", |app, _: Event| {
            app.canvas.painter = Some(Painter::new(app.canvas.element.cast())?);
            app.canvas.present(&app.viewer)
        })?;
        // Every callback ends by measuring, so these need do nothing.
        ResizeObserver::new(&events::callback(|_, _| Ok(())))?.observe(&dom::id("stage")?.0);
        listen(dom::window()?.as_ref(), "resize", |_, _: Event| Ok(()))?;
        watch_pixel_ratio()?;

        // Sized after the context is made, the canvas would get its buffers twice.
        resize(element.cast(), viewer.pixels());
        let painter = Painter::new(element.cast())?;
        Ok(Self { easel: Easel::new(painter.renderer()), element, painter: Some(painter), shown: None, blank: false })
    }

    pub(super) fn measure() -> Fallible<Screen> {
        let area = dom::id("stage")?.0.get_bounding_client_rect();
        Ok(Screen::new(area.width(), area.height(), dom::window()?.device_pixel_ratio()))
    }

    pub(super) fn is_blank(&self) -> bool {
        self.blank
    }

    pub(super) fn count(&self) -> Option<u64> {
        self.easel.count()
    }

    pub(super) fn is_busy(&self, viewer: &Viewer) -> bool {
        self.painter.is_some() && self.easel.is_busy(viewer)
    }

    pub(super) fn work(&mut self, viewer: &mut Viewer, seconds: f64, time_left: &mut dyn FnMut() -> bool) -> Fallible {
        if self.is_busy(viewer) && self.easel.work(viewer, seconds, time_left) { self.present(viewer) } else { Ok(()) }
    }

    /// Does all that needs no new picture: a new colour, and a new place for the old picture.
    pub(super) fn follow(&mut self, viewer: &Viewer) -> Fallible {
        let Some((camera, colours)) = self.shown else { return Ok(()) };
        if colours != colours_of(viewer) {
            self.draw(viewer)?;
        }
        let placing = viewer.camera().placing(camera);
        let [width, height, x, y] =
            [camera.size.width, camera.size.height, placing.translation.x, placing.translation.y];
        let moved = match placing.scale {
            _ if viewer.camera() == camera => String::new(),
            scale if (1e-3..1e3).contains(&scale) => format!("transform:translate({x}px,{y}px) scale({scale})"),
            _ => "opacity:0".into(),
        };
        self.element.set("style", &format!("width:{width}px;height:{height}px;{moved}")).map(drop)
    }

    /// Uploads the easel's picture and draws it.
    fn present(&mut self, viewer: &Viewer) -> Fallible {
        let (Some(painter), Some((picture, _))) = (&self.painter, self.easel.picture()) else { return Ok(()) };
        resize(self.element.cast(), self.easel.pixels());
        painter.upload(picture)?;
        self.blank = picture.is_blank();
        self.draw(viewer)
    }

    fn draw(&mut self, viewer: &Viewer) -> Fallible {
        let (Some(painter), Some((picture, camera))) = (&mut self.painter, self.easel.picture()) else { return Ok(()) };
        let (ink, ground) = colours_of(viewer);
        // A layer in one ink cannot show a colour a map, nor the reverse. Its successor is on the way.
        if !matches!(picture, Picture::Layer(layer) if layer.coloured != ink.is_none()) {
            painter.draw(picture, ink, ground)?;
        }
        self.shown = Some((camera, (ink, ground)));
        Ok(())
    }
}

/// Setting a size clears the canvas, even if it is the same.
fn resize(canvas: &HtmlCanvasElement, (width, height): (u32, u32)) {
    if canvas.width() != width {
        canvas.set_width(width);
    }
    if canvas.height() != height {
        canvas.set_height(height);
    }
}

fn colours_of(viewer: &Viewer) -> (Option<Rgb>, Ground) {
    let ground = viewer.scene().ground;
    (viewer.scene().ink.on(ground), ground)
}

/// Moving the window to another screen changes the ratio and nothing else, so only a media query notices.
fn watch_pixel_ratio() -> Fallible {
    let window = dom::window()?;
    if let Some(query) = window.match_media(&format!("(resolution: {}dppx)", window.device_pixel_ratio()))? {
        let finished = query.clone();
        query.set_onchange(Some(&events::once(move |_, _| {
            finished.set_onchange(None);
            watch_pixel_ratio()
        })));
    }
    Ok(())
}
