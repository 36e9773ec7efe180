//! The numbers and sentences that the page shows.

use super::Viewer;
use crate::{
    format::number_text,
    scene::{Scene, Style},
    system::{Dimension, System},
};

/// Longer names, which only files and links can have, are cut short.
const MAX_NAME: usize = 60;

/// `1,234,567`.
pub(crate) fn grouped(count: u64) -> String {
    if count < 1000 { count.to_string() } else { format!("{},{:03}", grouped(count / 1000), count % 1000) }
}

/// `1 point`, `2 points`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// Four significant digits at most.
pub(crate) fn brief(value: f64) -> String {
    number_text(format!("{value:.3e}").parse::<f64>().unwrap_or(value) + 0.0)
}

/// Rounds to the largest power of ten that is no more than `step`, so that the number is short to read.
pub(crate) fn rounded(value: f64, step: f64) -> f64 {
    let exponent = libm::log10(step).floor();
    // By way of text, since arithmetic would leave stray digits far from 1.
    format!("{}e{exponent}", (value / libm::pow(10.0, exponent)).round()).parse().unwrap_or(value) + 0.0
}

/// `2.5×`, `1,200×`, `3.4 × 10¹²`.
pub(crate) fn times(factor: f64) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let scientific = format!("{factor:.1e}");
    match scientific.split_once('e') {
        Some((digits, exponent)) if factor >= 1e5 => {
            let exponent: String = exponent.chars().filter_map(|c| Some(RAISED[c.to_digit(10)? as usize])).collect();
            format!("{digits} × 10{exponent}")
        }
        _ if factor >= 10.0 => format!("{}×", grouped(factor.round() as u64)),
        _ => format!("{}×", number_text(scientific.parse().unwrap_or(factor))),
    }
}

pub(crate) fn name(name: &str) -> String {
    match name.char_indices().nth(MAX_NAME) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None if name.is_empty() => "Untitled".into(),
        None => name.into(),
    }
}

pub(crate) fn bounds(system: &System) -> String {
    // Edges are shown to a ten-thousandth of the attractor's size, wherever it lies.
    let step = system.survey().bounds.size().max_side() / 1e4;
    let [x0, y0, x1, y1] = system.bounds().map(|edge| number_text(rounded(edge, step)));
    format!("x from {x0} to {x1}, y from {y0} to {y1}")
}

pub(crate) fn dimension(dimension: Dimension) -> String {
    format!("{:.*} ({})", dimension.decimals(), dimension.value(), dimension.method())
}

impl Viewer {
    /// What is showing, and how.
    pub(crate) fn caption(&self) -> String {
        let scene = &self.scene;
        let dots = counted(scene.points.unwrap_or(Scene::DEFAULT_DOTS), "point");
        let how = match (scene.style, scene.iters) {
            (Style::Dots, None) => dots,
            (Style::Dots, Some(steps)) => format!("{dots} after {}", counted(steps.into(), "step")),
            (Style::Smooth, _) => "smooth".into(),
            (Style::Steps, rounds) => counted(rounds.unwrap_or(Scene::DEFAULT_ROUNDS).into(), "round"),
        };
        format!("{} · {how}", name(&scene.name))
    }

    /// What the last visit left, if it can be restored.
    pub(crate) fn offer(&self) -> Option<String> {
        Some(format!("From last time: {}", name(&self.last_visit.as_ref()?.scene.as_ref()?.name)))
    }

    /// What someone who has zoomed or panned should know about the view. `blank` is whether nothing shows in it.
    pub(crate) fn remark(&self, blank: bool) -> Option<&'static str> {
        let zoomed = self.magnification()? > 1.2;
        let deep = self.scene.system().zooms_deeply();
        Some(match (self.at_limit(), deep) {
            (true, _) if blank => "Nothing lies in this view, and the zoom stops here, at the limit of precision.",
            (true, true) => "The zoom stops here, at the limit of precision.",
            (true, false) => "The zoom stops here, at the limit of precision for plain sampling.",
            _ if blank => "Nothing lies in this view.",
            (_, false) if zoomed => {
                "This system contracts only on average, so it zooms by plain sampling and thins out."
            }
            _ if zoomed && self.scene.style == Style::Dots && self.scene.iters.is_some() => {
                "Dots with a set number of steps are sampled plainly, and thin out."
            }
            _ => return None,
        })
    }
}
