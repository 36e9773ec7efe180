//! Keeps the canvas showing the viewer's picture. Until a new one is ready, the last one moves to where it belongs.

use web_sys::HtmlCanvasElement;

use super::{
    dom::{Fallible, Root},
    surface::{Context, Surface},
};
use crate::{
    render::Queue,
    sample::clip_space_points,
    scene::{Ground, Rgb},
    viewer::{Display, Picture, Viewer},
};

pub(super) struct Canvas {
    pub surface: Surface,
    display: Display,
    /// The ink and ground that the picture was last drawn in.
    colours: Option<(Option<Rgb>, Ground)>,
}

impl Canvas {
    pub(super) fn on(surface: Surface) -> Self {
        Self {
            surface,
            display: Display::default(),
            colours: None,
        }
    }

    /// If the first screen has been `drawn`, and is still what the viewer wants, it is left as it is.
    pub(super) fn new(root: &Root, viewer: &Viewer, drawn: bool) -> Fallible<Self> {
        let element = root.find("canvas")?;
        let size = (
            element.cast::<HtmlCanvasElement>().width(),
            element.cast::<HtmlCanvasElement>().height(),
        );
        let mut canvas = Self::on(Surface::new(element, viewer.pixels())?);
        let kept = matches!(&canvas.surface.context, Context::Gl(gl) if gl.points.count() > 0);
        if drawn && kept && size == viewer.pixels() && viewer.address_fragment().is_none() {
            canvas.display.set_points(viewer.request());
            canvas.colours = Some(colours_of(viewer));
        }
        Ok(canvas)
    }

    /// Brings the picture a step nearer to what the viewer wants. `seconds` have passed since the last call.
    pub(super) fn update(
        &mut self,
        viewer: &mut Viewer,
        queue: &mut Queue,
        seconds: f64,
    ) -> Fallible {
        let request = viewer.request();
        match &mut self.surface.context {
            Context::Lost => return Ok(()),
            _ if !self.display.is_busy(&request) => return Ok(()),
            // As on the first screen, the chaos game's points go straight to a vertex buffer.
            Context::Gl(gl) if request.suits_gl_points() => {
                let (scene, count) = (&request.scene, request.dots() as usize);
                let frame = scene.frame(scene.width, scene.height);
                gl.points
                    .upload(&clip_space_points(scene.system(), frame, count, scene.seed));
                self.display.set_points(request);
            }
            // All else comes from the renderer, as pixels.
            _ => match self.display.update(&request, queue, seconds) {
                Ok(true) => {}
                Ok(false) => return Ok(()),
                Err(error) => {
                    viewer
                        .notices
                        .error(format!("The picture cannot be drawn: {error}."));
                    return Ok(());
                }
            },
        }
        self.draw(viewer, true)
    }

    /// Does all that needs no new picture: a new colour, and a new place for the old picture.
    pub(super) fn follow(&mut self, viewer: &Viewer) -> Fallible {
        if self
            .colours
            .is_some_and(|colours| colours != colours_of(viewer))
        {
            self.draw(viewer, false)?;
        }
        self.picture().map_or(Ok(()), |picture| {
            self.surface.place(picture.request.camera, viewer.camera())
        })
    }

    fn draw(&mut self, viewer: &Viewer, fresh: bool) -> Fallible {
        let Some(Picture { request, layer, .. }) = self.display.picture() else {
            return Ok(());
        };
        let (scene, (ink, ground)) = (&request.scene, colours_of(viewer));
        // A draft may be smaller. GL stretches it, since a change of the canvas's size waits for the GPU.
        let own_size = layer
            .as_ref()
            .filter(|_| matches!(self.surface.context, Context::Flat(_)));
        let (width, height) = own_size.map_or((scene.width, scene.height), |layer| {
            (layer.width, layer.height)
        });
        // A picture that does not fit is made again, smaller.
        self.colours = self.surface.resize(width, height).then_some((ink, ground));
        match (layer, &self.surface.context, ink) {
            // One ink cannot show many colours, nor the reverse. The picture's successor is on the way.
            _ if self.colours.is_none() || scene.is_coloured() != ink.is_none() => {}
            (None, Context::Gl(gl), Some(ink)) => {
                gl.clear(ground);
                gl.points.draw(request.sprite(), ink);
            }
            (Some(layer), ..) => self.surface.draw(layer, fresh, ink, ground)?,
            (None, ..) => {}
        }
        Ok(())
    }

    pub(super) fn picture(&self) -> Option<&Picture> {
        self.display.picture()
    }

    pub(super) fn is_busy(&self, viewer: &Viewer) -> bool {
        !self.surface.is_lost() && self.display.is_busy(&viewer.request())
    }

    /// Starts afresh if the WebGL context is lost, which the browser may have `restored`.
    pub(super) fn recover(&mut self, restored: bool) -> Fallible {
        if self.surface.is_lost() {
            *self = Self::on(self.surface.successor(restored)?);
        }
        Ok(())
    }
}

fn colours_of(viewer: &Viewer) -> (Option<Rgb>, Ground) {
    let ground = viewer.scene().ground;
    (viewer.ink().on(ground), ground)
}
