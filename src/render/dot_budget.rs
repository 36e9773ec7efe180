//! Deals the dots of a zoomed view to the roots, so that about as many land in the picture as were asked for.
//!
//! A root with the weight w gets dots in proportion to w, and some share v of them land in the picture. So for n to land
//! in all, it gets n · w / Σ wv. The shares v are estimated by trying some points.
//!
//! There is one exception. Deep down, a stem outweighs everything near it, though a few dots are enough to fill it. So
//! the roots are grouped by the line that they lie along, and no line gets more than a certain share.

use std::collections::BTreeMap;

use kurbo::Affine;

use super::tree::{Node, Tree};
use crate::{
    sample::{NO_LINE, PointSource, Supply, Window, line_key},
    system::System,
};

/// The parts that may be examined to trim the roots that stick out of the picture.
const REFINING_WORK: usize = 768;
/// Lines are told apart if they are about this share of the picture's height from each other.
const LINE_SPACING: f64 = 1.0 / 64.0;
/// Every root is tried with this many points. More are shared by weight among the broad roots, and along each line.
const MIN_PROBES: usize = 32;
const PROBES_FOR_BROAD_ROOTS: f64 = 16_384.0;
const PROBES_PER_LINE: f64 = 1024.0;
/// A root that no probe finds in the picture may still reach it, so every root starts with this many hits.
const PRIOR_HITS: f64 = 0.01;
/// The rounds of the fixed-point iteration in [`capped_weights`].
const CAPPING_ROUNDS: usize = 64;

/// A weight for each line, and one under [`NO_LINE`] for all the broad roots together.
type LineWeights = BTreeMap<u64, f64>;

/// Sets the roots' budgets, and removes those that get no dot.
pub(super) fn deal_dots_in_view(tree: &mut Tree, system: &System, supply: &Supply, dots: u64) {
    tree.refine(REFINING_WORK, size_if_overhanging);
    let lines: Vec<u64> = tree.roots.iter().map(|root| line_of(tree, root)).collect();
    let visible = visible_weights(tree, &lines, supply);

    let magnification = system.attractor().bounds.size().max_side() / tree.frame.view.height();
    let capped = capped_weights(&visible, max_share_of_a_line(magnification));
    let total: f64 = capped.values().sum();

    for (root, line) in tree.roots.iter_mut().zip(&lines) {
        let share_kept = capped[line] / visible[line];
        let dots_due = dots as f64 * root.piece.weight * share_kept / total;
        // Stochastic rounding: 2.3 dots become 3 three times in ten, and otherwise 2.
        root.budget = (dots_due + root.piece.random_fraction()).floor();
    }
    tree.roots.retain(|root| root.budget > 0.0);
}

/// A root that sticks out of the picture wastes dots there, and the larger it is, the more.
fn size_if_overhanging(tree: &Tree, root: &Node) -> f64 {
    if tree.frame.picture().contains_rect(root.bounds) {
        0.0
    } else {
        tree.size(root)
    }
}

fn line_of(tree: &Tree, root: &Node) -> u64 {
    if !tree.is_flat(root) {
        return NO_LINE;
    }
    // Distances are measured from the picture's middle.
    let centred = Affine::translate(-tree.frame.middle()) * root.piece.affine;
    let bin_width = tree.frame.picture().height() * LINE_SPACING;
    line_key(tree.outline(root), centred, bin_width)
}

/// Estimates Σ wv for each line. `lines` has the line of each root.
fn visible_weights(tree: &Tree, lines: &[u64], supply: &Supply) -> LineWeights {
    let mut weights = LineWeights::new();
    for (root, &line) in tree.roots.iter().zip(lines) {
        *weights.entry(line).or_default() += root.piece.weight;
    }

    let picture = Window::at_origin(tree.frame.width, tree.frame.height);
    let mut stream = supply.stream(0, 0);
    let mut visible = LineWeights::new();
    for (root, &line) in tree.roots.iter().zip(lines) {
        // The heavier a root is within its line, the more it matters how much of it is in view.
        let shared_probes = if line == NO_LINE {
            PROBES_FOR_BROAD_ROOTS
        } else {
            PROBES_PER_LINE
        };
        let probes = MIN_PROBES + (root.piece.weight / weights[&line] * shared_probes) as usize;
        let mut hits = PRIOR_HITS;
        let source = stream.in_state(root.piece.state());
        source.visit_cells(probes, root.piece.affine, picture, |cell| {
            hits += f64::from(cell < picture.cells());
        });
        *visible.entry(line).or_default() += root.piece.weight * hits / probes as f64;
    }
    visible
}

/// The greatest share of a picture's dots that one line may have.
///
/// Up to a magnification of about 11 it is above 1, so modest views keep their true density. Far down it is a quarter,
/// which leaves most of the dots for the leaves beside a stem. In between it falls smoothly, so that a zoom shows no
/// jump. The numbers are tuned: lower ones show more of the leaves, at the price of a density that is less true.
fn max_share_of_a_line(magnification: f64) -> f64 {
    const DEEP_SHARE: f64 = 0.25;
    // At moderate depths a line may have this much more, of which half is gone at this magnification.
    const EXTRA_SHARE: f64 = 0.6;
    const HALF_FADED_AT: f64 = 300.0;
    // This lifts the limit out of reach as the whole attractor comes into view.
    const SHALLOW_LIFT: f64 = 2.0;

    let extra = EXTRA_SHARE / (1.0 + magnification / HALF_FADED_AT);
    DEEP_SHARE + extra + SHALLOW_LIFT / magnification
}

/// Lowers each line's weight to at most `max_share` of the total.
///
/// Lowering a weight lowers the total too, so the total T must solve T = broad + Σ min(line, `max_share` · T). It is
/// found by fixed-point iteration, from the total without a cap.
fn capped_weights(weights: &LineWeights, max_share: f64) -> LineWeights {
    let mut capped = weights.clone();
    for _ in 0..=CAPPING_ROUNDS {
        let total: f64 = capped.values().sum();
        for ((&line, capped_weight), weight) in capped.iter_mut().zip(weights.values()) {
            if line != NO_LINE {
                *capped_weight = weight.min(max_share * total);
            }
        }
    }
    capped
}
