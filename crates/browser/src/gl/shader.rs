//! Shader programs.

use fern::Rgb;
use web_sys::{WebGl2RenderingContext as Gl, WebGlProgram, WebGlShader};

use crate::dom::Fallible;

/// Compiles and links a program. On failure the driver's own log is the error.
pub fn link(gl: &Gl, vertex_source: &str, fragment_source: &str) -> Fallible<WebGlProgram> {
    let program = gl.create_program();
    let program = program.ok_or("WebGL could not create a shader program")?;
    let vertex_shader = compile(gl, Gl::VERTEX_SHADER, vertex_source)?;
    gl.attach_shader(&program, &vertex_shader);
    let fragment_shader = compile(gl, Gl::FRAGMENT_SHADER, fragment_source)?;
    gl.attach_shader(&program, &fragment_shader);
    gl.link_program(&program);

    // Each question waits for the driver, so the logs are asked for only after a failure.
    let status = gl.get_program_parameter(&program, Gl::LINK_STATUS);
    if status.is_truthy() || gl.is_context_lost() {
        return Ok(program);
    }
    let logs = [
        gl.get_shader_info_log(&vertex_shader),
        gl.get_shader_info_log(&fragment_shader),
        gl.get_program_info_log(&program),
    ];
    let log: String = logs.into_iter().flatten().collect();
    Err(format!("A shader did not compile. {log}").into())
}

/// An error in the source shows only when the program is linked.
fn compile(gl: &Gl, kind: u32, source: &str) -> Fallible<WebGlShader> {
    let shader = gl.create_shader(kind);
    let shader = shader.ok_or("WebGL could not create a shader")?;
    gl.shader_source(&shader, source);
    gl.compile_shader(&shader);
    Ok(shader)
}

/// Red, green and blue from 0 to 1, as GL wants them.
pub(super) fn floats(Rgb(channels): Rgb) -> [f32; 3] {
    channels.map(|channel| f32::from(channel) / 255.0)
}
