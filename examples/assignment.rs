//! The whole of Assignment 0 of MIT 6.837: draw an iterated function system by the chaos game.
//!
//! ```text
//! cargo run --example assignment -- -input examples/fern.txt -points 50000 -iters 30 -size 400 -output fern.tga
//! ```
//!
//! The library only reads the file and applies the maps. The algorithm is all here.

use std::{env, error::Error, fs, num::NonZeroU16};

use fern::{Collection, System};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

const USAGE: &str = "expected -input FILE -points N -iters N -size N -output FILE.tga";
const WHITE: [u8; 3] = [255, 255, 255];
const BLACK: [u8; 3] = [0, 0, 0];

fn main() -> Result<(), Box<dyn Error>> {
    let input = argument("-input")?;
    let points: u64 = argument("-points")?.parse()?;
    let iters: u32 = argument("-iters")?.parse()?;
    let size = argument("-size")?.parse::<NonZeroU16>()?.get();
    let output = argument("-output")?;

    let file = Collection::read(&fs::read(input)?)?;
    let (_, system) = file.select(None)?;
    let pixels = draw(&system, points, iters, usize::from(size));
    fs::write(output, tga_file(&pixels, size))?;
    Ok(())
}

/// The word after `flag` on the command line.
fn argument(flag: &str) -> Result<String, &'static str> {
    let mut from_flag = env::args().skip_while(|word| word != flag);
    from_flag.nth(1).ok_or(USAGE)
}

/// The picture's pixels, bottom row first.
fn draw(system: &System, points: u64, iters: u32, size: usize) -> Vec<[u8; 3]> {
    let maps = system.maps();
    let probabilities = system.probabilities();
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut pixels = vec![WHITE; size * size];

    for _ in 0..points {
        // Start anywhere in the unit square. Each map takes the point closer to the attractor.
        let mut point = [dice.random(), dice.random()];
        for _ in 0..iters {
            let chosen = choose(&probabilities, dice.random());
            point = maps[chosen].apply(point);
        }

        let [x, y] = point;
        if let (Some(column), Some(row)) = (to_pixel(x, size), to_pixel(y, size)) {
            pixels[row * size + column] = BLACK;
        }
    }
    pixels
}

/// The maps share out the numbers from 0 to 1 by their probabilities. This finds whose share holds `roll`.
fn choose(probabilities: &[f64], roll: f64) -> usize {
    let mut share_end = 0.0;
    for (index, probability) in probabilities.iter().enumerate() {
        share_end += probability;
        if roll < share_end {
            return index;
        }
    }
    // Rounding may leave the sum just short of 1.
    probabilities.len() - 1
}

/// The column or row of a coordinate, if it is in the picture. The course's pictures leave a margin round the square.
fn to_pixel(coordinate: f64, size: usize) -> Option<usize> {
    let share = 0.9 * (coordinate + 0.05);
    if (0.0..1.0).contains(&share) {
        Some((share * size as f64) as usize)
    } else {
        None
    }
}

/// An uncompressed TGA file: a header of 18 bytes, and then blue, green and red for each pixel.
fn tga_file(pixels: &[[u8; 3]], size: u16) -> Vec<u8> {
    let mut file = vec![0; 12];
    file[2] = 2; // true colour, not compressed
    file.extend(size.to_le_bytes()); // the width
    file.extend(size.to_le_bytes()); // the height
    file.push(24); // bits a pixel
    file.push(0x20); // the top row comes first
    for row in pixels.rchunks(usize::from(size)) {
        for &[red, green, blue] in row {
            file.extend([blue, green, red]);
        }
    }
    file
}
