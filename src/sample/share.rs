//! How many samples each piece of a cover gets.

use std::collections::HashMap;

use kurbo::Rect;

use super::{Frame, Piece};
use crate::system::{System, hull, stretches};

/// The pieces' weights, scaled so that the heaviest is 1. None is so light that it would underflow in use.
pub(crate) fn weights(pieces: &[Piece]) -> Vec<f64> {
    let heaviest = pieces.iter().map(|piece| piece.log_weight).fold(f64::MIN, f64::max);
    pieces.iter().map(|piece| libm::exp(piece.log_weight - heaviest).max(1e-200)).collect()
}

/// Shares for dots, which all look alike and so must follow the weights. The exception is a stem: deep down it
/// outweighs everything near it, though a few dots fill it. So no line or piece gets more than its length earns.
pub(crate) fn by_weight(pieces: &[Piece], system: &System, frame: Frame) -> Vec<f64> {
    let weights = weights(pieces);
    let visible = frame.visible();
    if !system.zooms_deeply() || visible.contains_rect(system.survey().bounds - frame.centre().to_vec2()) {
        return normalised(weights);
    }

    // The ceiling comes down gradually, so that zooming shows no jump and modest views keep their true density.
    let magnification = system.survey().bounds.size().max_side() / visible.height();
    let per_length = (0.25 + 0.6 / (1.0 + magnification / 300.0) + 2.0 / magnification) / visible.height();
    let lines = Lines::new(pieces, &weights, visible);
    let ceiling = |(piece, &weight): (&Piece, &f64)| {
        let (length, share) = lines.length_and_share(piece, weight);
        // A plump piece has room for many more, or ceilings would upset the density where there is no stem at all.
        let (most, least) = stretches(piece.affine);
        let room = 1.0 + 30.0 * least / most.max(f64::MIN_POSITIVE);
        (per_length * length * room).clamp(1e-5, 1.0) * share
    };
    let ceilings: Vec<f64> = pieces.iter().zip(&weights).map(ceiling).collect();

    // Raise a common multiplier until all dots are placed: pieces reach their ceilings in this order.
    let order = ranked(ceilings.iter().zip(&weights).map(|(ceiling, weight)| (0, ceiling / weight)).collect());
    let mut weight_left = vec![0.0; order.len() + 1];
    for (rank, &index) in order.iter().enumerate().rev() {
        weight_left[rank] = weight_left[rank + 1] + weights[index];
    }
    let (mut shares, mut dots_left) = (vec![0.0; pieces.len()], 1.0f64);
    for (rank, &index) in order.iter().enumerate() {
        shares[index] = ceilings[index].min(dots_left.max(0.0) * weights[index] / weight_left[rank]);
        dots_left -= shares[index];
    }
    normalised(shares)
}

/// Shares for a histogram, whose samples carry weights: by area on screen, so faint parts are as clean as bright.
pub(crate) fn by_area(pieces: &[Piece], system: &System, frame: Frame) -> Vec<f64> {
    let Some(outline) = &system.survey().outline else {
        return by_weight(pieces, system, frame);
    };
    let whole_area = hull::area(outline);
    let (scale, visible) = (frame.scale(), frame.visible());
    let sizes: Vec<f64> = pieces.iter().map(|piece| piece.size() * scale + 1.0).collect();
    let lines = Lines::new(pieces, &sizes, visible);
    let area = |(piece, &size): (&Piece, &f64)| {
        // Even a line is a pixel or two wide.
        let (length, share) = lines.length_and_share(piece, size);
        let solid = (piece.affine.determinant().abs() * scale) * (whole_area * scale);
        solid.min(frame.pixels() as f64) + (2.0 * length * scale + 1.0) * share
    };
    normalised(pieces.iter().zip(&sizes).map(area).collect())
}

/// Where each piece's run of samples ends, when `total` are dealt out in order.
pub(crate) fn deal(shares: &[f64], total: u64) -> Vec<u64> {
    let mut sum = 0.0;
    let end = |share: &f64| {
        sum += share;
        ((sum * total as f64).round() as u64).min(total)
    };
    let mut ends: Vec<u64> = shares.iter().map(end).collect();
    if let Some(last) = ends.last_mut() {
        *last = total;
    }
    ends
}

/// For each line, the box round its pieces and the sum of some measure of them.
struct Lines {
    totals: HashMap<u32, (Rect, f64)>,
    visible: Rect,
}

impl Lines {
    fn new(pieces: &[Piece], measures: &[f64], visible: Rect) -> Self {
        let mut totals = HashMap::new();
        for (piece, measure) in pieces.iter().zip(measures) {
            if let Some(line) = piece.line {
                let (bounds, sum) = totals.entry(line).or_insert((piece.bounds, 0.0));
                (*bounds, *sum) = (bounds.union(piece.bounds), *sum + measure);
            }
        }
        Self { totals, visible }
    }

    /// The visible length of the piece's line and the piece's share of it. A piece on no line is its own.
    fn length_and_share(&self, piece: &Piece, measure: f64) -> (f64, f64) {
        let (bounds, sum) =
            piece.line.and_then(|line| self.totals.get(&line)).map_or((piece.bounds, measure), |total| *total);
        (bounds.intersect(self.visible).size().max_side(), measure / sum)
    }
}

/// The indices of `keys` in rising order. Callers share this one sort, since each new one adds 8 KB to the page.
pub(super) fn ranked(keys: Vec<(usize, f64)>) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_unstable_by(|&p, &q| keys[p].0.cmp(&keys[q].0).then(keys[p].1.total_cmp(&keys[q].1)).then(p.cmp(&q)));
    order
}

fn normalised(mut shares: Vec<f64>) -> Vec<f64> {
    let sum: f64 = shares.iter().sum();
    shares.iter_mut().for_each(|share| *share /= sum);
    shares
}
