//! The first screen on the graphics card: points in a vertex buffer, drawn as `GL_POINTS` in the colour of a uniform.

use fern::{Rgb, internal::Sprite};
use web_sys::{WebGl2RenderingContext as Gl, WebGlProgram};

use super::shader;
use crate::dom::Fallible;

/// Runs once for each point. The points are in clip space already, so there is nothing to transform.
const VERTEX_SHADER: &str = "#version 300 es
layout(location = 0) in vec2 position;
uniform float size;
void main() {
    gl_Position = vec4(position, 0.0, 1.0);
    gl_PointSize = size;
}";

/// Runs once for each pixel of each point. Blending wants the colour premultiplied by its opacity.
const FRAGMENT_SHADER: &str = "#version 300 es
precision mediump float;
uniform vec4 ink;
out vec4 colour;
void main() {
    colour = vec4(ink.rgb * ink.a, ink.a);
}";

/// The location of `position` in the vertex shader.
pub(super) const POSITION: u32 = 0;

pub struct Points {
    gl: Gl,
    program: WebGlProgram,
    count: i32,
}

impl Points {
    pub(super) fn new(gl: &Gl) -> Fallible<Self> {
        // This is the only buffer, so it stays bound for good. Each vertex in it is two floats.
        gl.bind_buffer(Gl::ARRAY_BUFFER, gl.create_buffer().as_ref());
        gl.vertex_attrib_pointer_with_i32(POSITION, 2, Gl::FLOAT, false, 0, 0);
        let program = shader::link(gl, VERTEX_SHADER, FRAGMENT_SHADER)?;
        Ok(Self {
            gl: gl.clone(),
            program,
            count: 0,
        })
    }

    /// Copies the points to the vertex buffer.
    pub fn upload(&mut self, vertices: &[[f32; 2]]) {
        let bytes: &[u8] = bytemuck::cast_slice(vertices);
        self.gl
            .buffer_data_with_u8_array(Gl::ARRAY_BUFFER, bytes, Gl::STATIC_DRAW);
        self.count = vertices.len() as i32;
    }

    /// Draws them all in one call. The colour is only a uniform, so changing it uploads nothing.
    pub fn draw(&self, sprite: Sprite, ink: Rgb) {
        let gl = &self.gl;
        let uniform = |name: &str| gl.get_uniform_location(&self.program, name);
        let [red, green, blue] = shader::floats(ink);

        gl.use_program(Some(&self.program));
        gl.enable_vertex_attrib_array(POSITION);
        gl.uniform1f(uniform("size").as_ref(), sprite.size);
        gl.uniform4f(uniform("ink").as_ref(), red, green, blue, sprite.opacity);
        gl.draw_arrays(Gl::POINTS, 0, self.count);
    }
}
