//! Everything but the first screen: the renderer's pixels, as one texture.

use fern::{Rgb, internal::Layer};
use web_sys::{WebGl2RenderingContext as Gl, WebGlProgram};

use super::shader;
use crate::dom::Fallible;

/// One triangle, large enough to cover the canvas.
const VERTEX: &str = "#version 300 es
out vec2 place;
void main() {
    place = vec2(gl_VertexID == 1 ? 2.0 : 0.0, gl_VertexID == 2 ? 2.0 : 0.0);
    gl_Position = vec4(2.0 * place - 1.0, 0.0, 1.0);
}";

/// With an ink, the texture's red channel is coverage. With none (alpha 0), the texture has its own colours.
const FRAGMENT: &str = "#version 300 es
precision highp float;
uniform sampler2D layer;
uniform vec4 ink;
in vec2 place;
out vec4 colour;
void main() {
    vec4 texel = texture(layer, place);
    colour = ink.a > 0.0 ? ink * texel.r : vec4(texel.rgb * texel.a, texel.a);
}";

pub struct Texture {
    gl: Gl,
    program: WebGlProgram,
}

impl Texture {
    pub(super) fn new(gl: &Gl) -> Fallible<Self> {
        // This is the only texture, so it stays bound for good.
        gl.bind_texture(Gl::TEXTURE_2D, gl.create_texture().as_ref());

        for axis in [Gl::TEXTURE_WRAP_S, Gl::TEXTURE_WRAP_T] {
            gl.tex_parameteri(Gl::TEXTURE_2D, axis, Gl::CLAMP_TO_EDGE as i32);
        }
        gl.pixel_storei(Gl::UNPACK_ALIGNMENT, 1);
        Ok(Self {
            gl: gl.clone(),
            program: shader::link(gl, VERTEX, FRAGMENT)?,
        })
    }

    pub fn upload(&self, layer: &Layer) -> Fallible {
        let (stored, format) = if layer.coloured {
            (Gl::RGBA8, Gl::RGBA)
        } else {
            (Gl::R8, Gl::RED)
        };
        let (width, height, bytes) = (
            layer.width as i32,
            layer.height as i32,
            Some(&layer.bytes[..]),
        );
        // A draft that is stretched is blended, and an exact picture stays exact.
        let blending = if width < self.gl.drawing_buffer_width() {
            Gl::LINEAR
        } else {
            Gl::NEAREST
        };
        for filter in [Gl::TEXTURE_MIN_FILTER, Gl::TEXTURE_MAG_FILTER] {
            self.gl
                .tex_parameteri(Gl::TEXTURE_2D, filter, blending as i32);
        }
        self.gl
            .tex_image_2d_with_i32_and_i32_and_i32_and_format_and_type_and_opt_u8_array(
                Gl::TEXTURE_2D,
                0,
                stored as i32,
                width,
                height,
                0,
                format,
                Gl::UNSIGNED_BYTE,
                bytes,
            )
    }

    /// Draws the layer over the whole canvas, tinted with `ink` unless it has colours of its own.
    pub fn draw(&self, ink: Option<Rgb>) {
        self.gl.use_program(Some(&self.program));
        self.gl.disable_vertex_attrib_array(0);
        let [red, green, blue] = ink.map_or([0.0; 3], shader::floats);
        let alpha = if ink.is_some() { 1.0 } else { 0.0 };
        let location = self.gl.get_uniform_location(&self.program, "ink");
        self.gl
            .uniform4f(location.as_ref(), red, green, blue, alpha);
        self.gl.draw_arrays(Gl::TRIANGLES, 0, 3);
    }
}
