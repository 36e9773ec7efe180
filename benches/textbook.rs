//! A baseline of `make bench`: the chaos game as a textbook gives it.
//!
//! One orbit in double precision, a `drand48` number a step, a scan of the cumulative probabilities, and a TGA file.
//! It needs nothing but `rustc -O`, and shares no code with the engine.
//!
//! `textbook dots|smooth COURSE_FILE POINTS ITERS SIZE OUT.tga`

use std::{env, error::Error, fs};

/// POSIX's `drand48`, a linear congruential generator. The three constants are the standard's.
struct Drand48 {
    state: u64,
}

impl Drand48 {
    const MULTIPLIER: u64 = 0x5_deec_e66d;
    const INCREMENT: u64 = 11;
    const MODULUS: u64 = 1 << 48;

    /// A number from 0 up to 1.
    fn unit(&mut self) -> f64 {
        let product = self.state.wrapping_mul(Self::MULTIPLIER);
        self.state = product.wrapping_add(Self::INCREMENT) % Self::MODULUS;
        self.state as f64 / Self::MODULUS as f64
    }
}

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

/// x' = ax + by + e and y' = cx + dy + f.
struct CourseMap {
    probability: f64,
    a: f64,
    b: f64,
    c: f64,
    d: f64,
    e: f64,
    f: f64,
}

/// The course's file has the number of maps, and then ten numbers for each: its probability and a 3×3 matrix.
fn read_maps(path: &str) -> Result<Vec<CourseMap>, Box<dyn Error>> {
    let mut numbers = Vec::new();
    for word in fs::read_to_string(path)?.split_whitespace().skip(1) {
        numbers.push(word.parse()?);
    }
    let (rows, _) = numbers.as_chunks::<10>();
    let mut maps = Vec::new();
    for &[probability, a, b, e, c, d, f, ..] in rows {
        maps.push(CourseMap {
            probability,
            a,
            b,
            c,
            d,
            e,
            f,
        });
    }
    Ok(maps)
}

/// Applies a map chosen at random.
fn step(maps: &[CourseMap], point: Point, random: &mut Drand48) -> Point {
    let mut roll = random.unit();
    for map in maps {
        roll -= map.probability;
        if roll < 0.0 {
            return Point {
                x: map.a * point.x + map.b * point.y + map.e,
                y: map.c * point.x + map.d * point.y + map.f,
            };
        }
    }
    point
}

/// What the command line asks for.
struct Drawing {
    /// A smooth picture follows one orbit. Otherwise each dot starts afresh in the unit square, as in the course.
    smooth: bool,
    points: u64,
    /// The steps that are taken before each point is plotted.
    iters: u32,
    /// The picture shows the unit square on this many pixels a side.
    size: usize,
}

/// How many points fall on each pixel, bottom row first.
fn histogram(maps: &[CourseMap], drawing: &Drawing) -> Vec<u32> {
    let size = drawing.size;
    let mut counts = vec![0; size * size];
    let mut random = Drand48 { state: 1 };
    let mut point = Point { x: 0.5, y: 0.5 };
    for _ in 0..drawing.points {
        if !drawing.smooth {
            point.x = random.unit();
            point.y = random.unit();
        }
        for _ in 0..drawing.iters {
            point = step(maps, point, &mut random);
        }
        if (0.0..1.0).contains(&point.x) && (0.0..1.0).contains(&point.y) {
            let column = (point.x * size as f64) as usize;
            let row = (point.y * size as f64) as usize;
            counts[row * size + column] += 1;
        }
    }
    counts
}

/// The picture in green on black. A smooth one is shaded by the logarithm of its counts.
fn tga_file(counts: &[u32], drawing: &Drawing) -> Vec<u8> {
    // The header: uncompressed true colour, the width, the height, and 24 bits a pixel with the bottom row first.
    let side = (drawing.size as u16).to_le_bytes();
    let mut file = vec![0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    file.extend(side);
    file.extend(side);
    file.extend([24, 0]);

    let highest_count = counts.iter().copied().max().unwrap_or(0);
    let brightest = f64::from(highest_count).ln_1p();
    file.reserve(3 * counts.len());
    for &count in counts {
        let shade = if drawing.smooth {
            f64::from(count).ln_1p() / brightest
        } else {
            f64::from(count.min(1))
        };
        file.extend([0, (shade * 255.0) as u8, 0]);
    }
    file
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    // A plain `cargo bench` starts every benchmark with this one word. There is then nothing to draw.
    if arguments == ["--bench"] {
        return Ok(());
    }
    let [style, input, points, iters, size, output] = &arguments[..] else {
        return Err("expected: dots|smooth COURSE_FILE POINTS ITERS SIZE OUT.tga".into());
    };
    let drawing = Drawing {
        smooth: style == "smooth",
        points: points.parse()?,
        iters: iters.parse()?,
        size: size.parse()?,
    };
    let counts = histogram(&read_maps(input)?, &drawing);
    fs::write(output, tga_file(&counts, &drawing))?;
    Ok(())
}
