//! How many samples the smooth style takes, and how it shares them among the pieces.
//!
//! Samples carry weights, so any sharing gives the right density on average, and only the noise depends on it. Tone is
//! logarithmic, so what shows is a pixel's relative error, and that is the same everywhere if every lit pixel gets equally
//! many samples. Where several pieces light one pixel, they should share its samples as they share its light.

use super::{
    job::Job,
    meter::Meter,
    tree::{Node, Tree},
};
use crate::sample::Cloud;

/// By default: the samples for each lit pixel. They leave noise of about 2% of full brightness in those pixels.
const SAMPLES_PER_PIXEL: f64 = 64.0;
/// So many are quick in any case, so no picture takes fewer by default.
const MIN_SAMPLES: f64 = 1e6;
/// A draft takes at most this share of what a clean picture needs, and these many more.
const DRAFT_SHARE: f64 = 0.08;
const DRAFT_SAMPLES: f64 = MIN_SAMPLES / 2.0;
/// Where pieces overlap, exact shares remove less of the noise. So the samples grow with this power of the overlap, up
/// to this factor. Both are tuned, and trade time for noise.
const OVERLAP_EXPONENT: f64 = 0.2;
const MAX_OVERLAP_FACTOR: f64 = 2.0;

/// The samples for the whole picture. `overlap` is how many pieces typically lie over each other.
pub(super) fn total_samples(job: &Job, lit_pixels: f64, overlap: f64) -> f64 {
    let overlap_factor = libm::pow(overlap, OVERLAP_EXPONENT).min(MAX_OVERLAP_FACTOR);
    let enough_to_be_clean = lit_pixels * SAMPLES_PER_PIXEL * overlap_factor;
    let samples = match job.scene.samples() {
        Some(samples) => samples as f64,
        None => enough_to_be_clean.max(MIN_SAMPLES),
    };
    if job.draft {
        samples.min(enough_to_be_clean * DRAFT_SHARE + DRAFT_SAMPLES)
    } else {
        samples
    }
}

/// About how many pixels of the picture a node covers. Even a line is two pixels wide, and even a point covers one.
pub(super) fn extent(tree: &Tree, node: &Node) -> f64 {
    let visible = node.bounds.intersect(tree.frame.picture()).size();
    let area = tree.area(node).min(visible.area());
    let length = tree.size(node).min(visible.max_side());
    area + 2.0 * length + 1.0
}

/// Sets each root's overlap, and its budget to its share of all the samples. Those sum to about 1.
/// `extents` has each root's extent. Returns the typical overlap, as a geometric mean by those shares.
pub(super) fn share_among_roots(
    roots: &mut [Node],
    extents: &[f64],
    meter: &Meter,
    clouds: &[Cloud],
) -> f64 {
    /// Most samples go by the area that the meter saw a root light. A few go by extent, for what the meter missed.
    const BY_LIT_AREA: f64 = 0.9;
    const BY_EXTENT: f64 = 0.1;
    /// This is added to the share of a root that its probes found in view, so that none gets no samples at all.
    const BENEFIT_OF_THE_DOUBT: f64 = 0.25;
    /// These keep the overlap finite for a root that seems to light nothing.
    const MIN_LIT_AREA: f64 = 1e-9;
    const MAX_OVERLAP: f64 = 1e4;

    let probes: Vec<_> = roots.iter().map(|root| meter.probe(root, clouds)).collect();
    let total_lit_area: f64 = probes.iter().map(|probe| probe.lit_area).sum();
    let total_lit_area = total_lit_area.max(f64::MIN_POSITIVE);
    let total_extent: f64 = extents.iter().sum();

    let mut mean_log_overlap = 0.0;
    for ((root, extent), probe) in roots.iter_mut().zip(extents).zip(probes) {
        // A root that lies among k equals is credited with 1 / k of the area that it covers.
        root.overlap = (extent / probe.lit_area.max(MIN_LIT_AREA)).clamp(1.0, MAX_OVERLAP);
        let in_view = probe.visible_fraction + BENEFIT_OF_THE_DOUBT;
        let for_light = BY_LIT_AREA * probe.lit_area / total_lit_area;
        let for_extent = BY_EXTENT * extent / total_extent * in_view;
        root.budget = for_light + for_extent;
        mean_log_overlap += root.budget * libm::log2(root.overlap);
    }
    libm::exp2(mean_log_overlap)
}

/// Shares the samples of `node` among its `parts`, and sets their overlap.
///
/// A piece that lies alone needs samples for its area. One among many matters only as much as it weighs. So the share
/// that goes by extent falls with the overlap, and the rest goes by weight.
#[inline]
pub(super) fn share_among_parts(tree: &Tree, node: &Node, parts: &mut [Node]) {
    /// The share that goes by extent where nothing overlaps.
    const MAX_BY_EXTENT: f64 = 0.9;

    // Each part's budget holds its extent for the moment, which saves working that out twice.
    let mut total_extent = 0.0;
    let mut total_weight = 0.0;
    for part in parts.iter_mut() {
        part.budget = extent(tree, part);
        total_extent += part.budget;
        total_weight += part.piece.weight;
    }

    // Parts that cover more in all than the node does must lie over each other.
    let overlap = (node.overlap * total_extent / extent(tree, node)).max(1.0);
    let by_extent = MAX_BY_EXTENT / overlap;
    let share_per_extent = by_extent / total_extent;
    let share_per_weight = (1.0 - by_extent) / total_weight;
    for part in parts {
        let share = share_per_extent * part.budget + share_per_weight * part.piece.weight;
        part.budget = node.budget * share;
        part.overlap = overlap;
    }
}
