//! The renderer from inside: its densities, its tiles and its executors.

use kurbo::Point;

use super::{
    job::Job,
    layer::Layer,
    plan::{Plan, Planner},
    tile::TileRenderer,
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

/// A point of an attractor to zoom in on.
struct ZoomSpot {
    name: &'static str,
    system: System,
    centre: Point,
}

impl ZoomSpot {
    /// A point that the chaos game comes to.
    fn typical(name: &'static str, system: System) -> Self {
        let mut orbit = Orbit::new(system.choices(), system.attractor().start, 8);
        let (centre, _) = orbit.nth(500).unwrap();
        Self {
            name,
            system,
            centre,
        }
    }

    fn on_stem(name: &'static str, fern: System) -> Self {
        Self {
            name,
            system: fern,
            centre: Point::new(0.0, 0.8),
        }
    }

    /// A square picture of it.
    fn job(&self, style: Style, side: u32, magnification: f64) -> Job {
        let height = self.system.attractor().bounds.height() / magnification;
        let mut scene = Scene::new(self.system.clone());
        scene.width = side;
        scene.height = side;
        scene.style = style;
        scene.framing = Framing::View(View::new(self.centre.x, self.centre.y, height).unwrap());
        Job::new(scene)
    }
}

/// The ferns, Sierpinski, the dragon and two systems whose maps overlap.
fn typical_spots() -> Vec<ZoomSpot> {
    let mut spots = Vec::new();
    for name in ["fern1", "fern2", "sierpinski", "dragon", "maple"] {
        spots.push(ZoomSpot::typical(name, preset(name)));
    }
    let shifts = [(0.0, 0.0), (0.15, 0.3), (0.3, 0.0)];
    let maps = shifts.map(|(e, f)| Map::new([0.7, 0.0, 0.0, 0.7, e, f], None));
    let overlapping = System::new(maps.to_vec()).unwrap();
    spots.push(ZoomSpot::typical("overlapping", overlapping));
    spots
}

fn plan(job: &Job) -> Plan {
    Planner::new(job).unwrap().finish(job)
}

fn whole_picture(job: &Job) -> Window {
    Window::at_origin(job.scene.width, job.scene.height)
}

/// The picture as one tile.
fn untiled(job: &Job) -> Vec<u8> {
    let plan = plan(job);
    let mut renderer = TileRenderer::default();
    renderer.begin(&plan, whole_picture(job));
    while !renderer.advance(&plan).unwrap() {}
    renderer.finish(&plan).unwrap().bytes
}

/// The picture as a queue with this many workers draws it. The workers take turns.
fn queued(job: &Job, workers: usize) -> Layer {
    let mut runners = Vec::new();
    runners.resize_with(workers, || Runner::<PictureService>::new(&()));
    let mut queue = Queue::default();
    let render = queue.submit(job.clone());
    queue.run_here();
    queue.set_workers(workers);
    loop {
        for (worker, command) in queue.take_commands() {
            runners[worker].obey(command);
        }
        for runner in &mut runners {
            if let Some(report) = runner.advance() {
                queue.receive(report);
            }
        }
        queue.run_here();
        if let Some(result) = render.take() {
            assert_eq!(render.progress(), 1.0);
            assert!(!runners.iter().any(Runner::is_busy));
            return result.unwrap().layer;
        }
    }
}

#[test]
fn tiles_leave_no_seam_and_any_number_of_workers_draws_the_same_bytes() {
    let spot = ZoomSpot::typical("maple", preset("maple"));
    for (style, translucent) in [
        (Style::Dots, None),
        (Style::Dots, Some([2.5, 0.4])),
        (Style::Smooth, None),
        (Style::Steps, None),
    ] {
        for (magnification, ink) in [(0.7, Ink::ByMap), (40.0, Ink::Green(0))] {
            let mut job = spot.job(style, 340, magnification);
            job.scene.translucent = translucent;
            job.scene.ink = ink;
            job.scene.points = Some(400_000);
            job.scene.dot_size = 3;
            assert!(plan(&job).tiles.len() > 1, "{style} at {magnification}");

            let expected = untiled(&job);
            for workers in [0, 3] {
                // `assert_eq!` would print every byte.
                let is_same = queued(&job, workers).bytes == expected;
                assert!(is_same, "{style} at {magnification} on {workers}");
            }
        }
    }
}

#[test]
fn a_dropped_render_is_cancelled() {
    let mut job = ZoomSpot::typical("fern1", preset("fern1")).job(Style::Smooth, 500, 1.0);
    job.scene.points = Some(1 << 40);
    let mut queue = Queue::default();
    let endless = queue.submit(job);
    for turn in 0..20 {
        assert!(queue.run_here(), "no work is left in turn {turn}");
    }
    assert!(endless.take().is_none());
    drop(endless);
    assert!(!queue.run_here());
}

#[test]
fn a_refused_render_says_why() {
    let mut scene = Scene::new(preset("fern1"));
    scene.gamma = 99.0;
    let render = Queue::default().submit(Job::new(scene));
    let problem = render.take().unwrap().unwrap_err();
    assert!(problem.contains("gamma"), "{problem}");
}

/// A square of numbers, row by row.
struct SquareGrid {
    values: Vec<f64>,
    side: usize,
}

impl SquareGrid {
    fn zeros(side: usize) -> Self {
        Self {
            values: vec![0.0; side * side],
            side,
        }
    }

    /// The smooth style's histogram before it is toned.
    fn densities(job: &Job) -> Self {
        let rasterizer = plan(job).rasterizer;
        let tile = whole_picture(job);
        let mut values = vec![0.0; rasterizer.buffer_bytes(tile) / size_of::<f64>()];
        let mut nodes = rasterizer.tree().roots.clone();
        while let Some(node) = nodes.pop() {
            if !rasterizer.split(&node, &mut nodes) {
                rasterizer.draw(&node, tile, bytemuck::cast_slice_mut(&mut values));
            }
        }
        // This drops the spare cells.
        let side = values.len().isqrt();
        values.truncate(side * side);
        Self { values, side }
    }

    /// 1 for each pixel that a solid dot covers, and 0 for the others.
    fn dots(job: &Job) -> Self {
        let pixels = untiled(job).into_iter();
        Self {
            values: pixels.map(|coverage| f64::from(coverage / 255)).collect(),
            side: job.scene.width as usize,
        }
    }

    fn at(&mut self, column: usize, row: usize) -> &mut f64 {
        &mut self.values[row * self.side + column]
    }

    /// The sums in a coarser grid, of `blocks` by `blocks`.
    fn block_sums(&self, blocks: usize) -> Self {
        let mut sums = Self::zeros(blocks);
        for (index, value) in self.values.iter().enumerate() {
            let column = index % self.side * blocks / self.side;
            let row = index / self.side * blocks / self.side;
            *sums.at(column, row) += value;
        }
        sums
    }

    fn sum(&self) -> f64 {
        self.values.iter().sum()
    }

    fn mean(&self) -> f64 {
        self.sum() / self.values.len() as f64
    }

    fn variance(&self) -> f64 {
        self.autocovariance(self.mean(), 0)
    }

    /// The covariance of each value with the one that is `lag` places later.
    fn autocovariance(&self, mean: f64, lag: usize) -> f64 {
        let pairs = self.values.iter().zip(&self.values[lag..]);
        let sum: f64 = pairs.map(|(p, q)| (p - mean) * (q - mean)).sum();
        sum / (self.values.len() - lag) as f64
    }

    /// The strongest correlation of the grid with itself moved across or up. It is high if a pattern repeats.
    fn peak_autocorrelation(&self) -> f64 {
        let mean = self.mean();
        let mut peak = 0.0f64;
        for shift in 1..=self.side / 2 {
            let across = self.autocovariance(mean, shift);
            let up = self.autocovariance(mean, shift * self.side);
            peak = peak.max(across.abs()).max(up.abs());
        }
        peak / self.variance()
    }
}

#[test]
fn zoomed_density_is_that_of_plain_sampling() {
    const SIDE: u32 = 120;
    const BLOCKS: usize = 6;
    let mut spots = typical_spots();
    spots.push(ZoomSpot::on_stem("fern1's stem", preset("fern1")));
    spots.push(ZoomSpot::on_stem("fern2's stem", preset("fern2")));
    for mut spot in spots {
        let orbit = Orbit::new(spot.system.choices(), spot.centre, 2);
        // The view is off the stem, which would otherwise lie on the edge between two blocks.
        spot.centre.x += 1e-3;
        let job = spot.job(Style::Smooth, SIDE, 20.0);
        let ours = SquareGrid::densities(&job).block_sums(BLOCKS);

        let frame = job.frame();
        let to_pixels = frame.pixels_from_relative() * frame.relative_from_system();
        let mut plain = SquareGrid::zeros(SIDE as usize);
        orbit.play(12_000_000, |point| {
            let pixel = to_pixels * point;
            if frame.picture().contains(pixel) {
                *plain.at(pixel.x as usize, pixel.y as usize) += 1.0;
            }
        });
        let plain = plain.block_sums(BLOCKS);
        assert!(plain.sum() > 1000.0, "{}: {}", spot.name, plain.sum());

        // Plain sampling has its own noise, and thinning may cost a block a few per cent more.
        let scale = plain.sum() / ours.sum();
        for (weight, count) in ours.values.iter().zip(plain.values) {
            let expected = weight * scale;
            let allowed = 4.5 * expected.sqrt() + 0.03 * expected + 2.0;
            assert!(
                (expected - count).abs() < allowed,
                "{}: {expected} against {count}",
                spot.name
            );
        }
    }
}

#[test]
fn about_as_many_dots_as_were_asked_for_land_in_the_picture_at_any_depth() {
    for spot in typical_spots() {
        for magnification in [3.0, 1e3, 1e7, 1e12] {
            let mut job = spot.job(Style::Dots, 1000, magnification);
            job.scene.points = Some(100);
            // The faintest sprite adds 1 to its pixel, up to 128, so the pixels' sum counts the dots.
            job.scene.translucent = Some([1.0, 1.0 / 255.0]);
            let mut landed = 0;
            for seed in 0..10 {
                job.scene.seed = seed;
                landed += untiled(&job).into_iter().map(u32::from).sum::<u32>();
            }
            assert!(
                (750..1150).contains(&landed),
                "{} × {magnification}: {landed}",
                spot.name
            );
        }
    }
}

#[test]
fn the_renderers_dots_fall_as_the_first_screens_plain_loop_does() {
    for name in ["fern1", "fern2"] {
        // Both pictures are 1000 pixels square. They are compared by their lit pixels in each of 40 by 40 blocks.
        let job = Job::new(Scene::new(preset(name)));
        let mut plain = SquareGrid::zeros(1000);
        for vertex in clip_space_points(job.scene.system(), job.frame(), 100_000, 0) {
            let [column, row] = vertex.map(|at| (500.0 * (at + 1.0)) as usize);
            *plain.at(column, row) = 1.0;
        }
        let plain = plain.block_sums(40);
        let ours = SquareGrid::dots(&job).block_sums(40);

        let lit = plain.sum();
        let pairs = ours.values.iter().zip(&plain.values);
        let misplaced: f64 = pairs.map(|(ours, plain)| (ours - plain).abs()).sum();
        // Two seeds of one and the same method differ by about a fifteenth.
        assert!(lit > 20_000.0, "{name}: {lit} pixels are lit");
        assert!(
            misplaced < lit / 12.0,
            "{name}: {misplaced} of {lit} are misplaced"
        );
    }
}

/// Four quarters of the unit square, 512 pixels wide. Every pixel is equally likely, so any pattern is the renderer's.
fn filled_square(style: Style) -> Job {
    let quarters = [(0.0, 0.0), (0.5, 0.0), (0.0, 0.5), (0.5, 0.5)];
    let maps = quarters.map(|(e, f)| Map::new([0.5, 0.0, 0.0, 0.5, e, f], None));
    let spot = ZoomSpot {
        name: "square",
        system: System::new(maps.to_vec()).unwrap(),
        centre: Point::new(0.5, 0.5),
    };
    spot.job(style, 512, 1.0)
}

#[test]
fn dots_that_share_a_cloud_are_as_scattered_as_independent_ones() {
    for iters in [None, Some(30)] {
        let mut job = filled_square(Style::Dots);
        job.scene.points = Some(200_000);
        job.scene.iters = iters;
        let lit = SquareGrid::dots(&job);

        // By Poisson's distribution, a pixel that is due λ dots stays dark with the chance e^-λ.
        let dots_per_pixel = 200_000.0 / (512.0 * 512.0f64);
        let expected = 1.0 - (-dots_per_pixel).exp();
        assert!((lit.mean() - expected).abs() < 0.005, "{}", lit.mean());

        // No part of the picture repeats another.
        let repetition = lit.peak_autocorrelation();
        assert!(repetition < 0.08, "{repetition}");

        // If the 8 by 8 pixels of a block vary independently, their variances add up.
        let ratio = lit.block_sums(512 / 8).variance() / (8.0 * 8.0 * lit.variance());
        assert!((ratio - 1.0).abs() < 0.12, "{ratio}");
    }
}

#[test]
fn smooth_is_far_less_noisy_than_independent_samples_and_has_no_pattern() {
    let mut job = filled_square(Style::Smooth);
    job.scene.points = Some(16 * 1024 * 1024);
    let densities = SquareGrid::densities(&job);

    // Independent samples, 16 to a cell, would leave a relative variance of 1/16.
    let relative_variance = densities.variance() / densities.mean().powi(2);
    assert!(relative_variance < 0.5 / 16.0, "{relative_variance}");
    let repetition = densities.peak_autocorrelation();
    assert!(repetition < 0.3, "{repetition}");
}

#[test]
fn each_of_a_thousand_maps_has_its_chosen_colour() {
    let mut maps = Vec::new();
    let mut colours = Vec::new();
    for row in 0..32 {
        for column in 0..32 {
            let coefficients = [1.0, 0.0, 0.0, 1.0, f64::from(column), f64::from(row)];
            maps.push(Map::new(coefficients.map(|value| value / 32.0), None));
            colours.push(crate::Rgb([8 * column, 8 * row, 100]));
        }
    }
    let mut scene = Scene::new(System::new(maps).unwrap());
    scene.set_map_colours(&colours).unwrap();
    scene.ink = Ink::ByMap;
    scene.width = 96;
    scene.height = 96;
    scene.framing = Framing::View(View::new(0.5, 0.5, 1.0).unwrap());
    scene.points = Some(400_000);
    for style in [Style::Dots, Style::Smooth, Style::Steps] {
        scene.style = style;
        let pixels = untiled(&Job::new(scene.clone()));
        for (map, colour) in colours.iter().enumerate() {
            // Each copy is three pixels wide, and this is its middle one.
            let pixel = (map / 32 * 3 + 1) * 96 + map % 32 * 3 + 1;
            assert_eq!(pixels[4 * pixel..][..3], colour.0, "{style}: map {map}");
        }
    }
}

#[test]
fn a_smooth_draft_is_as_bright_as_the_exact_picture() {
    let mean_coverage = |job: &Job| {
        let pixels = untiled(job);
        pixels.iter().map(|&pixel| f64::from(pixel)).sum::<f64>() / pixels.len() as f64
    };
    for name in ["fern1", "fern2", "sierpinski", "koch", "dragon", "maple"] {
        let mut job = ZoomSpot::typical(name, preset(name)).job(Style::Smooth, 400, 1.0);
        job.scene.framing = Framing::Fit;
        let exact = mean_coverage(&job);

        job.draft = true;
        let draft = mean_coverage(&job) / exact;
        assert!((draft - 1.0).abs() < 0.06, "{name}: {draft}");

        job.scene.width = 250;
        job.scene.height = 250;
        job.pixel_size = 400.0 / 250.0;
        let coarse = mean_coverage(&job) / exact;
        assert!((coarse - 1.0).abs() < 0.08, "{name}: {coarse}");
    }
}
