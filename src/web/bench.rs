//! The benchmark's way in. It is built only with the `bench` feature.

use wasm_bindgen::prelude::*;

use crate::{
    Preset, View,
    sample::{Dots, DotsOrder, Frame},
};

/// Makes the first screen's 100,000 clip-space points `rounds` times, as the page does, and returns their mean height.
#[wasm_bindgen]
pub fn fern_points(rounds: u32) -> Result<f64, JsError> {
    let system = Preset::all()[0].system()?;
    let frame = Frame { view: View::fit(&system, 1000, 1000), width: 1000, height: 1000 };
    let mut points = Vec::new();
    for seed in 0..rounds.into() {
        let order = DotsOrder { frame, count: 100_000, seed, steps: None, by_map: false };
        let mut cover = order.cover(&system);
        while !cover.advance() {}
        let dots = Dots::new(&system, order, &mut cover);
        points.clear();
        (0..dots.chunks()).for_each(|chunk| dots.clip_points(chunk, &mut points, |_, _| {}));
    }
    Ok(points.iter().skip(1).step_by(2).map(|&y| f64::from(y)).sum::<f64>() / 1e5)
}
