//! The vector kernel against the plain chaos game and against mathematics.

use std::collections::HashSet;

use fearless_simd::Level;
use kurbo::{Affine, Point, Rect, Vec2};
use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::Xoshiro128Plus;

use super::{
    kernel::Orbits,
    random::random_stream,
    sampler::Sampler,
    source::PointSource,
    table::MapTable,
    vector::{LANES, single_precision},
    window::Window,
};
use crate::system::{Map, Orbit, Preset, System, hull::bounding_box};

fn preset(name: &str) -> System {
    Preset::named(name).unwrap().system().unwrap()
}

/// Contracting maps with weights that differ by up to ten thousand times.
fn random_system(map_count: usize) -> System {
    let mut random = random_stream(map_count as u64, 0);
    let mut maps = Vec::new();
    for _ in 0..map_count {
        let scales = [1.0, 1.0, 1.0, 1.0, 4.0, 4.0];
        let coefficients = scales.map(|scale| random.random_range(-0.45..0.45) * scale);
        let weight = 10f64.powf(random.random_range(-4.0..0.0));
        maps.push(Map::new(coefficients, Some(weight)));
    }
    System::new(maps).unwrap()
}

/// Sierpinski's maps, with a corner that one point in five thousand visits.
fn lopsided() -> System {
    let mut maps = Vec::new();
    for (map, weight) in preset("sierpinski").maps().iter().zip([1.0, 4e-4, 1.0]) {
        maps.push(Map::new(map.coefficients(), Some(weight)));
    }
    System::new(maps).unwrap()
}

fn walk_points(sampler: &Sampler, seed: u64, stream: u64, count: usize) -> Vec<Point> {
    let points = sampler.walk(seed, stream).points(count, Affine::IDENTITY);
    let to_point = |[x, y]: [f32; 2]| Point::new(x.into(), y.into());
    points.into_iter().map(to_point).collect()
}

fn kernel_points(system: &System, seed: u64, count: usize) -> Vec<Point> {
    walk_points(&Sampler::new(system), seed, 0, count)
}

/// Points that are `gap` steps apart on their orbits, and so as good as independent.
fn independent_points(system: &System, seed: u64, count: usize, gap: usize) -> Vec<Point> {
    let points = kernel_points(system, seed, gap * count);
    let batches = points.chunks(LANES).step_by(gap);
    batches.flatten().copied().collect()
}

fn mean(points: &[Point]) -> Point {
    let mut sum = Vec2::ZERO;
    for point in points {
        sum += point.to_vec2();
    }
    (sum / points.len() as f64).to_point()
}

/// Every instruction set that this machine has.
fn levels() -> Vec<Level> {
    let mut levels = vec![Level::baseline(), Level::new()];
    #[cfg(target_arch = "x86_64")]
    {
        use fearless_simd::Simd;
        if let Some(sse) = Level::new().as_sse4_2() {
            levels.push(sse.level());
        }
        if let Some(avx2) = Level::new().as_avx2() {
            levels.push(avx2.level());
        }
    }
    levels.dedup_by_key(|level| format!("{level:?}"));
    levels
}

/// The state of one lane's generator.
fn random_state(orbits: &Orbits, lane: usize) -> [u32; 4] {
    orbits.random.map(|words| words[lane])
}

/// One lane of the kernel, done with no vectors and with another crate's xoshiro128+.
struct ScalarLane {
    point: [f32; 2],
    random: Xoshiro128Plus,
}

impl ScalarLane {
    fn of(orbits: &Orbits, lane: usize) -> Self {
        let state = random_state(orbits, lane).map(u32::to_le_bytes);
        Self {
            point: [orbits.points.x[lane], orbits.points.y[lane]],
            random: Xoshiro128Plus::from_seed(state.as_flattened().try_into().unwrap()),
        }
    }

    fn step(&mut self, table: &MapTable) {
        let word = self.random.next_u32();
        let map = if table.slots.len() <= 4 {
            let is_passed = |&&boundary: &&i32| word as i32 > boundary;
            table.boundaries.iter().filter(is_passed).count()
        } else {
            table.choose_by_alias(word)
        };
        let [a, b, c, d, e, f, ..] = table.slots[map];
        self.point = apply([a, b, c, d, e, f], self.point);
    }
}

fn apply([a, b, c, d, e, f]: [f32; 6], [x, y]: [f32; 2]) -> [f32; 2] {
    [a * x + b * y + e, c * x + d * y + f]
}

#[test]
fn every_instruction_set_matches_a_scalar_walk_bit_for_bit() {
    for maps in [1, 2, 3, 4, 5, 9, 16, 17, 33, 64, 65, 1024] {
        let mut sampler = Sampler::new(&random_system(maps));
        let output = single_precision(sampler.system_from_local);
        for level in levels() {
            sampler.level = level;
            let mut walk = sampler.walk(7, 3);
            let start = walk.orbits.clone();
            let found = walk.points(300 * LANES, Affine::IDENTITY);
            assert_eq!(found.len(), 300 * LANES);

            for lane in 0..LANES {
                let mut scalar = ScalarLane::of(&start, lane);
                for batch in found.chunks(LANES) {
                    scalar.step(&sampler.table);
                    let expected = apply(output, scalar.point);
                    assert_eq!(batch[lane], expected, "{maps} maps on {level:?}");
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
    let transform = Affine::new([30.0, 0.0, 0.0, 30.0, 60.0, 60.0]);
    for (maps, steps) in [(2, 2), (2, 3), (2, 4), (3, 3), (4, 2), (9, 3)] {
        let mut sampler = Sampler::from_square(&random_system(maps), steps);
        let mut different_cells = HashSet::new();
        let mut different_points = HashSet::new();
        for level in levels() {
            sampler.level = level;
            let mut walk = sampler.walk(1, 2);
            let mut cells = Vec::new();
            walk.visit_cells(5000, transform, window, |cell| cells.push(cell));
            if maps == 9 {
                // This system straddles the window's edge, so both kinds of cell are compared.
                assert!(cells.iter().any(|&cell| cell < window.cells()));
                assert!(cells.iter().any(|&cell| cell >= window.cells()));
            }
            different_cells.insert(cells);

            let points = walk.points(5000, transform).into_flattened();
            different_points.insert(points.into_iter().map(f32::to_bits).collect::<Vec<_>>());
        }
        assert_eq!(different_cells.len(), 1, "{maps} maps, {steps} steps");
        assert_eq!(different_points.len(), 1, "{maps} maps, {steps} steps");
    }
}

#[test]
fn the_ferns_have_their_published_means_and_stay_in_bounds() {
    for (name, published) in [
        ("fern1", Point::new(0.30018, 4.24287)),
        ("fern2", Point::new(0.79683, 6.16758)),
    ] {
        let fern = preset(name);
        let points = kernel_points(&fern, 1, 4_000_000);
        let found = mean(&points);
        assert!(found.distance(published) < 0.01, "{name}: {found:?}");

        let bounds = fern.attractor().bounds.inflate(1e-4, 1e-4);
        for point in points {
            assert!(bounds.contains(point), "{name}: {point:?}");
        }
    }
}

#[test]
fn the_very_first_points_are_already_well_mixed() {
    let sampler = Sampler::new(&preset("fern2"));
    let mut first_points = Vec::new();
    for stream in 0..4000 {
        first_points.extend(walk_points(&sampler, 5, stream, LANES));
    }
    let mean_height = mean(&first_points).y;
    assert!((mean_height - 6.16758).abs() < 0.04, "{mean_height}");
}

#[test]
fn each_map_is_chosen_as_often_as_its_probability_says() {
    const POINTS: usize = 4_000_000;
    for weights in [
        vec![0.10, 0.08, 0.08, 0.74],
        vec![1.0, 1e-5, 0.0, 0.3, 1e-4],
        vec![1e-5, 1.0, 1e-4, 0.3, 0.2],
        (1..=100).map(f64::from).collect(),
    ] {
        // Map k sends everything to x = k, so a point tells which map made it.
        let mut maps = Vec::new();
        for (k, &weight) in weights.iter().enumerate() {
            maps.push(Map::new([0.0, 0.0, 0.0, 0.0, k as f64, 0.0], Some(weight)));
        }
        let system = System::new(maps).unwrap();

        let mut counts = vec![0.0; weights.len()];
        for point in kernel_points(&system, 2, POINTS) {
            counts[point.x.round() as usize] += 1.0;
        }
        for (count, p) in counts.iter().zip(system.probabilities()) {
            let expected = POINTS as f64 * p;
            let allowed = 4.5 * expected.sqrt();
            assert!((count - expected).abs() <= allowed, "{count} for p = {p}");
        }
    }
}

/// The points in each cell of a 20 by 20 grid over `bounds`.
fn histogram(points: &[Point], bounds: Rect) -> [f64; 400] {
    let mut counts = [0.0; 400];
    for &point in points {
        let offset = point - bounds.origin();
        let column = (offset.x / bounds.width() * 20.0) as usize;
        let row = (offset.y / bounds.height() * 20.0) as usize;
        counts[20 * row + column] += 1.0;
    }
    counts
}

/// Pearson's chi-square test. It fails unless two equally many independent points could come from one distribution.
#[track_caller]
fn assert_same_distribution(one: &[Point], other: &[Point]) {
    let bounds = bounding_box(one.iter().chain(other).copied()).inflate(1e-3, 1.7e-3);
    let counts = histogram(one, bounds);
    let other_counts = histogram(other, bounds);
    let mut chi_square = 0.0;
    let mut cells = 0.0f64;
    for (p, q) in counts.into_iter().zip(other_counts) {
        // The test does not hold for cells that are nearly empty.
        if p + q >= 10.0 {
            chi_square += (p - q) * (p - q) / (p + q);
            cells += 1.0;
        }
    }
    assert!(cells > 3.0, "only {cells} cells can be judged");
    // On n cells the statistic has the mean n and the variance 2n.
    let allowed = cells + 4.0 * (2.0 * cells).sqrt();
    assert!(chi_square < allowed, "{chi_square} on {cells} cells");
}

#[test]
fn the_kernel_draws_from_the_plain_chaos_games_distribution() {
    const POINTS: usize = 320_000;
    const GAP: usize = 25;
    for system in [
        preset("fern1"),
        lopsided(),
        preset("carpet"),
        random_system(40),
        random_system(200),
    ] {
        let from_kernel = independent_points(&system, 3, POINTS, GAP);
        let orbit = Orbit::new(system.choices(), system.attractor().start, 4);
        let far_apart = orbit.skip(99).step_by(GAP).take(POINTS);
        let from_orbit: Vec<Point> = far_apart.map(|(point, _)| point).collect();
        assert_same_distribution(&from_kernel, &from_orbit);
    }
}

#[test]
fn composed_maps_draw_as_single_steps_do() {
    const POINTS: usize = 320_000;
    let mut random = random_stream(5, 0);
    for (system, steps) in [
        (preset("fern1"), 2),
        (preset("fern2"), 30),
        (lopsided(), 6),
        (preset("dragon"), 4),
        (preset("levy"), 9),
    ] {
        let composed = walk_points(&Sampler::from_square(&system, steps), 3, 0, POINTS);

        let mut dice = Orbit::new(system.choices(), Point::ZERO, 4);
        let mut single_steps = Vec::new();
        for _ in 0..POINTS {
            let mut point = Point::new(random.random(), random.random());
            for _ in 0..steps {
                point = dice.choose().affine * point;
            }
            single_steps.push(point);
        }
        assert_same_distribution(&composed, &single_steps);
    }
}

/// The means of x, y, x², xy and y² on the attractor. They are the fixed point of one round of all the maps.
fn exact_moments(system: &System) -> [f64; 5] {
    let mut moments = [0.0; 5];
    for _ in 0..500 {
        let mut next = [0.0; 5];
        for choice in system.choices() {
            let [a, c, b, d, e, f] = choice.affine.as_coeffs();
            let x = [a, b, e];
            let y = [c, d, f];
            let one = [0.0, 0.0, 1.0];
            let products = [(x, one), (y, one), (x, x), (x, y), (y, y)];
            for (sum, (first, second)) in next.iter_mut().zip(products) {
                *sum += choice.probability * mean_of_product(first, second, moments);
            }
        }
        moments = next;
    }
    moments
}

/// The mean of (px + qy + r)(sx + ty + u), for points with these moments.
fn mean_of_product([p, q, r]: [f64; 3], [s, t, u]: [f64; 3], moments: [f64; 5]) -> f64 {
    let [x, y, xx, xy, yy] = moments;
    let quadratic = p * s * xx + (p * t + q * s) * xy + q * t * yy;
    let linear = (p * u + r * s) * x + (q * u + r * t) * y;
    quadratic + linear + r * u
}

#[test]
fn first_and_second_moments_are_the_exact_ones() {
    for system in [
        preset("fern2"),
        lopsided(),
        preset("snowflake"),
        random_system(16),
        random_system(100),
    ] {
        let points = independent_points(&system, 6, 100_000, 40);
        for (moment, exact) in exact_moments(&system).into_iter().enumerate() {
            let mut sum_of_errors = 0.0;
            let mut sum_of_squares = 0.0;
            for &Point { x, y } in &points {
                let error = [x, y, x * x, x * y, y * y][moment] - exact;
                sum_of_errors += error;
                sum_of_squares += error * error;
            }
            let deviations = sum_of_errors / sum_of_squares.sqrt();
            assert!(
                deviations.abs() < 4.5,
                "moment {moment} of {} maps is {deviations} deviations out",
                system.maps().len()
            );
        }
    }
}

/// One lane's x, less their mean and scaled to length 1. The dot product of two such series is their correlation.
fn standardised_series(points: &[[f32; 2]], lane: usize) -> Vec<f64> {
    let batches = points.chunks(LANES);
    let xs: Vec<f64> = batches.map(|batch| batch[lane][0].into()).collect();
    let mean = xs.iter().sum::<f64>() / xs.len() as f64;
    let length = xs.iter().map(|x| (x - mean).powi(2)).sum::<f64>().sqrt();
    xs.iter().map(|x| (x - mean) / length).collect()
}

#[test]
fn lanes_and_streams_neither_repeat_nor_correlate() {
    let sampler = Sampler::new(&preset("twindragon"));
    let mut states = HashSet::new();
    let mut series = Vec::new();
    for (seed, stream) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let mut walk = sampler.walk(seed, stream);
        let mut points = Vec::new();
        for _ in 0..100 {
            points = walk.points(20_000 * LANES, Affine::IDENTITY);
            for lane in 0..LANES {
                let is_new = states.insert(random_state(&walk.orbits, lane));
                assert!(is_new, "lane {lane} of seed {seed}, stream {stream}");
            }
        }
        for lane in 0..LANES {
            series.push(standardised_series(&points, lane));
        }
    }
    for (index, one) in series.iter().enumerate() {
        for other in &series[..index] {
            let correlation: f64 = one.iter().zip(other).map(|(p, q)| p * q).sum();
            assert!(correlation.abs() < 0.045, "series {index}: {correlation}");
        }
    }
}

#[test]
fn a_seed_decides_the_points() {
    let fern = preset("fern1");
    assert_eq!(kernel_points(&fern, 8, 1000), kernel_points(&fern, 8, 1000));
    assert_ne!(kernel_points(&fern, 8, 1000), kernel_points(&fern, 9, 1000));
}
