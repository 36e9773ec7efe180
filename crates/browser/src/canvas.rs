//! Keeps the canvas showing the stage's picture. Until a new one is ready, the last one moves to where it belongs.

use fern::{
    Ground, Rgb,
    internal::{InkExt, Queue, SceneExt, clip_space_points},
};
use fern_viewer::{
    Stage,
    picture::{Display, Picture},
};

use crate::{
    dom::Fallible,
    surface::{Context, Surface},
};

/// What can change without a new picture.
#[derive(Clone, Copy, PartialEq)]
struct Colours {
    /// `None` where the picture has many.
    ink: Option<Rgb>,
    ground: Ground,
}

impl Colours {
    fn of(stage: &Stage) -> Self {
        let ground = stage.scene().ground;
        Self {
            ink: stage.ink().on(ground),
            ground,
        }
    }
}

pub struct Canvas {
    pub surface: Surface,
    display: Display,
    /// Those that the picture was last drawn in.
    colours: Option<Colours>,
}

impl Canvas {
    pub(crate) fn on(surface: Surface) -> Self {
        Self {
            surface,
            display: Display::default(),
            colours: None,
        }
    }

    pub fn picture(&self) -> Option<&Picture> {
        self.display.picture()
    }

    pub fn is_busy(&self, stage: &Stage) -> bool {
        !self.surface.is_lost() && self.display.is_busy(&stage.request())
    }

    /// Starts afresh if the WebGL context is lost, which the browser may have `restored`.
    pub fn recover(&mut self, restored: bool) -> Fallible {
        if self.surface.is_lost() {
            *self = Self::on(self.surface.successor(restored)?);
        }
        Ok(())
    }

    /// Brings the picture a step nearer to what the stage wants. `seconds` have passed since the last call.
    /// The inner error is the renderer's reason for refusing the picture, which stops nothing else.
    pub(crate) fn update(
        &mut self,
        stage: &Stage,
        queue: &mut Queue,
        seconds: f64,
    ) -> Fallible<Result<(), String>> {
        let request = stage.request();
        if self.surface.is_lost() || !self.display.is_busy(&request) {
            return Ok(Ok(()));
        }
        let outcome = match &mut self.surface.context {
            // The first screen: the chaos game's points go straight to a vertex buffer.
            Context::Gl(gl) if request.suits_gl_points() => {
                let scene = &request.scene;
                let frame = scene.frame(scene.width, scene.height);
                let vertices =
                    clip_space_points(scene.system(), frame, request.dots() as usize, scene.seed);
                gl.points.upload(&vertices);
                self.display.set_points(request);
                Ok(true)
            }
            // All else comes from the renderer, as pixels.
            _ => self.display.update(&request, queue, seconds),
        };
        if outcome == Ok(true) {
            self.draw(Colours::of(stage), true)?;
        }
        match outcome {
            Ok(_) => Ok(Ok(())),
            Err(problem) => Ok(Err(problem)),
        }
    }

    /// Does all that needs no new picture: a new colour, and a new place for the old picture.
    pub(crate) fn follow(&mut self, stage: &Stage) -> Fallible {
        let wanted = Colours::of(stage);
        if self.colours.is_some_and(|colours| colours != wanted) {
            self.draw(wanted, false)?;
        }
        match self.picture() {
            Some(picture) => self.surface.place(picture.request.camera, stage.camera()),
            None => Ok(()),
        }
    }

    /// If the picture is not `fresh`, it is the last one again, in other colours.
    fn draw(&mut self, colours: Colours, fresh: bool) -> Fallible {
        let Some(Picture { request, layer, .. }) = self.display.picture() else {
            return Ok(());
        };
        // A draft may be smaller than the canvas. GL stretches it, since a change of the canvas's size waits for the GPU.
        let (width, height) = match (layer, &self.surface.context) {
            (Some(layer), Context::Flat(_)) => (layer.width, layer.height),
            _ => (request.scene.width, request.scene.height),
        };
        if !self.surface.resize(width, height) {
            // A picture that does not fit is made again, smaller.
            self.colours = None;
            return Ok(());
        }
        self.colours = Some(colours);

        // One ink cannot show many colours, nor the reverse. The picture's successor is on the way.
        let Colours { ink, ground } = colours;
        if request.scene.is_coloured() != ink.is_none() {
            return Ok(());
        }
        if let Some(layer) = layer {
            self.surface.draw(layer, fresh, ink, ground)?;
        } else if let (Context::Gl(gl), Some(ink)) = (&self.surface.context, ink) {
            gl.clear(ground);
            gl.points.draw(request.sprite(), ink);
        }
        Ok(())
    }
}
