//! Judges a morph by its frames alone: none may be blank, the ends must be the two systems, and nothing may jump.

use fern::{Film, Ground, Ink, Rgb, Scene, Style};

const FRAMES: u32 = 48;
/// Frames are drawn this small, and with this few samples, so that a whole film takes a moment.
const SIDE: usize = 96;
const SAMPLES: u64 = 100_000;
/// The pixels between the points of the coarse grid on which frames are compared.
const SPACING: usize = 6;

/// A frame with less than this share of the fainter end's light has collapsed, or has flown out of the view.
const LEAST_LIGHT: f64 = 0.25;
/// How far an end may differ from its system. A map that is there twice leaves more noise, and the tone follows that
/// a little.
const MOST_CHANGE_AT_AN_END: f64 = 0.05;
/// A step from one frame to the next that is no larger than this is smooth, and one beyond the second is a jump.
const SMALL_STEP: f64 = 0.1;
const LARGE_STEP: f64 = 0.4;
/// A step between those is cut in two. Quick movement is shared between the halves, whereas a jump lies in one of
/// them. So it is a jump if one half still has this share of it.
const MOST_IN_ONE_HALF: f64 = 0.85;

/// The scene as the judge draws it: small, smooth, and with its light in the alpha channel.
pub fn small(mut scene: Scene) -> Scene {
    scene.width = SIDE as u32;
    scene.height = SIDE as u32;
    scene.style = Style::Smooth;
    scene.points = Some(SAMPLES);
    scene.ink = Ink::Solid(Rgb([255; 3]));
    scene.ground = Ground::Transparent;
    scene
}

/// The light of a [`small`] scene round each point of the coarse grid.
///
/// Each pixel is shared among the four nearest points by bilinear weights, so that a moving line does not hop.
pub fn cells(scene: &Scene) -> Vec<f64> {
    let bytes = scene.render().unwrap().to_rgba();
    let (pixels, _) = bytes.as_chunks();
    let across = SIDE / SPACING + 1;
    let mut cells = vec![0.0; across * across];
    for (index, &[_, _, _, alpha]) in pixels.iter().enumerate() {
        for row in neighbours(index / SIDE) {
            for column in neighbours(index % SIDE) {
                let weight = (row.weight * column.weight) as f64;
                cells[row.index * across + column.index] += f64::from(alpha) * weight;
            }
        }
    }
    cells
}

/// A line of the coarse grid, and its share of a pixel's light.
struct GridLine {
    index: usize,
    weight: usize,
}

/// The grid lines on either side of a row or column of pixels. The nearer one has the greater weight.
fn neighbours(pixel: usize) -> [GridLine; 2] {
    let offset = pixel % SPACING;
    let before = GridLine {
        index: pixel / SPACING,
        weight: SPACING - offset,
    };
    let after = GridLine {
        index: before.index + 1,
        weight: offset,
    };
    [before, after]
}

/// The share of two pictures' light that they do not have in common: the Bray-Curtis dissimilarity.
pub fn change(one: &[f64], other: &[f64]) -> f64 {
    let mut difference = 0.0;
    for (p, q) in one.iter().zip(other) {
        difference += (p - q).abs();
    }
    difference / (light(one) + light(other))
}

fn light(cells: &[f64]) -> f64 {
    cells.iter().sum()
}

/// What is wrong with the morph, if anything.
pub fn fault(from: &Scene, to: &Scene) -> Option<String> {
    let start = cells(&small(from.clone()));
    let end = cells(&small(to.clone()));
    let film = Film::morph(&small(from.clone()), to, false);
    let frames: Vec<Vec<f64>> = (0..FRAMES)
        .map(|index| cells(&film.frame(index, FRAMES)))
        .collect();

    let fainter_end = light(&start).min(light(&end));
    for (index, frame) in frames.iter().enumerate() {
        let share = light(frame) / fainter_end;
        if share < LEAST_LIGHT {
            return Some(format!(
                "frame {index} has {share:.2} of the fainter end's light"
            ));
        }
    }

    let last = frames.len() - 1;
    for difference in [change(&start, &frames[0]), change(&end, &frames[last])] {
        if difference > MOST_CHANGE_AT_AN_END {
            return Some(format!("an end differs by {difference:.2} from its system"));
        }
    }

    for index in 1..=last {
        let before = &frames[index - 1];
        let after = &frames[index];
        let time_between = (index as f64 - 0.5) / last as f64;
        if is_jump(&film, before, after, time_between) {
            let step = change(before, after);
            return Some(format!("frame {index} jumps by {step:.2}"));
        }
    }
    None
}

/// Whether the film jumps from one frame to the next, or only moves quickly.
fn is_jump(film: &Film, before: &[f64], after: &[f64], time_between: f64) -> bool {
    let step = change(before, after);
    if step <= SMALL_STEP {
        return false;
    }
    if step > LARGE_STEP {
        return true;
    }
    let middle = cells(&film.at(time_between));
    let larger_half = change(before, &middle).max(change(&middle, after));
    larger_half > MOST_IN_ONE_HALF * step
}
