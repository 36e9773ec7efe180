//! A scene as an SVG file: the very dots or copies that its pixels are made from.

use std::fmt::Write;

use kurbo::Point;

use super::{job::Job, plan::Planner, rasterizer::Shape};
use crate::scene::{Ground, Ink, Rgb, Scene, SceneError, SceneErrorKind, Style};

/// A larger file opens in few programs.
pub(crate) const MAX_SHAPES: usize = 200_000;
/// Shapes in one path. XML readers limit an attribute's length.
const PATH_SHAPES: usize = 2000;

impl Scene {
    /// Draws dots or steps as the text of an SVG file.
    ///
    /// # Errors
    /// As [`Self::render`], for the smooth style, and for more than 200,000 dots or copies.
    pub fn to_svg(&self) -> Result<String, SceneError> {
        let shapes = self.shapes()?;
        let (width, height) = (self.width, self.height);
        let name = self
            .name
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
            .replace(
                |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
                "",
            );
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n<title>{name}</title>\n"
        );
        if let Ground::Solid(colour) = self.ground {
            _ = writeln!(
                svg,
                "<rect width=\"{width}\" height=\"{height}\" fill=\"{colour}\"/>"
            );
        }

        // Translucent dots darken each other only if each is an element of its own.
        let opacity = self
            .translucent
            .filter(|_| self.style == Style::Dots)
            .map(|[_, opacity]| opacity);
        let colour = |shape: &Shape| {
            shape
                .colour
                .or(self.ink.on(self.ground))
                .unwrap_or(Rgb([0; 3]))
        };
        for run in shapes.chunk_by(|one, next| colour(one) == colour(next)) {
            _ = writeln!(
                svg,
                "<g fill=\"{}\" fill-opacity=\"{}\">",
                colour(&run[0]),
                opacity.unwrap_or(1.0)
            );
            for shapes in run.chunks(if opacity.is_some() { 1 } else { PATH_SHAPES }) {
                svg += "<path d=\"";
                shapes
                    .iter()
                    .for_each(|shape| outline(shape.corners, height.into(), &mut svg));
                svg += "\"/>\n";
            }
            svg += "</g>\n";
        }
        Ok(svg + "</svg>\n")
    }

    /// The leaves of the tree of copies, in the order in which they are drawn.
    fn shapes(&self) -> Result<Vec<Shape>, SceneError> {
        let too_many = |what: &str| {
            SceneError::new(
                SceneErrorKind::Unsuitable,
                format!("an SVG holds at most {MAX_SHAPES} {what}; take fewer, or save a PNG"),
            )
        };
        match self.style {
            Style::Smooth => {
                return Err(SceneError::new(
                    SceneErrorKind::Unsuitable,
                    "the smooth style has no shapes for an SVG; take dots or steps, or save a PNG",
                ));
            }
            _ if matches!(self.ink, Ink::Density | Ink::Age) => {
                return Err(SceneError::new(
                    SceneErrorKind::Unsuitable,
                    "an SVG cannot be coloured by density or age; take another colour, or save a PNG",
                ));
            }
            Style::Dots if self.dots() > MAX_SHAPES as u64 => {
                return Err(too_many("dots"));
            }
            _ => {}
        }
        let job = Job::new(self.clone());
        let rasterizer = Planner::new(&job)?.finish(&job).rasterizer;
        let (mut shapes, mut stack) = (
            Vec::new(),
            Vec::from_iter(rasterizer.tree().roots.iter().rev().copied()),
        );
        while let Some(node) = stack.pop() {
            let parts = stack.len();
            if rasterizer.split(&node, &mut stack) {
                stack[parts..].reverse();
            } else {
                rasterizer.outline(&node, &mut shapes);
            }
            if self.style == Style::Steps && shapes.len() > MAX_SHAPES {
                return Err(too_many("copies"));
            }
        }
        Ok(shapes)
    }
}

/// Appends a closed path, with y down. All go the same way round, or overlapping shapes would cancel.
fn outline(mut corners: [Point; 4], height: f64, path: &mut String) {
    if (corners[1] - corners[0]).cross(corners[3] - corners[0]) < 0.0 {
        corners.reverse();
    }
    for (command, corner) in ["M", " ", " ", " "].into_iter().zip(corners) {
        let [x, y] =
            [corner.x, height - corner.y].map(|value| (value * 100.0).round() / 100.0 + 0.0);
        _ = write!(path, "{command}{x} {y}");
    }
    path.push('z');
}
