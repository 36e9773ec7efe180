//! The canvas element and its context: WebGL 2 where there is one, and 2D where there is not.

use std::ops::Range;

use fern::{Ground, Rgb, internal::Layer};
use fern_viewer::navigation::Camera;
use kurbo::{Size, TranslateScale, Vec2};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::{
    dom::{Fallible, Widget},
    flat,
    gl::WebGl,
};

/// An old picture that must be scaled by more or less than this says nothing about the new view, and is hidden.
const USEFUL_SCALES: Range<f64> = 1e-3..1e3;

/// What a surface is drawn on with.
pub enum Context {
    /// WebGL 2.
    Gl(WebGl),
    /// The 2D context.
    Flat(CanvasRenderingContext2d),
    /// WebGL's was lost, and may be restored.
    Lost,
}

/// A canvas element with its context.
pub struct Surface {
    element: Widget,
    /// What it is drawn on with.
    pub context: Context,
    /// The most pixels along a side that it can fill.
    pub(crate) max_side: u32,
}

impl Surface {
    /// It has WebGL if the browser does, and is 2D otherwise.
    pub fn new(element: Widget, (width, height): (u32, u32)) -> Fallible<Self> {
        // Sized after the context is made, the canvas would get its buffers twice.
        flat::set_size(element.cast(), width, height);
        let Some(gl) = WebGl::new(element.cast())? else {
            return Self::flat(element);
        };
        Ok(Self {
            element,
            max_side: gl.max_side(),
            context: Context::Gl(gl),
        })
    }

    /// A 2D surface.
    pub fn flat(element: Widget) -> Fallible<Self> {
        let context = element.cast::<HtmlCanvasElement>().get_context("2d")?;
        let context = context.ok_or("This browser offers neither WebGL 2 nor a 2D canvas.")?;
        Ok(Self {
            element,
            context: Context::Flat(context.unchecked_into()),
            max_side: u32::MAX,
        })
    }

    pub(crate) fn is_lost(&self) -> bool {
        matches!(self.context, Context::Lost)
    }

    /// Notes that the browser has taken the WebGL context away.
    pub fn lose(&mut self) {
        if let Context::Gl(_) = self.context {
            self.context = Context::Lost;
        }
    }

    /// What takes the place of a lost surface: WebGL if the browser has `restored` it, perhaps on another graphics
    /// card, and otherwise 2D. That takes a new element, since a canvas keeps its kind of context.
    pub(crate) fn successor(&self, restored: bool) -> Fallible<Self> {
        let canvas: &HtmlCanvasElement = self.element.cast();
        if restored {
            return Self::new(self.element.clone(), (canvas.width(), canvas.height()));
        }
        let element = Widget::new(canvas.clone_node()?.unchecked_into());
        canvas.replace_with_with_node_1(&element)?;
        Self::flat(element)
    }

    /// Returns whether a picture of this size fits. Short of memory, WebGL gives a smaller buffer than was asked for,
    /// and later pictures are then kept within that.
    pub(crate) fn resize(&mut self, width: u32, height: u32) -> bool {
        flat::set_size(self.element.cast(), width, height);
        let side = width.max(height);
        if let Context::Gl(gl) = &self.context
            && let Some(buffer) = gl.buffer_size()
        {
            let share_across = buffer.width / f64::from(width);
            let share_up = buffer.height / f64::from(height);
            let share = share_across.min(share_up);
            if share < 1.0 {
                let granted = (f64::from(side) * share) as u32;
                self.max_side = self.max_side.min(granted).max(1);
            }
        }
        side <= self.max_side
    }

    /// Draws a layer. If it is not `fresh`, it is the last one again, in other colours.
    pub fn draw(
        &mut self,
        layer: &Layer,
        fresh: bool,
        ink: Option<Rgb>,
        ground: Ground,
    ) -> Fallible {
        match &mut self.context {
            Context::Gl(gl) => {
                gl.clear(ground);
                let texture = gl.texture()?;
                if fresh {
                    texture.upload(layer)?;
                }
                texture.draw(ink);
            }
            Context::Flat(context) => flat::put_layer(context, layer, ink, ground)?,
            Context::Lost => {}
        }
        Ok(())
    }

    /// Moves a picture that was `taken` with one camera to where it belongs on the `present` one's screen.
    pub(crate) fn place(&self, taken: Camera, present: Camera) -> Fallible {
        let TranslateScale { translation, scale } = present.placing(taken);
        let movement = if present == taken {
            String::new()
        } else if USEFUL_SCALES.contains(&scale) {
            let Vec2 { x, y } = translation;
            format!("transform:translate({x}px,{y}px) scale({scale})")
        } else {
            "opacity:0".into()
        };
        let Size { width, height } = taken.size;
        let style = format!("width:{width}px;height:{height}px;{movement}");
        self.element.set("style", &style)
    }
}
