//! A scene as an SVG file: the very dots or copies that its pixels are made from.

use std::fmt;

use kurbo::Point;

use super::{job::Job, plan::Planner, rasterizer::Parallelogram, tree::Node};
use crate::scene::{Ground, Ink, Rgb, Scene, SceneError, SceneErrorKind, Style};

/// A larger file opens in few programs.
const MAX_SHAPES: usize = 200_000;
/// XML readers limit an attribute's length.
const MAX_SHAPES_PER_PATH: usize = 2000;

impl Scene {
    /// Draws dots or steps as the text of an SVG file.
    ///
    /// # Errors
    /// As [`Self::render`], for the smooth style, and for more than 200,000 dots or copies.
    pub fn to_svg(&self) -> Result<String, SceneError> {
        check_suitable(self)?;
        let file = SvgFile {
            scene: self,
            shapes: shapes(self)?,
        };
        Ok(file.to_string())
    }
}

fn check_suitable(scene: &Scene) -> Result<(), SceneError> {
    if scene.style == Style::Smooth {
        return Err(SceneError::new(
            SceneErrorKind::Unsuitable,
            "the smooth style has no shapes for an SVG; take dots or steps, or save a PNG",
        ));
    }
    if matches!(scene.ink, Ink::Density | Ink::Age) {
        return Err(SceneError::new(
            SceneErrorKind::Unsuitable,
            "an SVG cannot be coloured by density or age; take another colour, or save a PNG",
        ));
    }
    if scene.style == Style::Dots && scene.dots() > MAX_SHAPES as u64 {
        return Err(too_many("dots"));
    }
    Ok(())
}

fn too_many(what: &str) -> SceneError {
    SceneError::new(
        SceneErrorKind::Unsuitable,
        format!("an SVG holds at most {MAX_SHAPES} {what}; take fewer, or save a PNG"),
    )
}

/// What the leaves of the tree of copies draw, in the order in which a tile would draw them.
fn shapes(scene: &Scene) -> Result<Vec<Parallelogram>, SceneError> {
    let job = Job::new(scene.clone());
    let rasterizer = Planner::new(&job)?.finish(&job).rasterizer;
    let mut shapes = Vec::new();
    let mut stack: Vec<Node> = rasterizer.tree().roots.iter().rev().copied().collect();
    while let Some(node) = stack.pop() {
        let first_part = stack.len();
        if rasterizer.split(&node, &mut stack) {
            stack[first_part..].reverse();
        } else {
            rasterizer.append_shapes(&node, &mut shapes);
        }
        if scene.style == Style::Steps && shapes.len() > MAX_SHAPES {
            return Err(too_many("copies"));
        }
    }
    Ok(shapes)
}

struct SvgFile<'a> {
    scene: &'a Scene,
    shapes: Vec<Parallelogram>,
}

impl fmt::Display for SvgFile<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.scene.width;
        let height = self.scene.height;
        let size = format!(r#"width="{width}" height="{height}""#);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}">"#
        )?;
        writeln!(out, "<title>{}</title>", escaped(&self.scene.name))?;
        if let Ground::Solid(colour) = self.scene.ground {
            writeln!(out, r#"<rect {size} fill="{colour}"/>"#)?;
        }
        let same_colour = |one: &_, next: &_| self.colour_of(one) == self.colour_of(next);
        for group in self.shapes.chunk_by(same_colour) {
            self.write_group(group, out)?;
        }
        writeln!(out, "</svg>")
    }
}

impl SvgFile<'_> {
    fn colour_of(&self, shape: &Parallelogram) -> Rgb {
        let ink = self.scene.ink.on(self.scene.ground);
        shape.colour.or(ink).unwrap_or(Rgb([0; 3]))
    }

    /// Writes shapes of one colour. There must be at least one.
    fn write_group(&self, shapes: &[Parallelogram], out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut opacity = 1.0;
        let mut shapes_per_path = MAX_SHAPES_PER_PATH;
        if self.scene.style == Style::Dots
            && let Some([_, dot_opacity]) = self.scene.translucent
        {
            // Translucent dots darken each other only if each is an element of its own.
            opacity = dot_opacity;
            shapes_per_path = 1;
        }

        let colour = self.colour_of(&shapes[0]);
        writeln!(out, r#"<g fill="{colour}" fill-opacity="{opacity}">"#)?;
        for path in shapes.chunks(shapes_per_path) {
            write!(out, r#"<path d=""#)?;
            for shape in path {
                self.write_outline(shape.corners, out)?;
            }
            writeln!(out, r#""/>"#)?;
        }
        writeln!(out, "</g>")
    }

    /// Writes one closed part of a path, with y down.
    fn write_outline(&self, mut corners: [Point; 4], out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // By the nonzero winding rule, shapes that went round in opposite ways would cancel where they overlap.
        let is_clockwise = (corners[1] - corners[0]).cross(corners[3] - corners[0]) < 0.0;
        if is_clockwise {
            corners.reverse();
        }
        for (index, corner) in corners.into_iter().enumerate() {
            let prefix = if index == 0 { "M" } else { " " };
            let x = to_hundredths(corner.x);
            let y = to_hundredths(f64::from(self.scene.height) - corner.y);
            write!(out, "{prefix}{x} {y}")?;
        }
        write!(out, "z")
    }
}

fn to_hundredths(value: f64) -> f64 {
    // Adding 0 turns -0 into 0, which prints without a sign.
    (value * 100.0).round() / 100.0 + 0.0
}

/// The text as XML can hold it. Characters that it has no way to write are left out.
fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(is_forbidden, "")
}
