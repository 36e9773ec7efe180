//! The baselines of `make bench`: the chaos game as a textbook gives it.
//!
//! One orbit in double precision, a `drand48` number a step, a scan of the cumulative probabilities, and a TGA file.
//! It needs nothing but `rustc -O`, and shares no code with the engine.
//!
//! `textbook dots|smooth COURSE_FILE POINTS ITERS SIZE OUT.tga`

use std::{env, error::Error, fs};

/// POSIX's `drand48`.
struct Random(u64);

impl Random {
    fn unit(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(0x5_deec_e66d).wrapping_add(11) % (1 << 48);
        self.0 as f64 / (1u64 << 48) as f64
    }
}

/// Applies a map chosen at random. Each map is ten numbers: its probability, then its matrix.
fn step(maps: &[[f64; 10]], (x, y): (f64, f64), random: &mut Random) -> (f64, f64) {
    let mut chance = random.unit();
    for &[p, a, b, e, c, d, f, ..] in maps {
        chance -= p;
        if chance < 0.0 {
            return (a * x + b * y + e, c * x + d * y + f);
        }
    }
    (x, y)
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [style, input, points, iters, size, output] = &arguments[..] else {
        return Err("expected: dots|smooth COURSE_FILE POINTS ITERS SIZE OUT.tga".into());
    };
    let (smooth, points, iters, size) = (
        style == "smooth",
        points.parse::<u64>()?,
        iters.parse::<u32>()?,
        size.parse::<usize>()?,
    );
    let numbers: Vec<f64> = fs::read_to_string(input)?
        .split_whitespace()
        .skip(1)
        .map(str::parse)
        .collect::<Result<_, _>>()?;
    let maps = numbers.as_chunks().0;

    // Dots each start afresh in the unit square; smooth follows one orbit.
    let (mut random, mut point, mut counts) = (Random(1), (0.5, 0.5), vec![0u32; size * size]);
    for _ in 0..points {
        if !smooth {
            point = (random.unit(), random.unit());
        }
        for _ in 0..iters {
            point = step(maps, point, &mut random);
        }
        if (0.0..1.0).contains(&point.0) && (0.0..1.0).contains(&point.1) {
            counts[(point.1 * size as f64) as usize * size + (point.0 * size as f64) as usize] += 1;
        }
    }

    let brightest = f64::from(counts.iter().copied().max().unwrap_or(0)).ln_1p();
    let shade = |&count: &u32| {
        if smooth {
            f64::from(count).ln_1p() / brightest
        } else {
            count.min(1).into()
        }
    };
    let [low, high, ..] = size.to_le_bytes();
    let mut file = vec![
        0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, low, high, low, high, 24, 0,
    ];
    file.extend(
        counts
            .iter()
            .map(shade)
            .flat_map(|shade| [0, (shade * 255.0) as u8, 0]),
    );
    Ok(fs::write(output, file)?)
}
