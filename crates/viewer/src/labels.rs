//! The numbers and sentences that the page shows.

use fern::{
    Dimension, Scene, Style, System,
    internal::{DimensionExt, SceneExt, SystemExt, number_text},
};

/// Longer names, which only files and links can have, are cut short.
const MAX_NAME: usize = 60;
/// The most characters of a name that go into a file's name.
const MAX_FILE_STEM: usize = 48;

/// `1,234,567`.
pub fn grouped(count: u64) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", grouped(count / 1000), count % 1000)
    }
}

/// `1 point`, `2 points`.
pub fn counted(count: u64, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", grouped(count))
}

/// Four significant digits at most.
pub fn brief(value: f64) -> String {
    number_text(significant(value, 4))
}

/// Rounds to so many significant digits.
pub fn significant(value: f64, digits: usize) -> f64 {
    let decimals = digits - 1;
    reparsed(&format!("{value:.decimals$e}"), value)
}

/// Rounding goes by way of text, since arithmetic would leave stray digits far from 1.
fn reparsed(text: &str, fallback: f64) -> f64 {
    // Adding 0 turns −0 into 0.
    text.parse().unwrap_or(fallback) + 0.0
}

/// Rounds to the largest power of ten that is no more than `step`, so that the number is short to read.
pub fn rounded(value: f64, step: f64) -> f64 {
    let exponent = libm::log10(step).floor();
    let multiple = (value / libm::pow(10.0, exponent)).round();
    reparsed(&format!("{multiple}e{exponent}"), value)
}

/// `2.5×`, `1,200×`, `3.4 × 10¹²`.
pub fn times(factor: f64) -> String {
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
pub fn chain(maps: &[usize]) -> String {
    let mut words = Vec::new();
    for run in maps.chunk_by(|one, next| one == next) {
        let mut word = (run[0] + 1).to_string();
        if run.len() > 1 {
            word += &raised(&run.len().to_string());
        }
        words.push(word);
    }
    words.join(" ")
}

/// A sentence for a direction, in degrees clockwise from straight up.
pub fn way(degrees: f64) -> String {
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
    let eighths = (degrees / 45.0).round() as usize;
    format!(" The nearest part is {}.", WAYS[eighths % WAYS.len()])
}

/// A scene's name, never empty and never too long to show.
pub fn name(name: &str) -> String {
    match name.char_indices().nth(MAX_NAME) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None if name.is_empty() => "Untitled".into(),
        None => name.into(),
    }
}

/// A name that is safe in any file system and any shell.
pub fn file_name(scene: &Scene, extension: &str) -> String {
    let pieces = scene
        .name
        .split(|letter: char| !letter.is_ascii_alphanumeric());
    let words: Vec<&str> = pieces.filter(|piece| !piece.is_empty()).collect();
    if words.is_empty() {
        return format!("fractal.{extension}");
    }
    let mut stem = words.join("-").to_ascii_lowercase();
    stem.truncate(MAX_FILE_STEM);
    format!("{stem}.{extension}")
}

/// `x from 0 to 1, y from 0 to 0.866`.
pub fn bounds(system: &System) -> String {
    // Edges are shown to a ten-thousandth of the attractor's size, wherever it lies.
    let step = system.bounding_box().size().max_side() / 1e4;
    let [x0, y0, x1, y1] = system.bounds().map(|edge| number_text(rounded(edge, step)));
    format!("x from {x0} to {x1}, y from {y0} to {y1}")
}

/// The value, with the method that found it in brackets.
pub fn dimension(dimension: Dimension) -> String {
    format!(
        "{:.*} ({})",
        dimension.decimals(),
        dimension.value(),
        dimension.method()
    )
}

/// What is showing, and how.
pub fn caption(scene: &Scene) -> String {
    let dots = counted(scene.dots(), "point");
    let how = if let Some(script) = scene.script() {
        script.kind().into()
    } else if let Some(steps) = scene.steps_per_dot() {
        format!("{dots} after {}", counted(steps.into(), "step"))
    } else {
        match scene.style {
            Style::Dots => dots,
            Style::Steps => counted(scene.rounds().into(), "round"),
            style => style.to_string(),
        }
    };
    format!("{} · {how}", name(&scene.name))
}
