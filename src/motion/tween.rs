//! The systems in between two others, by a share from 0 at the first to 1 at the second.

use kurbo::{Affine, Point};

use super::{
    blend::{ConformalParts, turns_over},
    ease::ease,
    pairing::{RowPair, pair_rows},
    rows::{area, conjugated, converging, explicit_rows, scale_copies, with_affine},
};
use crate::{
    sample::View,
    scene::{Row, Scene, Tint, blend},
    system::{MAX_MAPS, Map, Rule, stretches},
};

/// In mid-morph, no map stretches more than this.
const SAFE_STRETCH: f64 = 0.97;
/// Copies with more area than this together, in areas of the whole, overlap into a blur.
const CRISP_AREA: f64 = 1.2;
/// Scaling by the ratio of two areas to the power ½ would take away all the excess area. This takes away most of it.
const SHRINKING_POWER: f64 = 0.4;

/// How quickly three effects come to their full strength, as the share leaves an end: after one part in this many.
const SAFETY_ONSET: f64 = 6.0;
const SHRINKING_ONSET: f64 = 3.0;
const GROWTH_ONSET: f64 = 2.5;

#[derive(Debug)]
pub(super) struct Tween {
    pairs: Vec<RowPair>,
    /// The centre of both attractors, once the second is moved to where the first is.
    centre: Point,
    /// The area of all the copies together that is still as crisp as the ends are.
    crisp_area: f64,
}

impl Tween {
    pub fn new(from: &Scene, to: &Scene) -> Self {
        // The second attractor is given the place and size of the first.
        let here = View::around(from.system().attractor().bounds, 1.0);
        let there = View::around(to.system().attractor().bounds, 1.0);
        let there_to_here = Affine::translate(-there.centre().to_vec2())
            .then_scale(here.height() / there.height())
            .then_translate(here.centre().to_vec2());
        let from = explicit_rows(from);
        let to = conjugated(&explicit_rows(to), there_to_here);
        Self {
            pairs: pair_rows(&from, &to, here),
            centre: here.centre(),
            crisp_area: CRISP_AREA.max(total_area(&from)).max(total_area(&to)),
        }
    }

    /// The maps at a share of the way, or `None` if they cannot be made to converge.
    pub fn at(&self, share: f64) -> Option<Scene> {
        let mut rows = Vec::new();
        let mut fading_in = Vec::new();
        for RowPair { from, to } in &self.pairs {
            if turns_over(from.map.affine(), to.map.affine()) {
                // To turn over, a map would have to be flat for a moment. So it fades out while its mirror image fades
                // in.
                let going = self.blended(from, &self.mirrored(to), share);
                let coming = self.blended(&self.mirrored(from), to, share);
                rows.push(faded(&going, &coming, 1.0 - share));
                fading_in.push(faded(&coming, &going, share));
            } else {
                rows.push(self.blended(from, to, share));
            }
        }

        // A map that has several partners comes apart into full-sized copies. They shrink a little, to stay distinct.
        let area_ratio = (self.crisp_area / total_area(&rows)).min(1.0);
        let power = SHRINKING_POWER * away_from_ends(share, SHRINKING_ONSET);
        rows.append(&mut fading_in);
        rows.truncate(MAX_MAPS);
        scale_copies(&mut rows, libm::pow(area_ratio, power), self.centre);
        converging(rows, &Rule::default(), self.centre)
    }

    /// The row with its copy mirrored in place, left for right.
    fn mirrored(&self, row: &Row) -> Row {
        let mirror = Affine::translate((2.0 * self.centre.x, 0.0)) * Affine::FLIP_X;
        with_affine(row, row.map.affine() * mirror)
    }

    fn blended(&self, from: &Row, to: &Row, share: f64) -> Row {
        let affine = self.blended_affine(from.map.affine(), to.map.affine(), share);
        let probability = lerp(from.map.p(), to.map.p(), share);
        let mut row = Row::new(Map::from_affine(affine, probability));
        row.tint = blended_tint(&from.tint, &to.tint, share);
        row
    }

    fn blended_affine(&self, from: Affine, to: Affine, share: f64) -> Affine {
        let linear = ConformalParts::of(from).towards(ConformalParts::of(to), share);

        // A map that stretches is harmless at its own end, but among other companions it might not be.
        let (stretch, _) = stretches(linear);
        let safe_scale = (SAFE_STRETCH / stretch).min(1.0);
        let scale = 1.0 + (safe_scale - 1.0) * away_from_ends(share, SAFETY_ONSET);
        let linear = Affine::scale(scale) * linear;

        // The copy's centre travels in a straight line.
        let copy_centre = (from * self.centre).lerp(to * self.centre, share);
        linear.with_translation(copy_centre - linear * self.centre)
    }
}

/// 0 at either end, and rising gently to 1 within `1 / onset` of the way from it.
fn away_from_ends(share: f64, onset: f64) -> f64 {
    ease(onset * share.min(1.0 - share))
}

/// A map that is only partly there, by a `presence` from 0 to 1. Even the faintest copy shows, so it also grows out of
/// a point that is on the attractor anyway: the fixed point of its `twin`.
fn faded(row: &Row, twin: &Row, presence: f64) -> Row {
    let mut affine = row.map.affine();
    if let Some(point) = twin.map.attracting_point() {
        affine = affine.then_scale_about(ease(GROWTH_ONSET * presence), point);
    }
    let probability = row.map.p().map(|p| p * ease(ease(presence)));
    Row {
        map: Map::from_affine(affine, probability),
        ..*row
    }
}

fn blended_tint(from: &Tint, to: &Tint, share: f64) -> Tint {
    let colours = from.colour.zip(to.colour);
    Tint {
        colour: colours.map(|(from, to)| blend(from, to, share)),
        place: lerp(from.place, to.place, share),
        speed: lerp(from.speed, to.speed, share),
    }
}

/// Linear interpolation, if both ends have a value.
fn lerp(from: Option<f64>, to: Option<f64>, share: f64) -> Option<f64> {
    let from = from?;
    let to = to?;
    Some(from + share * (to - from))
}

fn total_area(rows: &[Row]) -> f64 {
    rows.iter().map(area).sum()
}
