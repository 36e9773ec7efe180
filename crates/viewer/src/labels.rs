//! The numbers and sentences that the page shows.

use super::{camera::Camera, display::Picture, navigation};
use crate::{
    format::number_text,
    scene::{Scene, Style},
    system::{Dimension, System},
};

/// Longer names, which only files and links can have, are cut short.
const MAX_NAME: usize = 60;
const EDITED: &str = " (edited)";

/// `1,234,567`.
pub(crate) fn grouped(count: u64) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", grouped(count / 1000), count % 1000)
    }
}

/// `1 point`, `2 points`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

/// Four significant digits at most.
pub(crate) fn brief(value: f64) -> String {
    number_text(significant(value, 4))
}

pub(crate) fn significant(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1)
        .parse::<f64>()
        .unwrap_or(value)
        + 0.0
}

/// Rounds to the largest power of ten that is no more than `step`, so that the number is short to read.
pub(crate) fn rounded(value: f64, step: f64) -> f64 {
    let exponent = libm::log10(step).floor();
    // By way of text, since arithmetic would leave stray digits far from 1.
    format!("{}e{exponent}", (value / libm::pow(10.0, exponent)).round())
        .parse()
        .unwrap_or(value)
        + 0.0
}

/// `2.5×`, `1,200×`, `3.4 × 10¹²`.
pub(crate) fn times(factor: f64) -> String {
    let scientific = format!("{factor:.1e}");
    match scientific.split_once('e') {
        Some((digits, exponent)) if factor >= 1e5 => format!("{digits} × 10{}", raised(exponent)),
        _ if factor >= 10.0 => format!("{}×", grouped(factor.round() as u64)),
        _ => format!("{}×", number_text(scientific.parse().unwrap_or(factor))),
    }
}

fn raised(digits: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    digits
        .chars()
        .filter_map(|digit| Some(RAISED[digit.to_digit(10)? as usize]))
        .collect()
}

/// Indices of maps as their numbers, with runs as powers: `4¹² 2 4³ 3`.
pub(crate) fn chain(maps: &[usize]) -> String {
    let power = |run: &[usize]| {
        if run.len() > 1 {
            raised(&run.len().to_string())
        } else {
            String::new()
        }
    };
    maps.chunk_by(|one, next| one == next)
        .map(|run| format!("{}{}", run[0] + 1, power(run)))
        .collect::<Vec<_>>()
        .join(" ")
}

/// A sentence for a direction, in degrees clockwise from straight up.
pub(crate) fn way(degrees: f64) -> String {
    const WAYS: [&str; 8] = [
        "above",
        "up and to the right",
        "to the right",
        "down and to the right",
        "below",
        "down and to the left",
        "to the left",
        "up and to the left",
    ];
    format!(
        " The nearest part is {}.",
        WAYS[(degrees / 45.0).round() as usize % 8]
    )
}

pub(crate) fn name(name: &str) -> String {
    match name.char_indices().nth(MAX_NAME) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None if name.is_empty() => "Untitled".into(),
        None => name.into(),
    }
}

pub(super) fn is_edited(scene: &Scene) -> bool {
    scene.name.ends_with(EDITED)
}

/// The name of the system that a scene is, or was made from.
pub(super) fn origin(scene: &Scene) -> &str {
    scene.name.trim_end_matches(EDITED)
}

pub(super) fn edited_name(scene: &Scene) -> String {
    name(origin(scene)) + EDITED
}

/// A name that is safe in any file system and any shell.
pub(crate) fn file_name(scene: &Scene, extension: &str) -> String {
    let words = scene
        .name
        .split(|letter: char| !letter.is_ascii_alphanumeric());
    let mut stem = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-")
        .to_ascii_lowercase();
    stem.truncate(48);
    format!(
        "{}.{extension}",
        if stem.is_empty() { "fractal" } else { &stem }
    )
}

pub(crate) fn bounds(system: &System) -> String {
    // Edges are shown to a ten-thousandth of the attractor's size, wherever it lies.
    let step = system.attractor().bounds.size().max_side() / 1e4;
    let [x0, y0, x1, y1] = system.bounds().map(|edge| number_text(rounded(edge, step)));
    format!("x from {x0} to {x1}, y from {y0} to {y1}")
}

pub(crate) fn dimension(dimension: Dimension) -> String {
    format!(
        "{:.*} ({})",
        dimension.decimals(),
        dimension.value(),
        dimension.method()
    )
}

/// What is showing, and how.
pub(crate) fn caption(scene: &Scene) -> String {
    let dots = counted(scene.points.unwrap_or(Scene::DEFAULT_DOTS), "point");
    let how = match (scene.style, scene.iters) {
        (Style::Dots, None) => dots,
        (Style::Dots, Some(steps)) => format!("{dots} after {}", counted(steps.into(), "step")),
        (Style::Smooth, _) => "smooth".into(),
        (Style::Steps, rounds) => counted(rounds.unwrap_or(Scene::DEFAULT_ROUNDS).into(), "round"),
    };
    format!(
        "{} · {}",
        name(&scene.name),
        scene.script.as_ref().map_or(&*how, |script| script.kind())
    )
}

/// What someone who has zoomed or panned should know about the view, in which the picture `shown` was last drawn.
pub(super) fn remark(
    scene: &Scene,
    camera: Camera,
    shown: Option<&Picture>,
) -> Option<&'static str> {
    let zoomed = navigation::magnification(scene, camera)? > 1.2;
    let blank = shown.is_some_and(Picture::is_blank);
    Some(match navigation::at_limit(scene, camera) {
        _ if shown.is_some_and(Picture::is_incomplete) => {
            "The search ran out of budget here, so something may be missing."
        }
        true if blank => {
            "Nothing lies in this view, and the zoom stops here, at the limit of precision."
        }
        true => "The zoom stops here, at the limit of precision.",
        _ if blank => "Nothing lies in this view.",
        _ if zoomed && scene.style == Style::Dots && scene.iters.is_some() => {
            "Dots with a set number of steps are sampled plainly, and thin out."
        }
        _ => return None,
    })
}
