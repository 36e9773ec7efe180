//! The canvas element and its context: WebGL 2 where there is one, and 2D where there is not.

use fern::{
    Ground, Rgb,
    internal::{Compositor, Layer},
};
use fern_viewer::navigation::{Camera, Screen};
use kurbo::TranslateScale;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use crate::{
    dom::{self, Fallible, Root, Widget},
    gl,
};

pub enum Context {
    Gl(gl::Context),
    Flat(CanvasRenderingContext2d),
    /// WebGL's was lost, and may be restored.
    Lost,
}

pub struct Surface {
    element: Widget,
    pub context: Context,
    /// The most pixels along a side that it can fill.
    pub max_side: u32,
}

impl Surface {
    pub fn new(element: Widget, size: (u32, u32)) -> Fallible<Self> {
        // Sized after the context is made, the canvas would get its buffers twice.
        set_size(element.cast(), size);
        let Some(gl) = gl::Context::new(element.cast())? else {
            return Self::flat(element);
        };
        Ok(Self {
            element,
            max_side: gl.max_side(),
            context: Context::Gl(gl),
        })
    }

    pub fn flat(element: Widget) -> Fallible<Self> {
        let context = element.cast::<HtmlCanvasElement>().get_context("2d")?;
        let context = context.ok_or("This browser offers neither WebGL 2 nor a 2D canvas.")?;
        Ok(Self {
            element,
            context: Context::Flat(context.unchecked_into()),
            max_side: u32::MAX,
        })
    }

    pub fn is_lost(&self) -> bool {
        matches!(self.context, Context::Lost)
    }

    pub fn lose(&mut self) {
        if let Context::Gl(_) = self.context {
            self.context = Context::Lost;
        }
    }

    /// What takes the place of a lost surface: WebGL if the browser has `restored` it, perhaps on another graphics
    /// card, and otherwise 2D. That takes a new element, since a canvas keeps its kind of context.
    pub fn successor(&self, restored: bool) -> Fallible<Self> {
        let canvas: &HtmlCanvasElement = self.element.cast();
        if restored {
            return Self::new(self.element.clone(), (canvas.width(), canvas.height()));
        }
        let element = Widget(canvas.clone_node()?.unchecked_into());
        canvas.replace_with_with_node_1(&element.0)?;
        Self::flat(element)
    }

    /// Returns whether a picture of this size fits. Short of memory, WebGL gives a smaller buffer than was asked for.
    pub fn resize(&mut self, width: u32, height: u32) -> bool {
        set_size(self.element.cast(), (width, height));
        let side = width.max(height);
        if let Some((across, up)) = if let Context::Gl(gl) = &self.context {
            gl.buffer_size()
        } else {
            None
        } {
            let share =
                (f64::from(across) / f64::from(width)).min(f64::from(up) / f64::from(height));
            if share < 1.0 {
                self.max_side = self.max_side.min((f64::from(side) * share) as u32).max(1);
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
                Ok(())
            }
            Context::Flat(context) => put_layer(context, layer, ink, ground),
            Context::Lost => Ok(()),
        }
    }

    /// Moves a picture that was `taken` with one camera to where it belongs on the `present` one's screen.
    pub fn place(&self, taken: Camera, present: Camera) -> Fallible {
        let TranslateScale { translation, scale } = present.placing(taken);
        let [width, height, x, y] = [
            taken.size.width,
            taken.size.height,
            translation.x,
            translation.y,
        ];
        let moved = match scale {
            _ if present == taken => String::new(),
            1e-3..1e3 => format!("transform:translate({x}px,{y}px) scale({scale})"),
            _ => "opacity:0".into(),
        };
        self.element
            .set(
                "style",
                &format!("width:{width}px;height:{height}px;{moved}"),
            )
            .map(drop)
    }
}

/// The room that the picture has.
pub fn room(root: &Root) -> Fallible<Screen> {
    let area = root.find("stage")?.0.get_bounding_client_rect();
    Ok(Screen::new(
        area.width(),
        area.height(),
        dom::window()?.device_pixel_ratio(),
    ))
}

/// The 2D context of a canvas, at this size.
pub fn flat_context(canvas: &Widget, size: (u32, u32)) -> Fallible<CanvasRenderingContext2d> {
    set_size(canvas.cast(), size);
    Ok(canvas
        .cast::<HtmlCanvasElement>()
        .get_context("2d")?
        .ok_or("This browser offers no 2D canvas.")?
        .unchecked_into())
}

/// Setting a size clears the canvas, even if it is the same.
fn set_size(canvas: &HtmlCanvasElement, (width, height): (u32, u32)) {
    if canvas.width() != width {
        canvas.set_width(width);
    }
    if canvas.height() != height {
        canvas.set_height(height);
    }
}

/// Copies a layer to a 2D canvas of the same size.
pub fn put_layer(
    context: &CanvasRenderingContext2d,
    layer: &Layer,
    ink: Option<Rgb>,
    ground: Ground,
) -> Fallible {
    let (compositor, mut bytes) = (Compositor::new(ink, ground), Vec::new());
    (0..layer.height).for_each(|row| compositor.row::<4>(layer, row, &mut bytes));
    context.put_image_data(
        &ImageData::new_with_u8_clamped_array(Clamped(&bytes), layer.width)?,
        0.0,
        0.0,
    )
}
