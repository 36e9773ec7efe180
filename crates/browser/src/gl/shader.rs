//! Shader programs.

use fern::Rgb;
use wasm_bindgen::JsValue;
use web_sys::{WebGl2RenderingContext as Gl, WebGlProgram};

use crate::dom::Fallible;

/// Compiles and links a program. On failure the driver's own log is the error.
pub fn link(gl: &Gl, vertex: &str, fragment: &str) -> Fallible<WebGlProgram> {
    let program = gl
        .create_program()
        .ok_or("WebGL could not create a shader program")?;
    let mut shaders = Vec::new();
    for (kind, source) in [(Gl::VERTEX_SHADER, vertex), (Gl::FRAGMENT_SHADER, fragment)] {
        let shader = gl
            .create_shader(kind)
            .ok_or("WebGL could not create a shader")?;
        gl.shader_source(&shader, source);
        gl.compile_shader(&shader);
        gl.attach_shader(&program, &shader);
        shaders.push(shader);
    }
    gl.link_program(&program);

    // Each question waits for the driver, so the logs are asked for only after a failure.
    if gl
        .get_program_parameter(&program, Gl::LINK_STATUS)
        .is_truthy()
        || gl.is_context_lost()
    {
        return Ok(program);
    }
    let logs = shaders
        .iter()
        .map(|shader| gl.get_shader_info_log(shader))
        .chain([gl.get_program_info_log(&program)]);
    Err(JsValue::from(format!(
        "A shader did not compile. {}",
        logs.flatten().collect::<String>()
    )))
}

/// Red, green and blue from 0 to 1, as GL wants them.
pub(super) fn floats(colour: Rgb) -> [f32; 3] {
    colour.0.map(|channel| f32::from(channel) / 255.0)
}
