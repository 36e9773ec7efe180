//! Judges zoomed views of real systems.
//!
//! A shallow view is compared with the points of a plain chaos game that happen to fall in it. Hardly any fall in a
//! deep view, so that can only be compared with a second picture of the same place, which shows whether it is steady
//! but not whether it is right.

use fern::{Framing, Scene, Style, System, View};
use kurbo::Point;

use super::{
    chaos_game::chaos_game,
    picture::{Picture, mismatch},
    verdict::Verdict,
};

/// Each place is viewed at these. Only the first is within the reach of a plain chaos game.
pub const MAGNIFICATIONS: [f64; 3] = [1e2, 1e6, 1e12];
/// From this magnification on, a view is deep.
const DEEP: f64 = 1e3;

/// Smooth pictures are compared in blocks of this many pixels a side. The blocks are odd in number, or a line through
/// the middle of the view would lie between two.
const BLOCK: usize = 8;
const BLOCKS_ACROSS: usize = 13;
const SIDE: usize = BLOCKS_ACROSS * BLOCK;
/// Dots are drawn on this many times as many pixels a side, so that few fall on the same one.
const FINENESS: usize = 10;
const FINE_SIDE: usize = FINENESS * SIDE;

/// A view is blank if nothing is lit within this many pixels of its centre.
const NEAR_CENTRE: usize = 4;
/// A pixel is dark below this level, which is a tenth of white.
const DARK: u8 = 25;
/// The share of the points, or of the light, that may be out of place.
const TOLERANCE: f64 = 0.1;

/// The reference points come from later in the game than any place's centre does, so that the centre itself is not
/// among them.
const REFERENCE_START: usize = 25_000;
/// The game is played for this many steps, or until this many points have fallen in the view.
const REFERENCE_STEPS: usize = 10_000_000;
const MOST_REFERENCE_POINTS: usize = 100_000;
/// With fewer reference points than this, chance would decide the verdict.
const FEWEST_REFERENCE_POINTS: usize = 100;
/// The most dots that are compared.
const MOST_DOTS: usize = 4000;

/// A point of an entry's attractor.
pub struct Place {
    /// The entry's name, for messages.
    pub name: String,
    pub system: System,
    pub centre: Point,
}

/// A pixel of a picture of [`FINE_SIDE`].
struct FinePixel {
    column: usize,
    row: usize,
}

impl Place {
    /// The height of the view at a magnification.
    pub fn height(&self, magnification: f64) -> f64 {
        let [_, _, whole_height] = View::fit(&self.system, 1, 1).numbers();
        whole_height / magnification
    }

    /// The view of this height, as a square of `side` pixels.
    pub fn scene(&self, style: Style, side: usize, height: f64) -> Scene {
        let mut scene = Scene::new(self.system.clone());
        scene.width = side as u32;
        scene.height = side as u32;
        scene.style = style;
        scene.framing = Framing::View(View::new(self.centre.x, self.centre.y, height).unwrap());
        scene
    }

    /// Judges the view of this height as strictly as its depth allows.
    pub fn judge(&self, height: f64) -> Verdict {
        let smooth = match Picture::try_of(&self.scene(Style::Smooth, SIDE, height)) {
            Ok(picture) => picture,
            Err(error) => return Verdict::Refused(error.to_string()),
        };
        if !is_lit_near_centre(&smooth) {
            return Verdict::Blank;
        }
        if height > self.height(DEEP) {
            self.compare_with_chaos_game(&smooth, height)
        } else {
            self.compare_with_second_picture(&smooth, height)
        }
    }

    fn compare_with_chaos_game(&self, smooth: &Picture, height: f64) -> Verdict {
        let reference = self.reference_points(height);
        if reference.len() < FEWEST_REFERENCE_POINTS {
            return Verdict::Unjudged;
        }

        // The smooth picture must be lit wherever the points fall.
        let share = share_in_the_dark(smooth, &reference);
        if share > TOLERANCE {
            let style = Style::Smooth;
            return Verdict::Wrong { style, share };
        }

        // Equally many dots must ink equally many pixels in each of four by four blocks, give or take chance.
        let count = reference.len().min(MOST_DOTS);
        let expected = plot(&reference, count);
        let mut scene = self.scene(Style::Dots, FINE_SIDE, height);
        scene.points = Some(count as u64);
        let dots = Picture::of(&scene);
        let block = FINE_SIDE / 4;
        let share = mismatch(&dots.blocks(block), &expected.blocks(block));
        // Two samples of n points in k blocks differ by chance, by up to about √(k / πn). This allows √(k / n).
        let chance = 4.0 / (expected.inked() as f64).sqrt();
        if share <= TOLERANCE + chance {
            Verdict::Right
        } else {
            let style = Style::Dots;
            Verdict::Wrong { style, share }
        }
    }

    /// The pixel of each point of the plain chaos game that falls in the view.
    fn reference_points(&self, height: f64) -> Vec<FinePixel> {
        let game = chaos_game(&self.system).skip(REFERENCE_START);
        let mut pixels = Vec::new();
        for point in game.take(REFERENCE_STEPS) {
            // In these units the view runs from -0.5 to 0.5.
            let offset = (point - self.centre) / height;
            if offset.x.abs() < 0.5 && offset.y.abs() < 0.5 {
                pixels.push(FinePixel {
                    column: ((0.5 + offset.x) * FINE_SIDE as f64) as usize,
                    row: ((0.5 - offset.y) * FINE_SIDE as f64) as usize,
                });
            }
            if pixels.len() == MOST_REFERENCE_POINTS {
                break;
            }
        }
        pixels
    }

    /// The second picture has another seed, is two blocks wider on each side, and is centred one block to the right.
    /// So the first picture starts one block in from its left edge.
    fn compare_with_second_picture(&self, smooth: &Picture, height: f64) -> Verdict {
        let wider_blocks_across = BLOCKS_ACROSS + 4;
        let x = self.centre.x + height * BLOCK as f64 / SIDE as f64;
        let mut scene = self.scene(Style::Smooth, SIDE, height);
        scene.seed = 77;
        scene.width = (wider_blocks_across * BLOCK) as u32;
        scene.framing = Framing::View(View::new(x, self.centre.y, height).unwrap());
        let wider_blocks = Picture::of(&scene).blocks(BLOCK);

        let mut shared_blocks = Vec::new();
        for row in wider_blocks.chunks(wider_blocks_across) {
            shared_blocks.extend_from_slice(&row[1..=BLOCKS_ACROSS]);
        }
        let share = mismatch(&smooth.blocks(BLOCK), &shared_blocks);
        if share <= TOLERANCE {
            Verdict::Steady
        } else {
            Verdict::Unsteady { share }
        }
    }
}

fn is_lit_near_centre(smooth: &Picture) -> bool {
    for (index, level) in smooth.levels().enumerate() {
        let columns_away = (index % SIDE).abs_diff(SIDE / 2);
        let rows_away = (index / SIDE).abs_diff(SIDE / 2);
        if level > 0.0 && columns_away <= NEAR_CENTRE && rows_away <= NEAR_CENTRE {
            return true;
        }
    }
    false
}

/// The share of the reference points that fall on dark pixels of the smooth picture.
fn share_in_the_dark(smooth: &Picture, reference: &[FinePixel]) -> f64 {
    let mut in_the_dark = 0;
    for point in reference {
        let column = point.column / FINENESS;
        let row = point.row / FINENESS;
        let [_, green, _, _] = smooth.pixels[row * SIDE + column];
        if green < DARK {
            in_the_dark += 1;
        }
    }
    f64::from(in_the_dark) / reference.len() as f64
}

/// `count` of the reference points, taken at even intervals, as white dots on black.
fn plot(reference: &[FinePixel], count: usize) -> Picture {
    let mut pixels = vec![[0; 4]; FINE_SIDE * FINE_SIDE];
    for dot in 0..count {
        let point = &reference[dot * reference.len() / count];
        pixels[point.row * FINE_SIDE + point.column] = [255; 4];
    }
    Picture {
        width: FINE_SIDE,
        pixels,
    }
}
