//! The benchmark's way in. Nothing else calls it.

use fern::{
    Preset,
    internal::{DEFAULT_DOTS, SceneExt, clip_space_points},
};
use wasm_bindgen::prelude::*;

/// Makes the first screen's 100,000 clip-space points `rounds` times, as the page does, and returns their mean height.
#[wasm_bindgen]
pub fn fern_points(rounds: u32) -> Result<f64, JsError> {
    let fern = Preset::all()[0].scene()?;
    let frame = fern.frame(1000, 1000);
    let mut points = Vec::new();
    for seed in 0..u64::from(rounds) {
        points = clip_space_points(fern.system(), frame, DEFAULT_DOTS as usize, seed);
    }
    let total: f64 = points.iter().map(|&[_, y]| f64::from(y)).sum();
    Ok(total / DEFAULT_DOTS as f64)
}
