//! The command as a stand-in for the tool of MIT 6.837.

use std::{collections::HashSet, fs};

use crate::common::command::Folder;
use crate::common::{Picture, corpus};

#[test]
fn the_assignments_commands_write_black_dots_on_white() {
    let folder = Folder::new();
    let lines = [
        (
            "-input sierpinski_triangle.txt -points 10000 -iters 0 -size 200",
            200,
            8400..8900,
        ),
        (
            "-input fern.txt -points 50000 -iters 30 -size 400",
            400,
            10_000..20_000,
        ),
    ];
    for (line, size, dots) in lines {
        let picture = Picture::from_tga(&folder.draw(line, "out.tga"));
        assert_eq!((picture.width, picture.pixels.len()), (size, size * size));
        assert!(
            picture
                .pixels
                .iter()
                .all(|pixel| matches!(pixel, [0, 0, 0, 255] | [255, 255, 255, 255]))
        );
        assert!(
            dots.contains(&picture.dark_dots().len()),
            "{line}: {}",
            picture.dark_dots().len()
        );
    }
}

#[test]
fn the_defaults_are_the_courses() {
    let folder = Folder::new();
    let spelt_out = "-points 10000 -iters 10 -size 100 -frame course -color black -background white -style dots";
    let expected = folder.draw(&format!("-input fern.txt -seed 1 {spelt_out}"), "out.tga");
    assert!(folder.draw("-input fern.txt -seed 1", "out.tga") == expected);
}

#[test]
fn a_point_lands_on_the_courses_pixel() {
    let folder = Folder::new();
    for (x, y) in [(0.0, 0.0), (1.0, 0.013), (0.2871, 0.9436), (1.0, 1.0)] {
        folder.write("point.txt", format!("1\n1\n0 0 {x}\n0 0 {y}\n0 0 1\n"));
        let pixel = |at: f64| (0.9 * 250.0 * (at + 0.05)) as usize;
        let picture = Picture::from_tga(&folder.draw("-input point.txt -size 250", "out.tga"));
        assert_eq!(picture.dark_dots(), [(pixel(x), 249 - pixel(y))]);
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
        folder.write("point.txt", format!("1\n1\n0 0 {x}\n0 0 {y}\n0 0 1\n"));
        assert_eq!(
            Picture::from_tga(&folder.draw("-input point.txt -frame course", "out.tga"))
                .dark_dots(),
            []
        );
    }
}

#[test]
fn an_attractor_beyond_the_unit_square_is_fitted_whole_and_undistorted() {
    let folder = Folder::new();
    let picture = Picture::from_tga(&folder.draw(
        "-input dragon.txt -iters 40 -points 1e5 -size 300x400",
        "out.tga",
    ));
    let (columns, rows): (Vec<_>, Vec<_>) = picture.dark_dots().into_iter().unzip();
    let [(left, right), (top, bottom)] = [columns, rows].map(|all| {
        (
            *all.iter().min().unwrap() as f64,
            *all.iter().max().unwrap() as f64,
        )
    });
    // Heighway's dragon is half as wide again as it is high.
    assert!(
        (5.0..20.0).contains(&left)
            && (left + right - 299.0).abs() <= 2.0
            && (top + bottom - 399.0).abs() <= 2.0
    );
    assert!(((right - left) / (bottom - top) - 1.5).abs() < 0.03);
}

/// The share of `dots` that have one of `others` within 2 pixels.
fn near(dots: &[(usize, usize)], others: &[(usize, usize)]) -> f64 {
    let others: HashSet<_> = others.iter().collect();
    let has_neighbour = |&&(x, y): &&(usize, usize)| {
        (x.saturating_sub(2)..=x + 2)
            .any(|x| (y.saturating_sub(2)..=y + 2).any(|y| others.contains(&(x, y))))
    };
    dots.iter().filter(has_neighbour).count() as f64 / dots.len() as f64
}

#[test]
fn the_seven_sample_images_are_matched() {
    let Some(root) = corpus() else { return };
    let folder = Folder::new();
    let triangle = |iters| {
        (
            "sierpinski_triangle.txt",
            format!("-points 10000 -iters {iters} -size 200"),
        )
    };
    let mut samples: Vec<_> = (0..5)
        .map(|iters| (format!("sierpinski_triangle_{iters}"), triangle(iters)))
        .collect();
    samples.push(("sierpinski_triangle".into(), triangle(30)));
    samples.push((
        "fern".into(),
        ("fern.txt", "-points 50000 -iters 30 -size 400".into()),
    ));

    for (image, (input, flags)) in samples {
        folder.write(input, fs::read(root.join("course").join(input)).unwrap());
        let theirs =
            Picture::from_png(&fs::read(root.join(format!("course-images/{image}.png"))).unwrap())
                .dark_dots();
        // Chance alone moves a count by nearly half a per cent, so the measures are means over several seeds.
        let mut means = [0.0; 3];
        for seed in 0..8 {
            let ours = folder.draw(&format!("-input {input} {flags} -seed {seed}"), "out.tga");
            let ours = Picture::from_tga(&ours).dark_dots();
            let measures = [
                ours.len() as f64 / theirs.len() as f64,
                near(&ours, &theirs),
                near(&theirs, &ours),
            ];
            means = std::array::from_fn(|index| means[index] + measures[index] / 8.0);
        }
        assert!(
            (means[0] - 1.0).abs() < 0.01 && means[1].min(means[2]) >= 0.999,
            "{image}: {means:?}"
        );
    }
}
