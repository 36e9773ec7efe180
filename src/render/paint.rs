//! What gives a picture many colours: each piece's own, or a palette laid over the finished coverage.

use super::tree::Node;
use crate::{
    sample::{Cover, Piece, Shading},
    scene::{Ink, MAP_COLOURS, Rgb, Scene},
};

/// A mark is a byte, and 0 stands for none.
const MARKS: usize = 255;
/// A piece whose points span less of the palette than this is drawn in one colour.
const FINE_ENOUGH: f32 = 1.0 / 64.0;
/// About the most leaves that are made only for their colours' sake.
const MOST_LEAVES: f64 = 40_000.0;

/// Colours pieces by their outermost map, or by their structure.
#[derive(Clone, Debug)]
pub(super) struct Paint {
    colours: Vec<Rgb>,
    shading: Option<Shading>,
}

impl Paint {
    /// `None` where pieces have no colours of their own.
    pub(super) fn of(scene: &Scene, cover: &Cover) -> Option<Self> {
        let is_chosen = scene.rows().iter().any(|row| row.tint.colour.is_some());
        let colours = match scene.ink {
            Ink::ByMap if is_chosen => (0..scene.rows().len().min(MARKS))
                .map(|map| scene.colour_of(map))
                .collect(),
            Ink::ByMap => MAP_COLOURS.into(),
            Ink::Structure => scene.palette.resampled(MARKS).stops().into(),
            _ => return None,
        };
        Some(Self {
            colours,
            shading: cover.shading().cloned(),
        })
    }

    /// Whether to cut a node so that its parts can differ in colour. All the roots have the budget `total`.
    pub(super) fn wants_cut(&self, node: &Node, total: f64) -> bool {
        let is_coarse = self.shading.is_some() && node.piece.shade.rest > FINE_ENOUGH;
        node.piece.depth == 0
            || (is_coarse
                && node.budget * MOST_LEAVES > total
                && node.bounds.size().max_side() > 2.0)
    }

    /// A number for the piece's colour, from 1.
    pub(super) fn mark(&self, piece: &Piece) -> u8 {
        1 + self.index(piece, 0.0) as u8
    }

    /// The highest mark that the piece's solid dots paint over. A later map wins, but no end of a palette should.
    pub(super) fn covers(&self, piece: &Piece) -> u8 {
        match self.shading {
            Some(_) if piece.chance() < 0.5 => u8::MAX,
            Some(_) => 0,
            None => self.mark(piece),
        }
    }

    pub(super) fn marked(&self, mark: u8) -> Rgb {
        self.colours[usize::from(mark - 1)]
    }

    pub(super) fn colour(&self, piece: &Piece) -> Rgb {
        self.marked(self.mark(piece))
    }

    /// The mean red, green and blue of the piece's points.
    pub(super) fn mean(&self, piece: &Piece) -> [f32; 3] {
        let colours = [-1.3, -0.55, 0.55, 1.3]
            .map(|deviations| self.colours[self.index(piece, deviations)].0);
        std::array::from_fn(|channel| {
            f32::from(
                colours
                    .iter()
                    .map(|rgb| u16::from(rgb[channel]))
                    .sum::<u16>(),
            ) / 4.0
        })
    }

    /// The colour of a point that is so many standard deviations from the piece's mean.
    fn index(&self, Piece { shade, .. }: &Piece, deviations: f32) -> usize {
        let Some(shading) = &self.shading else {
            return usize::from(shade.first_map) % self.colours.len();
        };
        let place = shade.sum + shade.rest * (shading.mean + deviations * shading.deviation);
        ((place * MARKS as f32) as usize).min(MARKS - 1)
    }
}

/// For colour by density: the finished pixel for each coverage.
pub(super) fn density_ramp(scene: &Scene) -> Option<Vec<[u8; 4]>> {
    let pixel = |coverage: u8| {
        // Coverage rarely reaches either end of its range. Only the faintest parts let the ground through.
        let Rgb([r, g, b]) = scene.palette.at((f64::from(coverage) - 40.0) / 200.0);
        [r, g, b, coverage.saturating_mul(3)]
    };
    matches!(scene.ink, Ink::Density | Ink::Age)
        .then(|| [[0; 4]].into_iter().chain((1..=255).map(pixel)).collect())
}
