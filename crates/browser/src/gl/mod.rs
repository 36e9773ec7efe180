//! The WebGL 2 context, and the two things that are drawn with it.

mod points;
pub mod shader;
mod texture;

use fern::Ground;
use points::Points;
use texture::Texture;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{HtmlCanvasElement, WebGl2RenderingContext as Gl, WebGlContextAttributes};

use crate::dom::Fallible;

/// A context and the objects made in it. They all die when the context is lost; make a new one on restore.
pub struct Context {
    gl: Gl,
    pub points: Points,
    /// Made on first use, since the first screen has no need of it.
    texture: Option<Texture>,
}

impl Context {
    /// `None` if the browser has no WebGL 2.
    pub fn new(canvas: &HtmlCanvasElement) -> Fallible<Option<Self>> {
        let options = WebGlContextAttributes::new();
        options.set_antialias(false);
        options.set_depth(false);
        // Frames are drawn only on change, so the last must stay readable, for "Copy image" and for printing.
        options.set_preserve_drawing_buffer(true);
        let Ok(Some(context)) = canvas.get_context_with_context_options("webgl2", &options) else {
            return Ok(None);
        };
        let gl: Gl = context.unchecked_into();

        gl.enable(Gl::BLEND);
        gl.blend_func(Gl::ONE, Gl::ONE_MINUS_SRC_ALPHA);
        Ok(Some(Self {
            points: Points::new(&gl)?,
            texture: None,
            gl,
        }))
    }

    pub fn texture(&mut self) -> Fallible<&Texture> {
        let texture = self
            .texture
            .take()
            .map_or_else(|| Texture::new(&self.gl), Ok)?;
        Ok(self.texture.insert(texture))
    }

    pub fn clear(&self, ground: Ground) {
        let gl = &self.gl;
        let ([r, g, b], alpha) = if let Ground::Solid(colour) = ground {
            (shader::floats(colour), 1.0)
        } else {
            ([0.0; 3], 0.0)
        };
        gl.viewport(0, 0, gl.drawing_buffer_width(), gl.drawing_buffer_height());
        gl.clear_color(r, g, b, alpha);
        gl.clear(Gl::COLOR_BUFFER_BIT);
    }

    /// The longest side of both a texture and a viewport. WebGL 2 promises only 2,048.
    pub fn max_side(&self) -> u32 {
        let ask = |parameter: u32| self.gl.get_parameter(parameter).unwrap_or_default();
        let viewport = ask(Gl::MAX_VIEWPORT_DIMS);
        let [width, height] =
            [0, 1].map(|axis| js_sys::Reflect::get_u32(&viewport, axis).unwrap_or_default());
        let limits = [ask(Gl::MAX_TEXTURE_SIZE), width, height];
        limits
            .iter()
            .filter_map(JsValue::as_f64)
            .map(|limit| limit as u32)
            .min()
            .unwrap_or(2048)
    }

    /// `None` while the context is lost.
    pub fn buffer_size(&self) -> Option<(i32, i32)> {
        Some((
            self.gl.drawing_buffer_width(),
            self.gl.drawing_buffer_height(),
        ))
        .filter(|size| size.0.min(size.1) > 0)
    }
}
