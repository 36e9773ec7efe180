//! The vector kernel against scalar references and against mathematics.

use std::collections::HashSet;

use fearless_simd::Level;
use kurbo::{Affine, Point};
use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::Xoshiro128Plus;

use super::{sampler::random_stream, table::single_precision, *};
use crate::system::{Map, Orbit, Preset, System, hull::bounding_box};

fn preset(name: &str) -> System {
    Preset::named(name).unwrap().system().unwrap()
}

/// Contracting maps with weights that differ by up to ten thousand times.
fn random_system(maps: usize) -> System {
    let mut random = random_stream(maps as u64, 0);
    let map = |_| {
        let coefficients = std::array::from_fn(|k| {
            random.random_range(-0.45..0.45) * if k < 4 { 1.0 } else { 4.0 }
        });
        Map::new(
            coefficients,
            Some(10f64.powf(random.random_range(-4.0..0.0))),
        )
    };
    System::new((0..maps).map(map).collect()).unwrap()
}

fn points(system: &System, seed: u64, stream: u64, count: usize) -> Vec<Point> {
    walked(&Sampler::new(system), seed, stream, count)
}

fn walked(sampler: &Sampler, seed: u64, stream: u64, count: usize) -> Vec<Point> {
    let mut out = Vec::new();
    sampler
        .walk(seed, stream)
        .points(count, Affine::IDENTITY, &mut out);
    out.chunks(2)
        .map(|pair| Point::new(pair[0].into(), pair[1].into()))
        .collect()
}

/// Every instruction set that this machine has.
fn levels() -> Vec<Level> {
    let mut levels = vec![Level::baseline(), Level::new()];
    #[cfg(target_arch = "x86_64")]
    levels.extend(
        [
            Level::new().as_sse4_2().map(fearless_simd::Simd::level),
            Level::new().as_avx2().map(fearless_simd::Simd::level),
        ]
        .iter()
        .flatten(),
    );
    levels.dedup_by_key(|level| format!("{level:?}"));
    levels
}

#[test]
fn every_instruction_set_matches_a_scalar_walk_bit_for_bit() {
    for maps in [1, 2, 3, 4, 5, 9, 16, 17, 33, 64, 65, 1024] {
        let mut sampler = Sampler::new(&random_system(maps));
        for level in levels() {
            sampler.level = level;
            let mut walk = sampler.walk(7, 3);
            let (start, mut found) = (walk.orbits.clone(), Vec::new());
            walk.points(16 * 300, Affine::IDENTITY, &mut found);

            let apply = |m: &[f32], (x, y): (f32, f32)| {
                (m[0] * x + m[1] * y + m[4], m[2] * x + m[3] * y + m[5])
            };
            for lane in 0..16 {
                let state: Vec<u8> = start
                    .random
                    .iter()
                    .flat_map(|words| words[lane].to_le_bytes())
                    .collect();
                let mut random = Xoshiro128Plus::from_seed(state.try_into().unwrap());
                let mut point = (start.x[lane], start.y[lane]);
                for row in 0..300 {
                    let (table, word) = (&sampler.table, random.next_u32());
                    let by_ladder = table
                        .rungs
                        .iter()
                        .filter(|&&rung| word as i32 > rung)
                        .count();
                    point = apply(
                        &table.rows[if maps <= 4 {
                            by_ladder
                        } else {
                            table.choose_by_slot(word)
                        }],
                        point,
                    );
                    let at = 2 * (16 * row + lane);
                    let expected = apply(&single_precision(sampler.chart), point);
                    assert_eq!(
                        (found[at], found[at + 1]),
                        expected,
                        "{maps} maps on {level:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn every_instruction_set_finds_the_same_cells() {
    let window = Window {
        left: 30,
        bottom: 50,
        width: 70,
        height: 40,
    };
    let to = Affine::new([30.0, 0.0, 0.0, 30.0, 60.0, 60.0]);
    for (maps, steps) in [(2, 2), (2, 3), (2, 4), (3, 3), (4, 2), (9, 3)] {
        let (mut sampler, mut runs) = (
            Sampler::from_square(&random_system(maps), steps),
            HashSet::new(),
        );
        for level in levels() {
            sampler.level = level;
            let (mut walk, mut cells, mut points) = (sampler.walk(1, 2), Vec::new(), Vec::new());
            walk.cells(5000, to, window, |cell| cells.push(cell));
            walk.points(5000, to, &mut points);
            assert!(
                maps != 9
                    || (cells.iter().any(|&cell| cell < 2800)
                        && cells.iter().any(|&cell| cell >= 2800))
            );
            runs.insert((
                cells,
                points.into_iter().map(f32::to_bits).collect::<Vec<_>>(),
            ));
        }
        assert_eq!(runs.len(), 1, "{maps} maps, {steps} steps");
    }
}

#[test]
fn the_ferns_have_their_published_means_and_stay_in_bounds() {
    for (name, mean) in [
        ("fern1", Point::new(0.30018, 4.24287)),
        ("fern2", Point::new(0.79683, 6.16758)),
    ] {
        let (fern, count) = (preset(name), 4_000_000);
        let points = points(&fern, 1, 0, count);
        let found = points.iter().fold(Point::ZERO, |sum, point| {
            sum + point.to_vec2() / count as f64
        });
        assert!(found.distance(mean) < 0.01, "{name}: {found:?}");
        assert!(
            points
                .iter()
                .all(|&point| fern.attractor().bounds.inflate(1e-4, 1e-4).contains(point))
        );
    }
}

#[test]
fn the_very_first_points_are_already_well_mixed() {
    let fern = preset("fern2");
    let firsts = (0..4000).flat_map(|stream| points(&fern, 5, stream, 16));
    assert!((firsts.map(|point| point.y).sum::<f64>() / 64_000.0 - 6.16758).abs() < 0.04);
}

#[test]
fn each_map_is_chosen_as_often_as_its_probability_says() {
    // Map k sends everything to x = k, so a point tells which map made it.
    let many: Vec<f64> = (1..=100).map(f64::from).collect();
    for weights in [
        &[0.10, 0.08, 0.08, 0.74][..],
        &[1.0, 1e-5, 0.0, 0.3, 1e-4],
        &[1e-5, 1.0, 1e-4, 0.3, 0.2],
        &many,
    ] {
        let map = |(k, &p): (usize, &f64)| Map::new([0.0, 0.0, 0.0, 0.0, k as f64, 0.0], Some(p));
        let system = System::new(weights.iter().enumerate().map(map).collect()).unwrap();
        let mut counts = vec![0.0; weights.len()];
        points(&system, 2, 0, 4_000_000)
            .iter()
            .for_each(|point| counts[point.x.round() as usize] += 1.0);
        for (count, p) in counts.iter().zip(system.probabilities()) {
            assert!(
                (count - 4e6 * p).abs() <= 4.5 * (4e6 * p).sqrt(),
                "{count} for p = {p}"
            );
        }
    }
}

/// Fails unless two equally many independent points could come from one distribution, on a 20 by 20 grid.
#[track_caller]
fn assert_alike(one: &[Point], other: &[Point]) {
    let bounds = bounding_box(one.iter().chain(other).copied()).inflate(1e-3, 1.7e-3);
    let histogram = |points: &[Point]| {
        let mut counts = [0.0f64; 400];
        for cell in points.iter().map(|&point| point - bounds.origin()) {
            counts[(cell.y / bounds.height() * 20.0) as usize * 20
                + (cell.x / bounds.width() * 20.0) as usize] += 1.0;
        }
        counts
    };
    let cells = histogram(one)
        .into_iter()
        .zip(histogram(other))
        .filter(|&(p, q)| p + q >= 10.0);
    let terms: Vec<f64> = cells.map(|(p, q)| (p - q) * (p - q) / (p + q)).collect();
    let (chi_square, freedom) = (terms.iter().sum::<f64>(), terms.len() as f64);
    assert!(
        freedom > 3.0 && chi_square < freedom + 4.0 * (2.0 * freedom).sqrt(),
        "{chi_square} on {freedom} cells"
    );
}

/// Sierpinski's maps, with a corner that one point in five thousand visits.
fn lopsided() -> System {
    let maps = preset("sierpinski")
        .maps()
        .iter()
        .zip([1.0, 4e-4, 1.0])
        .map(|(map, p)| Map::new(map.coefficients(), Some(p)))
        .collect();
    System::new(maps).unwrap()
}

#[test]
fn the_kernel_draws_from_the_scalar_distribution() {
    for system in [
        preset("fern1"),
        lopsided(),
        preset("carpet"),
        random_system(40),
        random_system(200),
    ] {
        // Points far apart on an orbit are independent, as the chi-square test needs.
        let vector: Vec<Point> = points(&system, 3, 0, 25 * 320_000)
            .chunks(16)
            .step_by(25)
            .flatten()
            .copied()
            .collect();
        let orbit = Orbit::new(system.choices(), system.attractor().start, 4)
            .skip(99)
            .step_by(25);
        assert_alike(
            &vector,
            &orbit
                .take(320_000)
                .map(|(point, _)| point)
                .collect::<Vec<_>>(),
        );
    }
}

#[test]
fn composed_maps_draw_as_single_steps_do() {
    let mut random = random_stream(5, 0);
    for (system, steps) in [
        (preset("fern1"), 2),
        (preset("fern2"), 30),
        (lopsided(), 6),
        (preset("dragon"), 4),
        (preset("levy"), 9),
    ] {
        let vector = walked(&Sampler::from_square(&system, steps), 3, 0, 320_000);
        let mut choices = Orbit::new(system.choices(), Point::ZERO, 4)
            .map(|(_, map)| system.maps()[map].affine());
        let scalar = |_| {
            let start = Point::new(random.random(), random.random());
            choices
                .by_ref()
                .take(steps as usize)
                .fold(start, |point, map| map * point)
        };
        assert_alike(&vector, &(0..320_000).map(scalar).collect::<Vec<_>>());
    }
}

#[test]
fn first_and_second_moments_are_the_exact_ones() {
    let products = |Point { x, y }: Point| [x, y, x * x, x * y, y * y];
    for system in [
        preset("fern2"),
        lopsided(),
        preset("snowflake"),
        random_system(16),
        random_system(100),
    ] {
        // The means of those products are the fixed point of one round of all the maps.
        let round = |[x, y, xx, xy, yy]: [f64; 5], _| {
            system.choices().iter().fold([0.0; 5], |sums, choice| {
                let [a, c, b, d, e, f] = choice.affine.as_coeffs();
                let mean = |[p, q, r]: [f64; 3], [s, t, u]: [f64; 3]| {
                    p * s * xx
                        + (p * t + q * s) * xy
                        + q * t * yy
                        + (p * u + r * s) * x
                        + (q * u + r * t) * y
                        + r * u
                };
                let (across, up, one) = ([a, b, e], [c, d, f], [0.0, 0.0, 1.0]);
                let means = [
                    mean(across, one),
                    mean(up, one),
                    mean(across, across),
                    mean(across, up),
                    mean(up, up),
                ];
                std::array::from_fn(|k| sums[k] + choice.probability * means[k])
            })
        };
        let sample: Vec<[f64; 5]> = points(&system, 6, 0, 40 * 100_000)
            .chunks(16)
            .step_by(40)
            .flatten()
            .copied()
            .map(products)
            .collect();
        for (k, exact) in (0..500).fold([0.0; 5], round).into_iter().enumerate() {
            let errors = sample.iter().map(|products| products[k] - exact);
            let (sum, spread) = (
                errors.clone().sum::<f64>(),
                errors.map(|error| error * error).sum::<f64>().sqrt(),
            );
            assert!(
                sum.abs() < 4.5 * spread,
                "moment {k} of {} maps is {} deviations out",
                system.maps().len(),
                sum / spread
            );
        }
    }
}

#[test]
fn lanes_and_streams_neither_repeat_nor_correlate() {
    let sampler = Sampler::new(&preset("twindragon"));
    let mut states = HashSet::new();
    let mut series: Vec<Vec<f64>> = Vec::new();
    for (seed, stream) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let (mut walk, mut out) = (sampler.walk(seed, stream), Vec::new());
        for _ in 0..100 {
            out.clear();
            walk.points(16 * 20_000, Affine::IDENTITY, &mut out);
            assert!((0..16).all(|lane| states.insert(walk.orbits.random.map(|words| words[lane]))));
        }
        for lane in 0..16 {
            let xs: Vec<f64> = out
                .iter()
                .skip(2 * lane)
                .step_by(32)
                .map(|&x| x.into())
                .collect();
            let mean = xs.iter().sum::<f64>() / 20_000.0;
            let norm = xs.iter().map(|x| (x - mean).powi(2)).sum::<f64>().sqrt();
            series.push(xs.iter().map(|x| (x - mean) / norm).collect());
        }
    }
    for (index, one) in series.iter().enumerate() {
        for other in &series[..index] {
            assert!(one.iter().zip(other).map(|(p, q)| p * q).sum::<f64>().abs() < 0.045);
        }
    }
}

#[test]
fn a_seed_decides_the_points() {
    let fern = preset("fern1");
    assert_eq!(points(&fern, 8, 0, 1000), points(&fern, 8, 0, 1000));
    assert_ne!(points(&fern, 8, 0, 1000), points(&fern, 9, 0, 1000));
}
