//! The first screen: points in a vertex buffer, drawn as `GL_POINTS` in the colour of a uniform.

use wasm_bindgen::JsCast;
use web_sys::{WebGl2RenderingContext as Gl, WebGlProgram};

use super::shader::{link, set_colour};
use crate::{render::Sprite, scene::Rgb, web::dom::Fallible};

/// The points are in clip space already, so there is nothing to transform.
const VERTEX: &str = "#version 300 es
layout(location = 0) in vec2 position;
uniform float size;
void main() {
    gl_Position = vec4(position, 0.0, 1.0);
    gl_PointSize = size;
}";

/// Colours are premultiplied by their opacity.
const FRAGMENT: &str = "#version 300 es
precision mediump float;
uniform vec4 ink;
out vec4 colour;
void main() {
    colour = vec4(ink.rgb * ink.a, ink.a);
}";

pub(in crate::web) struct Points {
    gl: Gl,
    program: WebGlProgram,
    count: i32,
}

impl Points {
    pub(super) fn new(gl: &Gl) -> Fallible<Self> {
        // A context that has drawn the first screen still holds its program and its points.
        if let Ok(program) = gl.get_parameter(Gl::CURRENT_PROGRAM)?.dyn_into() {
            let bytes = gl
                .get_buffer_parameter(Gl::ARRAY_BUFFER, Gl::BUFFER_SIZE)
                .as_f64()
                .unwrap_or(0.0);
            return Ok(Self {
                gl: gl.clone(),
                program,
                count: bytes as i32 / 8,
            });
        }
        // Attribute 0 reads two floats a vertex. This is the only buffer, so it stays bound for good.
        gl.bind_buffer(Gl::ARRAY_BUFFER, gl.create_buffer().as_ref());
        gl.vertex_attrib_pointer_with_i32(0, 2, Gl::FLOAT, false, 0, 0);
        Ok(Self {
            gl: gl.clone(),
            program: link(gl, VERTEX, FRAGMENT)?,
            count: 0,
        })
    }

    pub(in crate::web) fn count(&self) -> i32 {
        self.count
    }

    /// Copies x, y, x, y, … to the vertex buffer.
    pub(in crate::web) fn upload(&mut self, vertices: &[[f32; 2]]) {
        self.gl.buffer_data_with_u8_array(
            Gl::ARRAY_BUFFER,
            bytemuck::cast_slice(vertices),
            Gl::STATIC_DRAW,
        );
        self.count = vertices.len() as i32;
    }

    /// The colour is only a uniform, so changing it uploads nothing.
    pub(in crate::web) fn draw(&self, sprite: Sprite, ink: Rgb) {
        let gl = &self.gl;
        gl.use_program(Some(&self.program));
        gl.enable_vertex_attrib_array(0);
        gl.uniform1f(
            gl.get_uniform_location(&self.program, "size").as_ref(),
            sprite.size,
        );
        set_colour(gl, &self.program, ink, sprite.opacity);
        gl.draw_arrays(Gl::POINTS, 0, self.count);
    }
}
