//! What gives a picture many colours: each piece's own, or a palette laid over the finished coverage.

use super::tree::{Node, Tree};
use crate::{
    sample::{Piece, Shading},
    scene::{Ink, MAP_COLOURS, Rgb, Scene},
};

/// A tile's buffer names a colour by its position, counted from 1. 0 stands for none.
pub(super) type Mark = u16;

/// Structural colour takes its palette in this many even steps.
const PALETTE_STEPS: usize = 255;
/// A piece is drawn in one colour if its points span less of the palette than this, or it spans fewer pixels than this.
const MIN_PALETTE_SPAN: f32 = 1.0 / 64.0;
const MIN_PIXEL_SPAN: f64 = 2.0;
/// About the most leaves that are made only for their colours' sake.
const MAX_LEAVES: f64 = 40_000.0;
/// Four colour indices that stand for all of a piece's points, in standard deviations from their mean. Like the points,
/// they have a mean of 0 and a variance of very nearly 1.
const TYPICAL_DEVIATIONS: [f32; 4] = [-1.3, -0.55, 0.55, 1.3];

/// Colours pieces by their outermost map, or by their structure.
#[derive(Clone, Debug)]
pub(super) struct Paint {
    /// The maps' colours, or the palette in even steps.
    colours: Vec<Rgb>,
    /// Set if the colour is structural.
    shading: Option<Shading>,
}

impl Paint {
    /// `None` where pieces have no colours of their own.
    pub(super) fn of(scene: &Scene, tree: &Tree) -> Option<Self> {
        let colours = match scene.ink {
            Ink::ByMap => map_colours(scene),
            Ink::Structure => scene.palette.resampled(PALETTE_STEPS).stops().into(),
            _ => return None,
        };
        Some(Self {
            colours,
            shading: tree.shading.clone(),
        })
    }

    /// Whether to cut a node so that its parts can differ in colour. `total_budget` is that of all the roots.
    pub(super) fn wants_cut(&self, node: &Node, total_budget: f64) -> bool {
        // The whole attractor has no outermost map yet.
        if node.piece.depth() == 0 {
            return true;
        }
        self.shading.is_some()
            && node.piece.shade.scale > MIN_PALETTE_SPAN
            && node.budget * MAX_LEAVES > total_budget
            && node.bounds.size().max_side() > MIN_PIXEL_SPAN
    }

    /// The mark of the piece's colour.
    pub(super) fn mark(&self, piece: &Piece) -> Mark {
        1 + self.position_in_colours(piece, 0.0) as Mark
    }

    /// The highest mark that the piece's solid dots paint over.
    ///
    /// A later map covers an earlier one. But neither end of a palette should win over the other, so in structural
    /// colour half of the pieces, chosen at random, cover everything, and the others only fill empty pixels.
    pub(super) fn highest_mark_covered(&self, piece: &Piece) -> Mark {
        if self.shading.is_none() {
            self.mark(piece)
        } else if piece.random_fraction() < 0.5 {
            Mark::MAX
        } else {
            0
        }
    }

    /// The mark must not be 0.
    pub(super) fn colour_of_mark(&self, mark: Mark) -> Rgb {
        self.colours[usize::from(mark - 1)]
    }

    /// The colour at the mean colour index of the piece's points.
    pub(super) fn colour(&self, piece: &Piece) -> Rgb {
        self.colour_of_mark(self.mark(piece))
    }

    /// The mean red, green and blue of the piece's points. That is another colour, since a palette is not linear.
    pub(super) fn mean_colour(&self, piece: &Piece) -> [f32; 3] {
        let mut sums = [0u16; 3];
        for deviations in TYPICAL_DEVIATIONS {
            let Rgb(colour) = self.colours[self.position_in_colours(piece, deviations)];
            for (sum, channel) in sums.iter_mut().zip(colour) {
                *sum += u16::from(channel);
            }
        }
        sums.map(|sum| f32::from(sum) / TYPICAL_DEVIATIONS.len() as f32)
    }

    /// Which of the colours a point has whose colour index is so many standard deviations from the piece's mean.
    fn position_in_colours(&self, piece: &Piece, deviations: f32) -> usize {
        let shade = piece.shade;
        let Some(shading) = &self.shading else {
            return usize::from(shade.outermost_map) % self.colours.len();
        };
        let spread = shading.spreads[piece.state()];
        let inner_index = spread.mean + deviations * spread.deviation;
        let colour_index = shade.offset + shade.scale * inner_index;
        ((colour_index * PALETTE_STEPS as f32) as usize).min(PALETTE_STEPS - 1)
    }
}

/// The list repeats for any maps beyond its end.
fn map_colours(scene: &Scene) -> Vec<Rgb> {
    let any_is_chosen = scene.rows().iter().any(|row| row.tint.colour.is_some());
    if !any_is_chosen {
        return MAP_COLOURS.into();
    }
    let maps = scene.rows().len();
    (0..maps).map(|map| scene.colour_of(map)).collect()
}

/// For colour by density: the finished pixel for each coverage. `None` for the other inks.
pub(super) fn density_ramp(scene: &Scene) -> Option<Vec<[u8; 4]>> {
    /// Coverage rarely reaches either end of its range, so the palette is spread over the part between these.
    const LOW_COVERAGE: f64 = 40.0;
    const HIGH_COVERAGE: f64 = 240.0;
    /// The colour already shows the density, so only the faintest third of the range lets the ground through.
    const OPACITY_GAIN: u8 = 3;

    if !matches!(scene.ink, Ink::Density | Ink::Age) {
        return None;
    }
    let mut ramp = vec![[0; 4]];
    for coverage in 1..=u8::MAX {
        let colour_index = (f64::from(coverage) - LOW_COVERAGE) / (HIGH_COVERAGE - LOW_COVERAGE);
        let Rgb([r, g, b]) = scene.palette.at(colour_index);
        ramp.push([r, g, b, coverage.saturating_mul(OPACITY_GAIN)]);
    }
    Some(ramp)
}
