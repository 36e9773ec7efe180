//! Everything but the first screen: the renderer's pixels, as one texture.

use fern::{Rgb, internal::Layer};
use web_sys::{WebGl2RenderingContext as Gl, WebGlProgram};

use super::{points::POSITION, shader};
use crate::dom::Fallible;

/// A full-screen triangle, which needs no vertex buffer. Its corners are (0, 0), (2, 0) and (0, 2) in the texture's
/// coordinates, so it covers the unit square, and that square is stretched over clip space.
const VERTEX_SHADER: &str = "#version 300 es
out vec2 place;
void main() {
    place = vec2(gl_VertexID == 1 ? 2.0 : 0.0, gl_VertexID == 2 ? 2.0 : 0.0);
    gl_Position = vec4(2.0 * place - 1.0, 0.0, 1.0);
}";

/// With an ink, the texture's red channel is coverage. With none (alpha 0), the texture has its own colours, which are
/// premultiplied here for blending.
const FRAGMENT_SHADER: &str = "#version 300 es
precision highp float;
uniform sampler2D layer;
uniform vec4 ink;
in vec2 place;
out vec4 colour;
void main() {
    vec4 texel = texture(layer, place);
    colour = ink.a > 0.0 ? ink * texel.r : vec4(texel.rgb * texel.a, texel.a);
}";

pub(crate) struct Texture {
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
        // A layer's rows are not padded. By default GL expects each to start at a multiple of four bytes.
        gl.pixel_storei(Gl::UNPACK_ALIGNMENT, 1);
        Ok(Self {
            gl: gl.clone(),
            program: shader::link(gl, VERTEX_SHADER, FRAGMENT_SHADER)?,
        })
    }

    /// Copies a layer's pixels to the graphics card.
    pub(crate) fn upload(&self, layer: &Layer) -> Fallible {
        let gl = &self.gl;
        let width = layer.width as i32;
        let height = layer.height as i32;

        // A draft that is stretched is blended, and an exact picture stays exact.
        let is_stretched = width < gl.drawing_buffer_width();
        let filter = if is_stretched {
            Gl::LINEAR
        } else {
            Gl::NEAREST
        };
        gl.tex_parameteri(Gl::TEXTURE_2D, Gl::TEXTURE_MIN_FILTER, filter as i32);
        gl.tex_parameteri(Gl::TEXTURE_2D, Gl::TEXTURE_MAG_FILTER, filter as i32);

        let internal_format = if layer.coloured { Gl::RGBA8 } else { Gl::R8 };
        let format = if layer.coloured { Gl::RGBA } else { Gl::RED };
        let mipmap_level = 0;
        let border = 0;
        gl.tex_image_2d_with_i32_and_i32_and_i32_and_format_and_type_and_opt_u8_array(
            Gl::TEXTURE_2D,
            mipmap_level,
            internal_format as i32,
            width,
            height,
            border,
            format,
            Gl::UNSIGNED_BYTE,
            Some(&layer.bytes),
        )
    }

    /// Draws the layer over the whole canvas, tinted with `ink` unless it has colours of its own.
    pub(crate) fn draw(&self, ink: Option<Rgb>) {
        let gl = &self.gl;
        gl.use_program(Some(&self.program));
        // The triangle reads nothing from the points' buffer.
        gl.disable_vertex_attrib_array(POSITION);

        let location = gl.get_uniform_location(&self.program, "ink");
        match ink.map(shader::floats) {
            Some([red, green, blue]) => gl.uniform4f(location.as_ref(), red, green, blue, 1.0),
            None => gl.uniform4f(location.as_ref(), 0.0, 0.0, 0.0, 0.0),
        }
        gl.draw_arrays(Gl::TRIANGLES, 0, 3);
    }
}
