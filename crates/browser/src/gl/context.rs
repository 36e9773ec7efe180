//! The WebGL 2 context: its settings, its limits, and the objects made in it.

use fern::Ground;
use js_sys::Reflect;
use kurbo::Size;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{HtmlCanvasElement, WebGl2RenderingContext as Gl, WebGlContextAttributes};

use super::{points::Points, shader, texture::Texture};
use crate::dom::Fallible;

/// The side in pixels that WebGL 2 promises for a texture.
const GUARANTEED_SIDE: u32 = 2048;

/// A context and the objects made in it. They all die when the context is lost; make a new one on restore.
pub struct WebGl {
    gl: Gl,
    /// The first screen's points.
    pub points: Points,
    /// Made on first use, since the first screen has no need of it.
    texture: Option<Texture>,
}

impl WebGl {
    /// `None` if the browser has no WebGL 2.
    pub(crate) fn new(canvas: &HtmlCanvasElement) -> Fallible<Option<Self>> {
        let options = WebGlContextAttributes::new();
        options.set_antialias(false);
        options.set_depth(false);
        // Frames are drawn only on change, so the last must stay readable, for "Copy image" and for printing.
        options.set_preserve_drawing_buffer(true);
        let Ok(Some(context)) = canvas.get_context_with_context_options("webgl2", &options) else {
            return Ok(None);
        };
        let gl: Gl = context.unchecked_into();

        // Porter and Duff's "over", for premultiplied colours: result = new + old × (1 − new alpha).
        gl.enable(Gl::BLEND);
        gl.blend_func(Gl::ONE, Gl::ONE_MINUS_SRC_ALPHA);
        Ok(Some(Self {
            points: Points::new(&gl)?,
            texture: None,
            gl,
        }))
    }

    pub(crate) fn texture(&mut self) -> Fallible<&Texture> {
        let texture = match self.texture.take() {
            Some(texture) => texture,
            None => Texture::new(&self.gl)?,
        };
        Ok(self.texture.insert(texture))
    }

    /// Begins a frame: the viewport becomes the whole canvas, which is filled with the ground.
    pub fn clear(&self, ground: Ground) {
        let gl = &self.gl;
        gl.viewport(0, 0, gl.drawing_buffer_width(), gl.drawing_buffer_height());
        if let Ground::Solid(colour) = ground {
            let [red, green, blue] = shader::floats(colour);
            gl.clear_color(red, green, blue, 1.0);
        } else {
            gl.clear_color(0.0, 0.0, 0.0, 0.0);
        }
        gl.clear(Gl::COLOR_BUFFER_BIT);
    }

    /// The longest side of both a texture and a viewport.
    pub(crate) fn max_side(&self) -> u32 {
        let viewport = self.parameter(Gl::MAX_VIEWPORT_DIMS);
        let viewport_width = Reflect::get_u32(&viewport, 0).unwrap_or_default();
        let viewport_height = Reflect::get_u32(&viewport, 1).unwrap_or_default();
        let texture_side = self.parameter(Gl::MAX_TEXTURE_SIZE);

        // A lost context answers with no numbers.
        let limits = [texture_side, viewport_width, viewport_height];
        let numbers = limits.iter().filter_map(JsValue::as_f64);
        let least = numbers.map(|limit| limit as u32).min();
        least.unwrap_or(GUARANTEED_SIDE)
    }

    /// The drawing buffer's size in pixels, or `None` while the context is lost.
    pub(crate) fn buffer_size(&self) -> Option<Size> {
        let width = self.gl.drawing_buffer_width();
        let height = self.gl.drawing_buffer_height();
        if width > 0 && height > 0 {
            Some(Size::new(width.into(), height.into()))
        } else {
            None
        }
    }

    fn parameter(&self, name: u32) -> JsValue {
        self.gl.get_parameter(name).unwrap_or_default()
    }
}
