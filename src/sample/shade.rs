//! Structural colour: where in the palette a piece lies.
//!
//! In flam3 each step takes a point's colour c to s·k + (1 − s)·c, for the map's place k and speed s. The last step is a
//! piece's outermost map, so the colour can be summed on the way down the tree, and each map leaves less to those below.
//! In a deep zoom the outer maps would settle the colour of the whole view. So a map counts for less, and at last for
//! nothing, as the piece that it cuts outgrows the view.

use super::view::Frame;
use crate::system::System;

/// A map has no effect where the piece that it cuts is this many times too large for its full one.
const FADE: f64 = 2.5;
const FULL: u16 = 1 << 15;

/// All that a piece's colour follows from.
///
/// Its points lie at `sum + rest · c` in the palette, where c is the colour that the inner maps give them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shade {
    pub sum: f32,
    pub rest: f32,
    /// How much the last map counted, up to `FULL`. No map counts for less than one above it.
    influence: u16,
    /// The outermost map, which says what part of the whole the piece belongs to.
    pub first_map: u16,
}

impl Shade {
    pub(super) const WHOLE: Self = Self {
        sum: 0.0,
        rest: 1.0,
        influence: 0,
        first_map: 0,
    };

    /// The shade a `share` of the way to another.
    pub(super) fn towards(self, other: Self, share: f32) -> Self {
        Self {
            sum: self.sum + share * (other.sum - self.sum),
            rest: self.rest + share * (other.rest - self.rest),
            ..self
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Shading {
    /// Each map's place and speed.
    pulls: Vec<[f32; 2]>,
    /// The largest piece whose maps count in full, in the system's units.
    full_size: f64,
    /// Of the colours of all the attractor's points.
    pub mean: f32,
    pub deviation: f32,
}

impl Shading {
    pub(crate) fn new(system: &System, pulls: &[[f64; 2]], frame: Frame) -> Self {
        // While the whole is in view all maps count. Deeper down, only the view's own size matters.
        let (view, whole) = (frame.visible().size(), system.attractor().bounds.size());
        let in_view = (view.width / whole.width)
            .min(view.height / whole.height)
            .min(1.0);
        let full_size = (view.width.sqrt() * view.height.sqrt())
            .max(1.05 * whole.max_side() * in_view * in_view);

        // A step leaves the mean of c, and of its square, as they are. Solve for them.
        let average = |term: &dyn Fn([f64; 2]) -> f64| {
            system
                .choices()
                .iter()
                .map(|choice| choice.probability * term(pulls[choice.index]))
                .sum::<f64>()
                + 1e-12
        };
        let mean = average(&|[k, s]| s * k) / average(&|[_, s]| s);
        let square = average(&|[k, s]| s * k * (s * k + 2.0 * (1.0 - s) * mean))
            / average(&|[_, s]| s * (2.0 - s));
        Self {
            pulls: pulls
                .iter()
                .map(|pull| pull.map(|number| number as f32))
                .collect(),
            full_size,
            mean: mean as f32,
            deviation: (square - mean * mean).max(0.0).sqrt() as f32,
        }
    }

    /// The shade of the part that a map makes of a piece, whose `size` is in the system's units.
    #[inline]
    pub(crate) fn part(&self, mut shade: Shade, map: usize, size: impl FnOnce() -> f64) -> Shade {
        if shade.influence < FULL {
            let share =
                (1.0 - libm::log2(size() / self.full_size) / libm::log2(FADE)).clamp(0.0, 1.0);
            shade.influence = shade
                .influence
                .max((share * share * (3.0 - 2.0 * share) * f64::from(FULL)) as u16);
        }
        let [place, speed] = self.pulls[map];
        let speed = speed * f32::from(shade.influence) / f32::from(FULL);
        Shade {
            sum: shade.sum + shade.rest * speed * place,
            rest: shade.rest * (1.0 - speed),
            ..shade
        }
    }
}
