//! Stratified sampling of the attractor: a list of points that is far more even than independent ones would be.
//!
//! Of n independent points, a piece with probability p gets np, give or take √(np). That spread is the noise in a
//! picture. Three stages remove most of it.
//!
//! 1. The points are remade so that every address has almost exactly its share of them.
//! 2. They are sorted as the leaves of a k-d tree, so that neighbours in the list are neighbours in the plane.
//! 3. They are dealt out in van der Corput's order, so that a short run of the list is as even as the whole.

use rand::Rng;

use super::{sampler::LocalCoordinates, vector::single_precision};
use crate::system::{Choice, Graph};

/// Limits the time for a system that nearly always chooses the same map, and whose addresses are therefore long.
const MAX_ROUNDS: f64 = 24.0;
/// The k-d tree judges a patch's shape by this many of its points, and does not divide a patch that has no more.
const PATCH_SAMPLES: usize = 8;

/// Evens out a list of points for each state of `graph`. All are equally long, and that is a power of two.
pub(super) fn stratify(
    mut lists: Vec<Vec<[f32; 2]>>,
    graph: &Graph,
    local: &LocalCoordinates,
    random: &mut impl Rng,
) -> Vec<Vec<[f32; 2]>> {
    let count = lists[0].len();

    // Each round takes a different stretch of one long list of jitters, which is cheaper than drawing new ones.
    let jitters: Vec<f32> = (0..2 * count).map(|_| random_jitter(random)).collect();
    let mut new_lists = lists.clone();
    for _ in 0..rounds_needed(graph.entropy(), count) {
        for (parts, images) in graph.all_parts().zip(&mut new_lists) {
            let first_jitter = random.next_u32() as usize % count;
            let jitters = &jitters[first_jitter..][..count];
            apply_maps_in_proportion(parts, local, jitters, &lists, images);
        }
        std::mem::swap(&mut lists, &mut new_lists);
    }

    for (points, dealt) in lists.iter_mut().zip(&mut new_lists) {
        sort_as_kd_tree(points);
        let scramble = random.next_u32();
        for (index, point) in dealt.iter_mut().enumerate() {
            let fraction = van_der_corput(index as u32, scramble);
            *point = points[(fraction >> (u32::BITS - count.ilog2())) as usize];
        }
    }
    new_lists
}

/// The middle of one of 256 equal steps from 0 to 1.
fn random_jitter(random: &mut impl Rng) -> f32 {
    (random.next_u32() >> 24) as f32 / 256.0 + 1.0 / 512.0
}

/// How many maps long an address must be to hold only one of `count` points.
///
/// With the entropy H = −Σ p ln p, a typical address of k maps has the probability e^(−kH). That is 1 / count when
/// k = ln(count) / H.
fn rounds_needed(entropy: f64, count: usize) -> u32 {
    let rounds = 1.0 + libm::log(count as f64) / f64::abs(entropy);
    rounds.min(MAX_ROUNDS) as u32
}

/// One round for one state. Each of its maps gets its share of the list `images`, and fills it with its images of evenly
/// spaced points, from the list of the state that it leads to.
///
/// Afterwards the list is sorted by the outermost map, and within that as it was before. So round by round it becomes
/// sorted by address, and each address has a stretch of it as long as its probability says.
///
/// Entry i counts as lying at i + `jitters[i]`. Without the jitter the points would form a lattice, and beat against
/// the pixels.
fn apply_maps_in_proportion(
    choices: &[Choice],
    local: &LocalCoordinates,
    jitters: &[f32],
    lists: &[Vec<[f32; 2]>],
    images: &mut [[f32; 2]],
) {
    let count = images.len();
    let mut share_start = 0.0;
    let mut first_entry = 0;
    for choice in choices {
        let [a, b, c, d, e, f] = single_precision(local.conjugate(choice.affine));
        let points = lists[choice.next_state].as_slice();
        let share_end = share_start + choice.probability * count as f64;
        let end_entry = entries_before(share_end, jitters).max(first_entry);
        let entries = first_entry..end_entry;

        // The share is p times as long as the list, so the entry at t within it takes the point at t / p.
        let spacing = 1.0 / choice.probability as f32;
        let mut within_share = (first_entry as f64 - share_start) as f32;
        for (image, jitter) in images[entries].iter_mut().zip(&jitters[first_entry..]) {
            let source = ((within_share + jitter) * spacing) as i32 as usize;
            // The mask is the remainder by `count`, in case rounding has gone just past the end.
            let [x, y] = points[source & (count - 1)];
            *image = [a * x + b * y + e, c * x + d * y + f];
            within_share += 1.0;
        }
        share_start = share_end;
        first_entry = end_entry;
    }
}

/// How many of the jittered entries lie before `position`. Only the one that it falls in is in doubt.
fn entries_before(position: f64, jitters: &[f32]) -> usize {
    let entry = (position as usize).min(jitters.len() - 1);
    if entry as f64 + f64::from(jitters[entry]) < position {
        entry + 1
    } else {
        entry
    }
}

/// Splits the points at the median of their longer side, and each half likewise. Each half, quarter and so on of the
/// list is then a compact patch of the plane.
fn sort_as_kd_tree(points: &mut [[f32; 2]]) {
    if points.len() <= PATCH_SAMPLES {
        return;
    }
    let is_tall = rough_extent(points, 1) > rough_extent(points, 0);
    let axis = usize::from(is_tall);
    let middle = points.len() / 2;
    points.select_nth_unstable_by(middle, |p, q| p[axis].total_cmp(&q[axis]));
    sort_as_kd_tree(&mut points[..middle]);
    sort_as_kd_tree(&mut points[middle..]);
}

fn rough_extent(points: &[[f32; 2]], axis: usize) -> f32 {
    let mut least = f32::MAX;
    let mut most = f32::MIN;
    for point in points.iter().step_by(points.len() / PATCH_SAMPLES) {
        least = least.min(point[axis]);
        most = most.max(point[axis]);
    }
    most - least
}

/// A term of the van der Corput sequence with Owen's scrambling, as a fraction of 2³².
///
/// The plain sequence is the index with its bits reversed: 0, ½, ¼, ¾ and so on. Each aligned run of 2ⁿ indices puts
/// one term in each of 2ⁿ equal intervals. Owen's scrambling keeps that and hides the regularity, by flipping each bit
/// or not according to those below it. Laine and Karras's hash does just so, since a bit of the product with an even
/// number depends only on lower bits.
fn van_der_corput(index: u32, scramble: u32) -> u32 {
    const EVEN_MULTIPLIERS: [u32; 4] = [0x6c50_b47c, 0xb82f_1e52, 0xc7af_e638, 0x8d22_f6e6];
    let mut bits = index.wrapping_add(scramble);
    for multiplier in EVEN_MULTIPLIERS {
        bits ^= bits.wrapping_mul(multiplier);
    }
    bits.reverse_bits()
}
