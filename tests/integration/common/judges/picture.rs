//! A picture as plain pixels, and ways to measure where its light is.

use fern::{Ground, Ink, Rgb, Scene, SceneError};

/// The pixels of a picture.
#[derive(Clone, PartialEq)]
pub struct Picture {
    /// The number of pixels in a row.
    pub width: usize,
    /// Red, green, blue and alpha, top row first.
    pub pixels: Vec<[u8; 4]>,
}

impl Picture {
    /// The scene just as it is.
    pub fn render(scene: &Scene) -> Result<Self, SceneError> {
        let bytes = scene.render()?.to_rgba();
        let (pixels, _) = bytes.as_chunks();
        Ok(Self {
            width: scene.width as usize,
            pixels: pixels.to_vec(),
        })
    }

    /// The scene in white on black, so that [`Self::levels`] is its coverage.
    pub fn of(scene: &Scene) -> Self {
        Self::try_of(scene).unwrap()
    }

    /// Like [`Self::of`], for a scene that the engine may refuse.
    pub fn try_of(scene: &Scene) -> Result<Self, SceneError> {
        let mut scene = scene.clone();
        scene.ink = Ink::Solid(Rgb([255; 3]));
        scene.ground = Ground::Solid(Rgb([0; 3]));
        Self::render(&scene)
    }

    /// Each pixel's green, from 0 to 1.
    pub fn levels(&self) -> impl Iterator<Item = f64> {
        self.pixels
            .iter()
            .map(|&[_, green, _, _]| f64::from(green) / 255.0)
    }

    /// How many pixels are not black.
    pub fn inked(&self) -> usize {
        self.levels().filter(|&level| level > 0.0).count()
    }

    /// The mean level in each square of `side` pixels, row by row. The squares must tile the picture.
    pub fn blocks(&self, side: usize) -> Vec<f64> {
        let area = side * side;
        let blocks_across = self.width / side;
        let mut means = vec![0.0; self.pixels.len() / area];
        for (index, level) in self.levels().enumerate() {
            let column = index % self.width / side;
            let row = index / self.width / side;
            means[row * blocks_across + column] += level / area as f64;
        }
        means
    }
}

/// The total variation distance: the share of one distribution that would have to move to make the other. It is 0 if
/// they are in proportion, 1 if they are disjoint, and NaN if either is empty.
pub fn mismatch(one: &[f64], other: &[f64]) -> f64 {
    assert_eq!(one.len(), other.len());
    let one_total: f64 = one.iter().sum();
    let other_total: f64 = other.iter().sum();
    let mut difference = 0.0;
    for (p, q) in one.iter().zip(other) {
        difference += (p / one_total - q / other_total).abs();
    }
    // Whatever moves is counted twice: where it leaves, and where it arrives.
    difference / 2.0
}
