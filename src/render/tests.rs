//! The renderer from inside: its densities, its tiles and its executors.

use kurbo::Point;

use super::{
    Job, Layer,
    plan::{Plan, Planner},
    tile::TileRenderer,
    tree::Node,
};
use crate::{
    Framing, Ink, Map, Preset, Scene, Style, System, View,
    sample::{Window, clip_space_points},
    system::Orbit,
    workers::{PictureService, Queue, Runner},
};

fn preset(name: &str) -> System {
    Preset::named(name).unwrap().system().unwrap()
}

/// The ferns, Sierpinski, the dragon and two overlapping systems, each with a point of its attractor, and two stems.
fn places() -> Vec<(System, Point)> {
    let overlapping = [0.0, 0.15, 0.3]
        .map(|e| Map::new([0.7, 0.0, 0.0, 0.7, e, 2.0 * (e % 0.3)], None))
        .to_vec();
    let named = ["fern1", "fern2", "sierpinski", "dragon", "maple"].map(preset);
    let place = |system: System| {
        let (point, _) = Orbit::new(system.choices(), system.attractor().start, 8)
            .nth(500)
            .unwrap();
        (system, point)
    };
    let mut places: Vec<_> = named
        .into_iter()
        .chain(System::new(overlapping))
        .map(place)
        .collect();
    places.extend([0, 1].map(|fern| (places[fern].0.clone(), Point::new(0.0, 0.8))));
    places
}

fn job(system: &System, style: Style, side: u32, centre: Point, magnification: f64) -> Job {
    let mut scene = Scene::new(system.clone());
    let view = View::new(
        centre.x,
        centre.y,
        system.attractor().bounds.height() / magnification,
    )
    .unwrap();
    (scene.width, scene.height, scene.style, scene.framing) =
        (side, side, style, Framing::View(view));
    Job::new(scene)
}

fn plan(job: &Job) -> Plan {
    Planner::new(job).unwrap().finish(job)
}

fn whole(job: &Job) -> Window {
    Window::under(job.frame().picture(), job.frame().picture())
}

/// The picture as one tile.
fn untiled(job: &Job) -> Vec<u8> {
    let (plan, mut renderer) = (plan(job), TileRenderer::default());
    renderer.begin(&plan, whole(job));
    while !renderer.advance(&plan).unwrap() {}
    renderer.finish(&plan).unwrap().bytes
}

/// The picture as a queue with this many workers draws it. The workers take turns.
fn queued(job: &Job, workers: usize) -> Layer {
    let (mut queue, mut runners) = (
        Queue::default(),
        Vec::from_iter((0..workers).map(|_| Runner::<PictureService>::new(&()))),
    );
    let render = queue.submit(job.clone());
    queue.run_here();
    queue.set_workers(workers);
    loop {
        queue
            .take_commands()
            .into_iter()
            .for_each(|(worker, command)| runners[worker].obey(command));
        runners
            .iter_mut()
            .filter_map(Runner::advance)
            .for_each(|report| queue.receive(report));
        queue.run_here();
        if let Some(result) = render.take() {
            assert!(render.progress() == 1.0 && !runners.iter().any(Runner::is_busy));
            return result.unwrap().layer;
        }
    }
}

#[test]
fn tiles_leave_no_seam_and_any_number_of_workers_draws_the_same_bytes() {
    let (system, centre) = places().swap_remove(4);
    let sprite = Some([2.5, 0.4]);
    for (style, sprite) in [
        (Style::Dots, None),
        (Style::Dots, sprite),
        (Style::Smooth, None),
        (Style::Steps, None),
    ] {
        for (magnification, ink) in [(0.7, Ink::ByMap), (40.0, Ink::Green(0))] {
            let mut job = job(&system, style, 340, centre, magnification);
            job.scene.translucent = sprite;
            (job.scene.ink, job.scene.points, job.scene.dot_size) = (ink, Some(400_000), 3);
            let expected = untiled(&job);
            assert!(plan(&job).tiles.len() > 1, "{style} at {magnification}");
            for workers in [0, 3] {
                assert!(
                    queued(&job, workers).bytes == expected,
                    "{style} at {magnification} on {workers}"
                );
            }
        }
    }
}

#[test]
fn a_dropped_render_is_cancelled_and_a_refused_one_says_why() {
    let (mut queue, mut job) = (
        Queue::default(),
        job(&preset("fern1"), Style::Smooth, 500, Point::ZERO, 1.0),
    );
    job.scene.points = Some(1 << 40);
    let endless = queue.submit(job.clone());
    assert!((0..20).all(|_| queue.run_here()) && endless.take().is_none());
    drop(endless);
    assert!(!queue.run_here());

    job.scene.gamma = 99.0;
    assert!(
        queue
            .submit(job)
            .take()
            .unwrap()
            .unwrap_err()
            .to_string()
            .contains("gamma")
    );
}

/// The smooth style's histogram before it is toned, and its side.
fn histogram(job: &Job) -> (Vec<f64>, usize) {
    let rasterizer = plan(job).rasterizer;
    let mut cells = vec![0.0; rasterizer.buffer_bytes(whole(job)) / 8];
    let mut nodes: Vec<Node> = rasterizer.tree().roots.clone();
    while let Some(node) = nodes.pop() {
        if !rasterizer.split(&node, &mut nodes) {
            rasterizer.draw(&node, whole(job), bytemuck::cast_slice_mut(&mut cells));
        }
    }
    let side = cells.len().isqrt();
    cells.truncate(side * side);
    (cells, side)
}

#[test]
fn zoomed_density_is_that_of_plain_sampling() {
    for (index, (system, centre)) in places().into_iter().enumerate() {
        // Off the stem, which would otherwise lie on the edge between two blocks.
        let job = job(&system, Style::Smooth, 120, centre + (1e-3, 0.0), 20.0);
        let ((cells, side), frame) = (histogram(&job), job.frame());

        // Both are summed in 6 by 6 blocks.
        let (mut ours, mut plain) = ([0.0f64; 36], [0.0f64; 36]);
        for (cell, weight) in cells.iter().enumerate() {
            ours[cell / side * 6 / side * 6 + cell % side * 6 / side] += weight;
        }
        for (point, _) in Orbit::new(system.choices(), centre, 2).take(12_000_000) {
            let Point { x, y } =
                frame.pixels_from_relative() * frame.relative_from_system() * point;
            if x.min(y) >= 0.0 && x.max(y) < 120.0 {
                plain[y as usize / 20 * 6 + x as usize / 20] += 1.0;
            }
        }

        // Plain sampling has its own noise, and thinning may cost a block a few per cent more.
        let scale = plain.iter().sum::<f64>() / ours.iter().sum::<f64>();
        for (weight, count) in ours.iter().zip(plain) {
            let expected = weight * scale;
            let allowed = 4.5 * expected.sqrt() + 0.03 * expected + 2.0;
            assert!(
                (expected - count).abs() < allowed,
                "place {index}: {expected} against {count}"
            );
        }
    }
}

#[test]
fn about_as_many_dots_as_were_asked_for_land_in_the_picture_at_any_depth() {
    for (index, (system, centre)) in places().into_iter().enumerate().take(6) {
        for magnification in [3.0, 1e3, 1e7, 1e12] {
            let mut job = job(&system, Style::Dots, 1000, centre, magnification);
            // The faintest sprite adds 1 to its pixel, up to 128.
            (job.scene.points, job.scene.translucent) = (Some(100), Some([1.0, 1.0 / 255.0]));
            let with_seed = |seed: u64| {
                job.scene.seed = seed;
                untiled(&job).into_iter().map(u32::from).sum::<u32>()
            };
            let landed: u32 = (0..10).map(with_seed).sum();
            assert!(
                (750..1150).contains(&landed),
                "place {index} × {magnification}: {landed}"
            );
        }
    }
}

#[test]
fn the_renderers_dots_fall_as_the_first_screens_plain_loop_does() {
    // Both pictures are 1000 pixels square. They are compared by the shares of their dots in blocks of 25 by 25.
    let block = |column: usize, row: usize| row / 25 * 40 + column / 25;
    for name in ["fern1", "fern2"] {
        let job = Job::new(Scene::new(preset(name)));
        let mut plain = vec![false; 1000 * 1000];
        for vertex in clip_space_points(job.scene.system(), job.frame(), 100_000, 0) {
            let [column, row] = vertex.map(|at| (500.0 * (at + 1.0)) as usize);
            plain[row * 1000 + column] = true;
        }
        let mut surplus = [0i32; 40 * 40];
        for (pixel, &coverage) in untiled(&job).iter().enumerate() {
            surplus[block(pixel % 1000, pixel / 1000)] +=
                i32::from(coverage > 0) - i32::from(plain[pixel]);
        }
        let lit = plain.iter().filter(|&&lit| lit).count() as i32;
        let misplaced: i32 = surplus.iter().map(|surplus| surplus.abs()).sum();
        assert!(lit > 50_000, "{name}: {lit} pixels are lit");
        assert!(
            misplaced < lit / 15,
            "{name}: {misplaced} of {lit} are misplaced"
        );
    }
}

/// Four quarters of the unit square, so that every pixel is equally likely and any pattern is the renderer's.
fn square(style: Style) -> Job {
    let quarters = [(0.0, 0.0), (0.5, 0.0), (0.0, 0.5), (0.5, 0.5)];
    let maps = quarters.map(|(e, f)| Map::new([0.5, 0.0, 0.0, 0.5, e, f], None));
    job(
        &System::new(maps.to_vec()).unwrap(),
        style,
        512,
        Point::new(0.5, 0.5),
        1.0,
    )
}

/// The mean, the variance, and the strongest correlation of the picture with itself moved across or up.
fn statistics(values: &[f64], side: usize) -> (f64, f64, f64) {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let covariance = |lag: usize| {
        values
            .iter()
            .zip(&values[lag..])
            .map(|(p, q)| (p - mean) * (q - mean))
            .sum::<f64>()
            / (values.len() - lag) as f64
    };
    let lags = (1..=side / 2).flat_map(|lag| [lag, lag * side]);
    (
        mean,
        covariance(0),
        lags.map(|lag| covariance(lag).abs()).fold(0.0, f64::max) / covariance(0),
    )
}

#[test]
fn dots_that_share_a_cloud_are_as_scattered_as_independent_ones() {
    for iters in [None, Some(30)] {
        let mut job = square(Style::Dots);
        (job.scene.points, job.scene.iters) = (Some(200_000), iters);
        let lit: Vec<f64> = untiled(&job)
            .iter()
            .map(|&pixel| f64::from(pixel / 255))
            .collect();
        let (mean, variance, echo) = statistics(&lit, 512);
        // A pixel stays dark with Poisson's chance, and no part of the picture repeats another.
        assert!(
            (mean - (1.0 - (-200_000.0 / 262_144.0f64).exp())).abs() < 0.005 && echo < 0.08,
            "{mean}, {echo}"
        );
        // The pixels of a block vary independently.
        let mut blocks = vec![0.0; 64 * 64];
        lit.iter()
            .enumerate()
            .for_each(|(at, lit)| blocks[at / 512 / 8 * 64 + at % 512 / 8] += lit);
        let excess = statistics(&blocks, 64).1 / (64.0 * variance);
        assert!((excess - 1.0).abs() < 0.12, "{excess}");
    }
}

#[test]
fn smooth_is_far_less_noisy_than_independent_samples_and_has_no_pattern() {
    let mut job = square(Style::Smooth);
    job.scene.points = Some(16 * 1024 * 1024);
    let (cells, side) = histogram(&job);
    let (mean, variance, echo) = statistics(&cells, side);
    // Independent samples, 16 to a cell, would leave a relative variance of 1/16.
    assert!(
        variance / (mean * mean) < 0.5 / 16.0 && echo < 0.3,
        "{}, {echo}",
        variance / (mean * mean)
    );
}
