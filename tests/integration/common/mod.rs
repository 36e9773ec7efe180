//! What the integration tests share: the corpus, pictures to measure, and a chaos game that is not the engine's.
#![allow(dead_code, reason = "the tests and each benchmark use their own part")]

pub mod command;
pub mod fits;
pub mod morphs;
pub mod survey;

use std::{io::Cursor, path::PathBuf};

use fern::{Ground, Image, Ink, Map, Preset, Rgb, Scene, SceneError, System};
use kurbo::{Affine, Point};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// The folder of real files that `IFS_CORPUS` names. Without it, the test says that it is skipped.
pub fn corpus() -> Option<PathBuf> {
    let root = std::env::var_os("IFS_CORPUS").map(PathBuf::from);
    if root.is_none() {
        // Written directly, since the test harness hides `eprintln!` in tests that pass.
        _ = std::io::Write::write_all(&mut std::io::stderr(), b"skipped: IFS_CORPUS is not set\n");
    }
    root
}

pub fn preset(name: &str) -> System {
    Preset::named(name).unwrap().system().unwrap()
}

/// Three maps whose images overlap heavily.
pub fn overlapping() -> System {
    let shifts = [(0.0, 0.0), (0.3, 0.0), (0.15, 0.3)];
    System::new(
        shifts
            .map(|(e, f)| Map::new([0.7, 0.0, 0.0, 0.7, e, f], None))
            .to_vec(),
    )
    .unwrap()
}

pub fn affine(system: &System, map: usize) -> Affine {
    let [a, b, c, d, e, f] = system.maps()[map].coefficients();
    Affine::new([a, c, b, d, e, f])
}

/// Points on the attractor, without end.
pub fn chaos_game(system: &System) -> impl Iterator<Item = Point> + use<> {
    let maps: Vec<_> = (0..)
        .zip(system.probabilities())
        .map(|(map, p)| (affine(system, map), p))
        .collect();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let step = move |&point: &Point| {
        let mut chance: f64 = random.random();
        let chosen = maps.iter().find(|(_, p)| {
            chance -= p;
            chance < 0.0
        });
        Some(chosen.unwrap_or(&maps[0]).0 * point)
    };
    std::iter::successors(Some(Point::ZERO), step).skip(1000)
}

/// Red, green, blue and alpha, top row first.
#[derive(Clone, PartialEq)]
pub struct Picture {
    pub width: usize,
    pub pixels: Vec<[u8; 4]>,
}

impl Picture {
    /// The scene in white on black, so that [`Self::levels`] is its coverage.
    pub fn of(scene: &Scene) -> Self {
        Self::try_of(scene).unwrap()
    }

    pub fn try_of(scene: &Scene) -> Result<Self, SceneError> {
        let mut scene = scene.clone();
        (scene.ink, scene.ground) = (Ink::Solid(Rgb([255; 3])), Ground::Solid(Rgb([0; 3])));
        Ok(Self::from_image(&scene.render()?, scene.width))
    }

    pub fn in_colour(scene: &Scene) -> Self {
        Self::from_image(&scene.render().unwrap(), scene.width)
    }

    fn from_image(image: &Image, width: u32) -> Self {
        Self {
            width: width as usize,
            pixels: image.to_rgba().as_chunks().0.to_vec(),
        }
    }

    pub fn from_png(bytes: &[u8]) -> Self {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut samples).unwrap();
        let pixel = |samples: &[u8]| match *samples {
            [r, g, b, alpha] => [r, g, b, alpha],
            [r, g, b] => [r, g, b, 255],
            _ => [samples[0], samples[0], samples[0], 255],
        };
        Self {
            width: frame.width as usize,
            pixels: samples
                .chunks(frame.color_type.samples())
                .map(pixel)
                .collect(),
        }
    }

    /// Reads a TGA file as strictly as the course's reader does.
    pub fn from_tga(bytes: &[u8]) -> Self {
        let (
            &[
                0,
                0,
                2,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                w0,
                w1,
                h0,
                h1,
                0x18,
                0x20,
            ],
            body,
        ) = bytes.split_at(18)
        else {
            panic!("the header is {:?}", &bytes[..18]);
        };
        let [width, height] =
            [[w0, w1], [h0, h1]].map(|side| usize::from(u16::from_le_bytes(side)));
        assert_eq!(body.len(), 3 * width * height);
        Self {
            width,
            pixels: body
                .as_chunks()
                .0
                .iter()
                .map(|&[b, g, r]| [r, g, b, 255])
                .collect(),
        }
    }

    /// Each pixel's green, from 0 to 1.
    pub fn levels(&self) -> impl Iterator<Item = f64> {
        self.pixels.iter().map(|pixel| f64::from(pixel[1]) / 255.0)
    }

    /// How many pixels are not black.
    pub fn inked(&self) -> usize {
        self.levels().filter(|&level| level > 0.0).count()
    }

    /// The column and row of each dark pixel.
    pub fn dark_dots(&self) -> Vec<(usize, usize)> {
        let dark = self.levels().enumerate().filter(|&(_, level)| level < 0.5);
        dark.map(|(index, _)| (index % self.width, index / self.width))
            .collect()
    }

    /// The mean level in each square of `side` pixels.
    pub fn blocks(&self, side: usize) -> Vec<f64> {
        let mut means = vec![0.0; self.pixels.len() / (side * side)];
        for (index, level) in self.levels().enumerate() {
            let (column, row) = (index % self.width / side, index / self.width / side);
            means[row * (self.width / side) + column] += level / (side * side) as f64;
        }
        means
    }
}

/// The share of one distribution that would have to move to make the other: 0 if they are equal, 1 if disjoint.
pub fn mismatch(one: &[f64], other: &[f64]) -> f64 {
    let (sum, other_sum) = (one.iter().sum::<f64>(), other.iter().sum::<f64>());
    one.iter()
        .zip(other)
        .map(|(p, q)| (p / sum - q / other_sum).abs())
        .sum::<f64>()
        / 2.0
}
