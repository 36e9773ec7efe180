//! Judges a morph by its frames alone.

use fern::{Film, Ground, Ink, Rgb, Scene, Style};

const SIDE: u32 = 96;
const FRAMES: u32 = 48;
const CELL: usize = 6;

/// The light round each point of a coarse grid. A pixel is shared among four, so that a moving line does not hop.
pub fn cells(scene: &Scene) -> Vec<f64> {
    let (pixels, across) = (scene.render().unwrap().to_rgba(), SIDE as usize / CELL + 1);
    let mut cells = vec![0.0; across * across];
    let shares = |at: usize| [(at / CELL, CELL - at % CELL), (at / CELL + 1, at % CELL)];
    for (at, pixel) in pixels.chunks(4).enumerate() {
        for (row, down) in shares(at / SIDE as usize) {
            for (column, along) in shares(at % SIDE as usize) {
                cells[row * across + column] += f64::from(pixel[3]) * (down * along) as f64;
            }
        }
    }
    cells
}

/// The share of two pictures' light that they do not have in common.
pub fn change(one: &[f64], other: &[f64]) -> f64 {
    one.iter()
        .zip(other)
        .map(|(p, q)| (p - q).abs())
        .sum::<f64>()
        / one.iter().chain(other).sum::<f64>()
}

pub fn small(mut scene: Scene) -> Scene {
    (scene.width, scene.height, scene.style, scene.points) =
        (SIDE, SIDE, Style::Smooth, Some(100_000));
    (scene.ink, scene.ground) = (Ink::Solid(Rgb([255; 3])), Ground::Transparent);
    scene
}

/// What is wrong with the morph, if anything. Quick movement is no jump, if its halves are each smaller.
pub fn fault(from: &Scene, to: &Scene) -> Option<String> {
    let ends = [from, to].map(|scene| cells(&small(scene.clone())));
    let film = Film::morph(&small(from.clone()), to, false);
    let frames: Vec<Vec<f64>> = (0..FRAMES)
        .map(|index| cells(&film.frame(index, FRAMES)))
        .collect();
    let light = |cells: &[f64]| cells.iter().sum::<f64>();
    let faintest = light(&ends[0]).min(light(&ends[1]));
    if let Some(index) = frames
        .iter()
        .position(|frame| light(frame) < 0.25 * faintest)
    {
        return Some(format!(
            "frame {index} has {:.2} of the fainter end's light",
            light(&frames[index]) / faintest
        ));
    }
    for (end, frame) in ends.iter().zip([&frames[0], &frames[frames.len() - 1]]) {
        // Maps that are there twice leave more noise, which the tone follows a little.
        if change(end, frame) > 0.05 {
            return Some(format!(
                "an end differs by {:.2} from its system",
                change(end, frame)
            ));
        }
    }
    (1..FRAMES).find_map(|index| {
        let (before, after) = (&frames[index as usize - 1], &frames[index as usize]);
        let step = Some(change(before, after)).filter(|&step| step > 0.1)?;
        let middle = cells(&film.at((f64::from(index) - 0.5) / f64::from(FRAMES - 1)));
        let larger_half = change(before, &middle).max(change(&middle, after));
        (step > 0.4 || larger_half > 0.85 * step)
            .then(|| format!("frame {index} jumps by {step:.2}"))
    })
}
