//! One system turning into another, with a view that follows it.
//!
//! `pairing.rs` decides which map becomes which, `tween.rs` gives the systems in between, and `pacing.rs` says when
//! each of those is reached.

use kurbo::Rect;

use super::{ease::ease, movement::Movement, pacing::Pacing, tween::Tween};
use crate::{
    sample::View,
    scene::{Framing, Palette, Scene, blend},
};

/// The attractor is measured at keyframes, which cut the morph into this many intervals.
const INTERVALS: usize = 24;
/// The colours of a palette in between two others.
const PALETTE_STOPS: u32 = 128;
/// An attractor that is this many times smaller than at the start has collapsed.
const COLLAPSE: f64 = 4.0;
/// A spline can overshoot, which would cut the picture off. The view keeps this share of the nearest keyframes' height.
const LEAST_HEIGHT: f64 = 0.98;

#[derive(Debug)]
pub(super) struct Morph {
    tween: Tween,
    pacing: Pacing,
    /// The attractor's bounds at each keyframe, or `None` if the view is fixed.
    bounds: Option<Vec<Rect>>,
    /// `None` if the palette stays as it is.
    palettes: Option<PaletteChange>,
    and_back: bool,
}

#[derive(Debug)]
struct PaletteChange {
    from: Palette,
    to: Palette,
}

impl Morph {
    pub fn new(from: &Scene, to: &Scene, and_back: bool) -> Self {
        let tween = Tween::new(from, to);
        let mut keyframes = Vec::new();
        for index in 0..=INTERVALS {
            let keyframe = tween.at(index as f64 / INTERVALS as f64);
            keyframes.push(keyframe.unwrap_or_else(|| from.clone()));
        }

        let mut morph = Self {
            tween,
            pacing: Pacing::new(&keyframes),
            bounds: None,
            palettes: None,
            and_back,
        };
        if from.framing == Framing::Fit {
            morph.bounds = Some(keyframes.iter().map(bounds_of).collect());
        }
        if to.ink.uses_palette() && from.palette != to.palette {
            morph.palettes = Some(PaletteChange {
                from: from.palette.clone(),
                to: to.palette.clone(),
            });
        }
        morph
    }

    /// How far the maps have come, from 0 at the first system to 1 at the second.
    fn share_at(&self, time: f64) -> f64 {
        let one_way_time = if self.and_back {
            // A triangle wave, which is 1 at half time.
            1.0 - (2.0 * time - 1.0).abs()
        } else {
            time
        };
        self.pacing.share_at(ease(one_way_time))
    }
}

impl Movement for Morph {
    fn maps(&self, time: f64) -> Option<Scene> {
        self.tween.at(self.share_at(time))
    }

    /// The view glides along a spline through the keyframes' fitted views.
    fn view(&self, time: f64, aspect: f64) -> Option<View> {
        let bounds = self.bounds.as_ref()?;
        let view_at = |keyframe: usize| View::around(bounds[keyframe.min(INTERVALS)], aspect);
        let position = self.share_at(time) * INTERVALS as f64;
        let keyframe = position as usize;
        let before = view_at(keyframe.saturating_sub(1));
        let start = view_at(keyframe);
        let end = view_at(keyframe + 1);
        let after = view_at(keyframe + 2);

        // Where the copies pass through each other, the attractor shrinks and grows again too fast for any spline.
        let lesser_height = start.height().min(end.height());
        if lesser_height < view_at(0).height() / COLLAPSE {
            return Some(View::around(bounds_of(&self.maps(time)?), aspect));
        }

        let views = [before, start, end, after];
        let t = position.fract();
        let x = catmull_rom(views.map(|view| view.centre().x), t);
        let y = catmull_rom(views.map(|view| view.centre().y), t);
        let height = catmull_rom(views.map(|view| view.height()), t);
        View::new(x, y, height.max(lesser_height * LEAST_HEIGHT))
    }

    fn palette(&self, time: f64) -> Option<Palette> {
        let PaletteChange { from, to } = self.palettes.as_ref()?;
        let share = self.share_at(time);
        let mut colours = Vec::new();
        for stop in 0..PALETTE_STOPS {
            let place = f64::from(stop) / f64::from(PALETTE_STOPS - 1);
            colours.push(blend(from.at(place), to.at(place), share));
        }
        Palette::new(colours)
    }
}

fn bounds_of(scene: &Scene) -> Rect {
    scene.system().attractor().bounds
}

/// The Catmull–Rom spline through four evenly spaced values. It is the cubic that goes from q to r as t goes from 0 to
/// 1, with the slope (r − p) / 2 at its start and (s − q) / 2 at its end.
fn catmull_rom([p, q, r, s]: [f64; 4], t: f64) -> f64 {
    let linear = r - p;
    let quadratic = 2.0 * p - 5.0 * q + 4.0 * r - s;
    let cubic = 3.0 * (q - r) + s - p;
    q + t / 2.0 * (linear + t * (quadratic + t * cubic))
}
