//! The command as a stand-in for the tool of MIT 6.837.

use std::{collections::HashSet, fs};

use crate::common::command::Folder;
use crate::common::{Picture, corpus};

const BLACK: [u8; 4] = [0, 0, 0, 255];
const WHITE: [u8; 4] = [255, 255, 255, 255];

/// Runs a command line, and reads its picture as the course would.
#[track_caller]
fn draw_tga(folder: &Folder, line: &str) -> Picture {
    Picture::from_tga(&folder.draw(line, "out.tga"))
}

/// A course file with one map, which sends every point to (`x`, `y`).
fn single_point(x: f64, y: f64) -> String {
    format!("1\n1\n0 0 {x}\n0 0 {y}\n0 0 1\n")
}

#[test]
fn the_assignments_commands_write_black_dots_on_white() {
    let folder = Folder::new();
    let triangle = "-input sierpinski_triangle.txt -points 10000 -iters 0 -size 200";
    let fern = "-input fern.txt -points 50000 -iters 30 -size 400";
    for (line, side, expected_dots) in [(triangle, 200, 8400..8900), (fern, 400, 10_000..20_000)] {
        let picture = draw_tga(&folder, line);
        assert_eq!(picture.width, side);
        assert_eq!(picture.pixels.len(), side * side);
        for &pixel in &picture.pixels {
            assert!(matches!(pixel, BLACK | WHITE), "{line}: {pixel:?}");
        }
        let dots = picture.dark_dots().len();
        assert!(expected_dots.contains(&dots), "{line}: {dots} dots");
    }
}

#[test]
fn the_defaults_are_the_courses() {
    let folder = Folder::new();
    let defaults = "-points 10000 -iters 10 -size 100 -frame course -color black -background white -style dots";
    let spelt_out = folder.draw(&format!("-input fern.txt -seed 1 {defaults}"), "out.tga");
    let left_out = folder.draw("-input fern.txt -seed 1", "out.tga");
    assert!(left_out == spelt_out, "the pictures differ");
}

#[test]
fn a_point_lands_on_the_courses_pixel() {
    const SIDE: usize = 250;
    // The course's formula, which leaves a margin round the unit square.
    let pixel = |coordinate: f64| (0.9 * SIDE as f64 * (coordinate + 0.05)) as usize;

    let folder = Folder::new();
    for (x, y) in [(0.0, 0.0), (1.0, 0.013), (0.2871, 0.9436), (1.0, 1.0)] {
        folder.write("point.txt", single_point(x, y));
        let picture = draw_tga(&folder, &format!("-input point.txt -size {SIDE}"));
        // Rows count from the top, and y from the bottom.
        assert_eq!(picture.dark_dots(), [(pixel(x), SIDE - 1 - pixel(y))]);
    }
}

#[test]
fn points_outside_the_frame_are_dropped() {
    let folder = Folder::new();
    for (x, y) in [
        (-0.052, 0.5),
        (0.5, -0.052),
        (1.07, 0.5),
        (0.5, 1.07),
        (1e12, -1e12),
    ] {
        folder.write("point.txt", single_point(x, y));
        let picture = draw_tga(&folder, "-input point.txt -frame course");
        assert_eq!(picture.dark_dots(), [], "the point ({x}, {y})");
    }
}

#[test]
fn an_attractor_beyond_the_unit_square_is_fitted_whole_and_undistorted() {
    let folder = Folder::new();
    let line = "-input dragon.txt -iters 40 -points 1e5 -size 300x400";
    let dots = draw_tga(&folder, line).dark_dots();
    let left = dots.iter().map(|&(x, _)| x).min().unwrap();
    let right = dots.iter().map(|&(x, _)| x).max().unwrap();
    let top = dots.iter().map(|&(_, y)| y).min().unwrap();
    let bottom = dots.iter().map(|&(_, y)| y).max().unwrap();

    // There is a small margin, and opposite margins are equal.
    assert!((5..20).contains(&left), "the margin is {left}");
    assert!(left.abs_diff(299 - right) <= 2, "x: {left} to {right}");
    assert!(top.abs_diff(399 - bottom) <= 2, "y: {top} to {bottom}");

    // Heighway's dragon is half as wide again as it is high.
    let aspect = (right - left) as f64 / (bottom - top) as f64;
    assert!((aspect - 1.5).abs() < 0.03, "the aspect is {aspect}");
}

/// One of the pictures that come with the assignment, and the command line that made it.
struct SampleImage {
    name: String,
    input: &'static str,
    flags: String,
}

fn sample_images() -> Vec<SampleImage> {
    let triangle = |name: String, iters: u32| SampleImage {
        name,
        input: "sierpinski_triangle.txt",
        flags: format!("-points 10000 -iters {iters} -size 200"),
    };
    let mut samples = Vec::new();
    for iters in 0..5 {
        samples.push(triangle(format!("sierpinski_triangle_{iters}"), iters));
    }
    samples.push(triangle("sierpinski_triangle".into(), 30));
    samples.push(SampleImage {
        name: "fern".into(),
        input: "fern.txt",
        flags: "-points 50000 -iters 30 -size 400".into(),
    });
    samples
}

/// The share of `dots` that have one of `others` nearby.
fn share_near(dots: &[(usize, usize)], others: &[(usize, usize)]) -> f64 {
    let others = others.iter().copied().collect();
    let near = dots.iter().filter(|&&dot| has_neighbour(dot, &others));
    near.count() as f64 / dots.len() as f64
}

/// Whether one of `others` is within 2 pixels of a dot, both across and down.
fn has_neighbour((x, y): (usize, usize), others: &HashSet<(usize, usize)>) -> bool {
    const REACH: usize = 2;
    for column in x.saturating_sub(REACH)..=x + REACH {
        for row in y.saturating_sub(REACH)..=y + REACH {
            if others.contains(&(column, row)) {
                return true;
            }
        }
    }
    false
}

#[test]
#[ignore = "needs IFS_CORPUS; make test-more runs it"]
fn the_seven_sample_images_are_matched() {
    let root = corpus().unwrap();
    // Chance alone moves a count by nearly half a per cent, so the measures are means over several seeds.
    const SEEDS: u32 = 8;

    let folder = Folder::new();
    for SampleImage { name, input, flags } in sample_images() {
        folder.write(input, fs::read(root.join("course").join(input)).unwrap());
        let png = fs::read(root.join(format!("course-images/{name}.png"))).unwrap();
        let theirs = Picture::from_png(&png).dark_dots();

        let mut count_ratio = 0.0;
        let mut ours_near_theirs = 0.0;
        let mut theirs_near_ours = 0.0;
        for seed in 0..SEEDS {
            let line = format!("-input {input} {flags} -seed {seed}");
            let ours = draw_tga(&folder, &line).dark_dots();
            count_ratio += ours.len() as f64 / theirs.len() as f64 / f64::from(SEEDS);
            ours_near_theirs += share_near(&ours, &theirs) / f64::from(SEEDS);
            theirs_near_ours += share_near(&theirs, &ours) / f64::from(SEEDS);
        }
        assert!((count_ratio - 1.0).abs() < 0.01, "{name}: {count_ratio}");
        assert!(ours_near_theirs >= 0.999, "{name}: {ours_near_theirs}");
        assert!(theirs_near_ours >= 0.999, "{name}: {theirs_near_ours}");
    }
}
