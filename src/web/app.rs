//! Owns the page's state, and keeps the canvas and the words round it in step with it.

use web_sys::{Event, HtmlCanvasElement, KeyboardEvent, MouseEvent, ResizeObserver};

use super::{
    Fallible, dom,
    events::{self, listen},
    painter::Painter,
};
use crate::{
    Ground, Ink, Preset, View,
    picture::{Layer, Pen, Stipple},
    sample::{Dots, DotsOrder, Frame},
    viewer::{Action, Picture, Viewer},
};

const POINTS: u64 = 100_000;

pub(super) struct App {
    viewer: Viewer,
    seed: u64,
    canvas: HtmlCanvasElement,
    /// `None` while the WebGL context is lost.
    painter: Option<Painter>,
    /// The uploaded picture, with the fern and canvas size it was made for.
    picture: Option<((usize, u32, u32), Picture)>,
    drawn_shade: Option<u8>,
}

pub(super) fn launch() -> Fallible {
    let canvas: HtmlCanvasElement = dom::by_id("canvas")?;
    let seed = getrandom::u64().map_err(|_| "The browser gave no random numbers.")?;
    let painter = Some(Painter::new(&canvas)?);

    for (id, action) in
        [("swap", Action::Swap), ("green", Action::NextGreen), ("close", Action::Close), ("reopen", Action::Reopen)]
    {
        listen(dom::element(id)?.as_ref(), "click", move |app, _: Event| app.act(action))?;
    }
    listen(&canvas, "click", |app, _: MouseEvent| app.act(Action::Swap))?;
    listen(&canvas, "contextmenu", |app, event: Event| {
        event.prevent_default();
        app.act(Action::NextGreen)
    })?;
    listen(dom::window()?.as_ref(), "keydown", |app, event: KeyboardEvent| match event.key().as_str() {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => Ok(()),
        "c" | "C" => app.act(Action::NextGreen),
        "q" | "Q" | "Escape" => app.act(Action::Close),
        _ => Ok(()),
    })?;
    listen(&canvas, "webglcontextlost", |app, event: Event| {
        event.prevent_default();
        (app.painter, app.picture) = (None, None);
        Ok(())
    })?;
    listen(&canvas, "webglcontextrestored", |app, _: Event| {
        app.painter = Some(Painter::new(&app.canvas)?);
        Ok(())
    })?;
    ResizeObserver::new(&events::callback(|_, _| Ok(())))?.observe(&canvas);

    events::install(App { viewer: Viewer::default(), seed, canvas, painter, picture: None, drawn_shade: None });
    events::with_app(|_| Ok(()));
    Ok(())
}

impl App {
    fn act(&mut self, action: Action) -> Fallible {
        self.viewer.apply(action);
        dom::show("viewer", !self.viewer.closed)?;
        dom::show("closed", self.viewer.closed)?;
        if self.viewer.closed { dom::focus("reopen") } else { Ok(()) }
    }

    /// Draws whatever has changed, and nothing if nothing has.
    pub(super) fn refresh(&mut self) -> Fallible {
        let Some(painter) = self.painter.as_mut().filter(|_| !self.viewer.closed) else { return Ok(()) };
        let (area, ratio) = (self.canvas.get_bounding_client_rect(), dom::window()?.device_pixel_ratio());
        let [width, height] = [area.width(), area.height()].map(|side| (side * ratio).round().max(1.0) as u32);
        let (preset, wanted) = (Preset::all()[self.viewer.fern], (self.viewer.fern, width, height));

        if self.picture.as_ref().is_none_or(|(made_for, _)| *made_for != wanted) {
            let system = preset.system().map_err(|_| "The fern's maps are damaged.")?;
            let frame = Frame { view: View::fit(&system, width, height), width, height };
            let order = DotsOrder { frame, count: POINTS, seed: self.seed, steps: None, by_map: false };
            let mut cover = order.cover(&system);
            while !cover.advance() {}
            let dots = Dots::new(&system, order, &mut cover);
            let mut stipple = Stipple::new(Pen::suited_to(POINTS, area.height(), ratio));
            for chunk in 0..dots.chunks() {
                dots.clip_points(chunk, &mut stipple.points, |map, count| stipple.runs.push((map, count)));
            }
            let picture = if let Painter::Gl(_) = painter {
                Picture::Dots(stipple)
            } else {
                let mut layer = Layer::new(width, height, false).map_err(|_| "There is not enough memory.")?;
                stipple.stamp(&mut layer);
                Picture::Layer(layer)
            };
            self.canvas.set_width(width);
            self.canvas.set_height(height);
            painter.upload(&picture)?;
            (self.picture, self.drawn_shade) = (Some((wanted, picture)), None);
            dom::set_text("caption", &format!("{} · 100,000 points", preset.title()))?;
        }
        if let Some((_, picture)) = &self.picture
            && self.drawn_shade.replace(self.viewer.shade) != Some(self.viewer.shade)
        {
            painter.draw(picture, Ink::Green(self.viewer.shade).on(Ground::DARK), Ground::DARK)?;
        }
        Ok(())
    }
}
