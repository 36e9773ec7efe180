//! Draws a preset in the terminal. A system's points are an ordinary iterator, so they can go anywhere.
//!
//! ```text
//! cargo run --example text_art -- dragon
//! ```

use std::{env, error::Error};

use fern::Preset;

/// A character is about twice as tall as it is wide, so this many make a square.
const COLUMNS: usize = 80;
const ROWS: usize = 40;
const POINTS: usize = 100_000;
/// From no points to the most.
const SHADES: [char; 9] = [' ', '.', ':', '-', '=', '+', '*', '#', '@'];

fn main() -> Result<(), Box<dyn Error>> {
    let name = env::args().nth(1).unwrap_or("fern2".into());
    let preset = Preset::named(&name).ok_or("expected a preset, such as maple or dragon")?;
    let system = preset.system()?;

    // Count the points that fall on each character. y runs up, and rows run down.
    let [left, bottom, right, top] = system.bounds();
    let side = f64::max(right - left, top - bottom);
    let mut counts = [[0u32; COLUMNS]; ROWS];
    for [x, y] in system.points(1).take(POINTS) {
        let column = ((x - left) / side * COLUMNS as f64) as usize;
        let row = ((top - y) / side * ROWS as f64) as usize;
        counts[row.min(ROWS - 1)][column.min(COLUMNS - 1)] += 1;
    }

    let most = counts.into_iter().flatten().max().unwrap_or(1);
    for row in counts {
        let line: String = row.iter().map(|&count| shade(count, most)).collect();
        println!("{}", line.trim_end());
    }
    println!("{} has dimension {}", preset.title(), system.dimension());
    Ok(())
}

/// Some places get thousands of times as many points as others, so the shade follows the logarithm of the count.
fn shade(count: u32, most: u32) -> char {
    let level = f64::from(count).ln_1p() / f64::from(most).ln_1p();
    let darkest = SHADES.len() - 1;
    SHADES[(level * darkest as f64).ceil() as usize]
}
