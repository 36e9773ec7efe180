//! How much each pixel differs from a background that may be unevenly lit.

use super::least_squares::LeastSquares;

/// The background is fitted to this many samples either way.
const SAMPLES: usize = 48;

/// From 0 to 255.
pub(super) fn contrasts(pixels: &[[u8; 4]], width: usize) -> Vec<u8> {
    let height = pixels.len() / width;
    let terms = |column: usize, row: usize| {
        let (x, y) = (
            column as f64 / width as f64 - 0.5,
            row as f64 / height as f64 - 0.5,
        );
        [1.0, x, y, x * x, x * y, y * y]
    };
    let places = (0..SAMPLES * SAMPLES).map(|at| (at % SAMPLES, at / SAMPLES));
    let sample = |(across, down): (usize, usize)| {
        let (column, row) = (
            across * (width - 1) / (SAMPLES - 1),
            down * (height - 1) / (SAMPLES - 1),
        );
        let is_near_edge = [across, down]
            .iter()
            .any(|at| !(1..SAMPLES - 1).contains(at));
        (
            terms(column, row),
            pixels[row * width + column],
            is_near_edge,
        )
    };
    let samples: Vec<_> = places.map(sample).collect();

    // Where the edges are clear, the shape is whatever is not.
    let edge = || {
        samples
            .iter()
            .filter(|sample| sample.2)
            .map(|sample| sample.1)
    };
    if 2 * edge().filter(|pixel| pixel[3] < 128).count() > edge().count() {
        return pixels.iter().map(|pixel| pixel[3]).collect();
    }

    // Each channel is a quadratic surface. It starts flat at the edges' median, and follows first the edges and then
    // whatever else lies near it.
    let mut surfaces = [0, 1, 2].map(|channel| {
        let below = |level: u8| edge().filter(|pixel| pixel[channel] <= level).count();
        [
            (0..=255)
                .find(|&level| 2 * below(level) >= edge().count())
                .map_or(0.0, f64::from),
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
        ]
    });
    let level = |surface: &[f64; 6], terms: [f64; 6]| {
        surface.iter().zip(terms).map(|(p, q)| p * q).sum::<f64>()
    };
    let contrast = |surfaces: &[[f64; 6]; 3], terms: [f64; 6], pixel: [u8; 4]| {
        (0..3)
            .map(|channel| (f64::from(pixel[channel]) - level(&surfaces[channel], terms)).abs())
            .fold(0.0, f64::max)
    };
    for (reach, only_edges) in [
        (70.0, true),
        (35.0, true),
        (20.0, true),
        (20.0, false),
        (14.0, false),
        (10.0, false),
    ] {
        surfaces = [0, 1, 2].map(|channel| {
            let mut problem = LeastSquares::new(6);
            for &(terms, pixel, _) in samples.iter().filter(|sample| sample.2 || !only_edges) {
                let weight = (1.0 - (contrast(&surfaces, terms, pixel) / reach).powi(2))
                    .max(0.0)
                    .powi(2);
                problem.add(
                    &[(0, terms)],
                    f64::from(pixel[channel]) - level(&surfaces[channel], terms),
                    weight,
                );
            }
            problem.damp(0, [1e-3; 6]);
            let change = problem.solve();
            std::array::from_fn(|term| surfaces[channel][term] + change[term])
        });
    }
    // A shadow is the background, dimmed. It counts for less, unless the shape itself is as colourless.
    let dimming = |terms: [f64; 6], pixel: [u8; 4]| {
        let ground = surfaces.each_ref().map(|surface| level(surface, terms));
        let share = pixel[..3].iter().copied().map(f64::from).sum::<f64>()
            / ground.iter().sum::<f64>().max(1.0);
        (0..3)
            .all(|channel| (f64::from(pixel[channel]) - share * ground[channel]).abs() < 10.0)
            .then_some(share)
    };
    let shape = || {
        samples
            .iter()
            .filter(|sample| contrast(&surfaces, sample.0, sample.1) > 100.0)
    };
    let is_coloured = 2 * shape()
        .filter(|sample| dimming(sample.0, sample.1).is_none())
        .count()
        > shape().count();
    let is_shadow = |terms, pixel| {
        is_coloured && dimming(terms, pixel).is_some_and(|share| (0.5..1.0).contains(&share))
    };

    let rows = pixels.chunks(width).enumerate();
    let differences = rows.flat_map(|(row, pixels)| {
        pixels
            .iter()
            .enumerate()
            .map(move |(column, &pixel)| (column, row, pixel))
    });
    differences
        .map(|(column, row, pixel)| {
            let (terms, opacity) = (terms(column, row), f64::from(pixel[3]) / 255.0);
            (contrast(&surfaces, terms, pixel)
                * opacity
                * if is_shadow(terms, pixel) { 0.35 } else { 1.0 }) as u8
        })
        .collect()
}
