//! The benchmark's way in. It is built only with the `bench` feature.

use wasm_bindgen::prelude::*;

use crate::{
    Preset, View,
    sample::{Frame, clip_space_points},
};

/// Makes the first screen's 100,000 clip-space points `rounds` times, as the page does, and returns their mean height.
#[wasm_bindgen]
pub fn fern_points(rounds: u32) -> Result<f64, JsError> {
    let system = Preset::all()[0].system()?;
    let frame = Frame {
        view: View::fit(&system, 1000, 1000),
        width: 1000,
        height: 1000,
    };
    let mut points = Vec::new();
    for seed in 0..rounds.into() {
        points = clip_space_points(&system, frame, 100_000, seed);
    }
    Ok(points.iter().map(|&[_, y]| f64::from(y)).sum::<f64>() / 1e5)
}
