//! Judges zoomed views of real systems: by a plain chaos game where that reaches, and by their steadiness below.

use std::{
    fs,
    path::{Path, PathBuf},
};

use fern::{Collection, Framing, Scene, Style, System, View};
use kurbo::{Point, Vec2};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::SliceRandom};

use crate::common::{Picture, chaos_game, mismatch};

pub const MAGNIFICATIONS: [f64; 3] = [1e2, 1e6, 1e12];
/// Views are judged at this size, and compared in blocks of this side. They are odd in number, or a line through the
/// middle would lie between two.
const SIDE: usize = 104;
const BLOCK: usize = 8;

/// A point of an entry's attractor.
pub struct Place {
    pub name: String,
    pub system: System,
    pub centre: Point,
}

#[derive(Debug, PartialEq)]
pub enum Fault {
    Refused(String),
    /// Nothing is lit within four pixels of the centre.
    Blank,
    /// This share of the true mass is on pixels darker than a tenth, or this share of the dots is in the wrong block.
    Wrong(Style, f64),
    /// With another seed, a wider frame and a small pan, this share of the light is in another block.
    Unsteady(f64),
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut found: Vec<_> = paths
        .flat_map(|path| {
            if path.is_dir() {
                files(&path)
            } else {
                vec![path]
            }
        })
        .collect();
    found.sort();
    found
}

/// A seeded choice of the usable entries of all the files under `folder`.
pub fn places(folder: &Path, seed: u64) -> impl Iterator<Item = Place> {
    let mut entries = Vec::new();
    for path in files(folder) {
        let Ok(file) = Collection::read(&fs::read(&path).unwrap()) else {
            continue;
        };
        let label = path.strip_prefix(folder).unwrap().display();
        entries.extend(
            (1..)
                .zip(file.entries())
                .map(|(number, entry)| (format!("{label} #{number}"), entry.clone())),
        );
    }
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    entries.shuffle(&mut random);
    entries.into_iter().filter_map(move |(name, entry)| {
        let system = entry.system().ok()?;
        let centre = chaos_game(&system).nth(random.random_range(5000..20_000))?;
        Some(Place {
            name,
            system,
            centre,
        })
    })
}

impl Place {
    /// The height of the view at a magnification.
    pub fn height(&self, magnification: f64) -> f64 {
        View::fit(&self.system, 1, 1).numbers()[2] / magnification
    }

    pub fn scene(&self, style: Style, side: usize, height: f64) -> Scene {
        let mut scene = Scene::new(self.system.clone());
        (scene.width, scene.height, scene.style) = (side as u32, side as u32, style);
        scene.framing = Framing::View(View::new(self.centre.x, self.centre.y, height).unwrap());
        scene
    }

    /// What is wrong with the view of this height, if anything.
    pub fn judge(&self, height: f64) -> Result<(), Fault> {
        let scene = self.scene(Style::Smooth, SIDE, height);
        let picture = Picture::try_of(&scene).map_err(|error| Fault::Refused(error.to_string()))?;
        let near_centre = |at: usize| {
            (at % SIDE)
                .abs_diff(SIDE / 2)
                .max((at / SIDE).abs_diff(SIDE / 2))
                <= 4
        };
        if !picture
            .levels()
            .enumerate()
            .any(|(at, level)| level > 0.0 && near_centre(at))
        {
            return Err(Fault::Blank);
        }
        if height > self.height(1e3) {
            self.compare_with_truth(&picture, height)
        } else {
            self.compare_with_another(&picture, height)
        }
    }

    fn compare_with_truth(&self, picture: &Picture, height: f64) -> Result<(), Fault> {
        // The pixel of each point of the plain game that falls in the view, in a picture ten times as fine.
        let fine = 10 * SIDE;
        let offsets = chaos_game(&self.system)
            .skip(25_000)
            .take(10_000_000)
            .map(|point| (point - self.centre) / height);
        let pixel = |Vec2 { x, y }| [0.5 + x, 0.5 - y].map(|share| (share * fine as f64) as usize);
        let truth: Vec<_> = offsets
            .filter(|at| at.x.abs() < 0.5 && at.y.abs() < 0.5)
            .map(pixel)
            .take(100_000)
            .collect();
        if truth.len() < 100 {
            return Ok(());
        }
        let in_the_dark = truth
            .iter()
            .filter(|[x, y]| picture.pixels[y / 10 * SIDE + x / 10][1] < 25)
            .count();
        within(in_the_dark as f64 / truth.len() as f64, 0.1, |share| {
            Fault::Wrong(Style::Smooth, share)
        })?;

        // Equally many dots ink equally many pixels in each of sixteen blocks, give or take chance.
        let mut dots = self.scene(Style::Dots, fine, height);
        let count = truth.len().min(4000);
        dots.points = Some(count as u64);
        let mut inked = Picture {
            width: fine,
            pixels: vec![[0; 4]; fine * fine],
        };
        (0..count)
            .map(|dot| truth[dot * truth.len() / count])
            .for_each(|[x, y]| inked.pixels[y * fine + x] = [255; 4]);
        let misplaced = mismatch(
            &Picture::of(&dots).blocks(fine / 4),
            &inked.blocks(fine / 4),
        );
        within(
            misplaced,
            0.1 + 4.0 / (inked.inked() as f64).sqrt(),
            |share| Fault::Wrong(Style::Dots, share),
        )
    }

    fn compare_with_another(&self, picture: &Picture, height: f64) -> Result<(), Fault> {
        // Four blocks wider, and one block to the right.
        let mut other = self.scene(Style::Smooth, SIDE, height);
        (other.width, other.seed) = ((SIDE + 4 * BLOCK) as u32, 77);
        let x = self.centre.x + height * BLOCK as f64 / SIDE as f64;
        other.framing = Framing::View(View::new(x, self.centre.y, height).unwrap());
        let blocks = Picture::of(&other).blocks(BLOCK);
        let shared: Vec<f64> = blocks
            .chunks(SIDE / BLOCK + 4)
            .flat_map(|row| &row[1..][..SIDE / BLOCK])
            .copied()
            .collect();
        within(
            mismatch(&picture.blocks(BLOCK), &shared),
            0.1,
            Fault::Unsteady,
        )
    }
}

fn within(value: f64, limit: f64, fault: impl Fn(f64) -> Fault) -> Result<(), Fault> {
    if value <= limit {
        Ok(())
    } else {
        Err(fault(value))
    }
}
