//! A small copy of the attractor: its image under a run of maps.

use kurbo::{Affine, Point, Rect};

use crate::system::{Choice, hull, stretches};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    /// From the system's coordinates to relative ones.
    pub affine: Affine,
    /// The logarithm of the share of all points that fall in the piece. The share itself would underflow.
    pub log_weight: f64,
    /// A box round the piece, in relative coordinates.
    pub bounds: Rect,
    /// The outermost map, which says what part of the whole the piece belongs to.
    pub first_map: usize,
    /// How many maps were composed.
    pub depth: u32,
    /// Set once a map has flattened the piece. Pieces with the same number lie along the same line.
    pub line: Option<u32>,
}

impl Piece {
    pub(crate) fn size(&self) -> f64 {
        self.bounds.size().max_side()
    }
}

/// Cuts pieces into their parts, keeping those that reach into the view.
#[derive(Clone, Debug)]
pub(crate) struct Cutter {
    /// Each map, with its probability's logarithm and whether it flattens.
    maps: Vec<(Choice, f64, bool)>,
    outline: Vec<Point>,
    outline_area: f64,
    pub visible: Rect,
    lines: u32,
    /// Parts examined so far.
    pub work: usize,
}

impl Cutter {
    /// `outline` is a convex polygon round whatever the pieces are copies of.
    pub(crate) fn new(choices: &[Choice], outline: Vec<Point>, visible: Rect) -> Self {
        let prepare = |choice: &Choice| {
            let (most, least) = stretches(choice.affine);
            (*choice, libm::log(choice.probability), least <= most * 1e-12)
        };
        Self {
            maps: choices.iter().map(prepare).collect(),
            outline_area: hull::area(&outline),
            outline,
            visible,
            lines: 0,
            work: 0,
        }
    }

    pub(crate) fn maps(&self) -> usize {
        self.maps.len()
    }

    /// The uncut whole, if any of it is in view.
    pub(crate) fn whole(&self, affine: Affine) -> Option<Piece> {
        Some(Piece { affine, log_weight: 0.0, bounds: self.locate(affine)?, first_map: 0, depth: 0, line: None })
    }

    /// Appends the visible parts of `piece`.
    pub(crate) fn cut(&mut self, piece: &Piece, parts: &mut Vec<Piece>) {
        self.work += self.maps.len();
        for &(choice, log_probability, flattens) in &self.maps {
            let affine = piece.affine * choice.affine;
            let Some(bounds) = self.locate(affine) else { continue };
            let line = piece.line.or_else(|| {
                self.lines += u32::from(flattens);
                flattens.then_some(self.lines)
            });
            let first_map = if piece.depth == 0 { choice.index } else { piece.first_map };
            let log_weight = piece.log_weight + log_probability;
            parts.push(Piece { affine, log_weight, bounds, first_map, depth: piece.depth + 1, line });
        }
    }

    /// Appends all the parts of the whole, for systems with no outline to judge them by.
    pub(crate) fn cut_blindly(&self, whole: &Piece, parts: &mut Vec<Piece>) {
        parts.extend(self.maps.iter().map(|&(choice, log_weight, _)| Piece {
            affine: whole.affine * choice.affine,
            log_weight,
            first_map: choice.index,
            depth: 1,
            ..*whole
        }));
    }

    /// The outline's area once `affine` has moved it.
    pub(crate) fn area(&self, affine: Affine) -> f64 {
        affine.determinant().abs() * self.outline_area
    }

    /// The box round the outline's image, unless that image misses the view.
    fn locate(&self, affine: Affine) -> Option<Rect> {
        // This is the search's inner loop. Bare comparisons are single instructions, where `f64::min` minds NaN.
        let corners = || self.outline.iter().map(|&corner| affine * corner);
        let (least, most) = (|p: f64, q: f64| if p < q { p } else { q }, |p: f64, q: f64| if p > q { p } else { q });
        let nothing = Rect::new(f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY);
        let bounds = corners().fold(nothing, |Rect { x0, y0, x1, y1 }, Point { x, y }| {
            Rect::new(least(x0, x), least(y0, y), most(x1, x), most(y1, y))
        });
        if !bounds.is_finite() || !bounds.overlaps(self.visible) {
            return None;
        }
        if self.area(affine) > 0.5 * bounds.area() || self.visible.contains_rect(bounds) {
            return Some(bounds);
        }

        // A long, thin, slanting piece has a large box, so also try to separate the two across its length.
        let wide = bounds.width() > bounds.height();
        let end = |x: f64, y: f64| corners().find(|corner| if wide { corner.x == x } else { corner.y == y });
        let along = end(bounds.x1, bounds.y1)? - end(bounds.x0, bounds.y0)?;
        let reach = along.x.abs() * self.visible.y1 + along.y.abs() * self.visible.x1;
        let across = || corners().map(|corner| along.cross(corner.to_vec2()));
        (across().any(|offset| offset <= reach) && across().any(|offset| offset >= -reach)).then_some(bounds)
    }
}
