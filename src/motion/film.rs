//! A scene and a movement together, which give a scene for every moment.

use std::sync::Arc;

use super::{
    cut::Cut, dive::Dive, endless::EndlessDive, morph::Morph, movement::Movement, sway::Sway,
};
use crate::{
    sample::View,
    scene::{Framing, Palette, Scene, SceneError, SceneErrorKind},
};

/// How long each kind of film takes at a pleasant pace. A morph takes as long again to come back.
const MORPH_SECONDS: f64 = 4.0;
const ENDLESS_DIVE_SECONDS: f64 = 4.0;
const SWAY_SECONDS: f64 = 5.0;
/// A dive's length follows from its depth, within limits.
const DOUBLINGS_A_SECOND: f64 = 1.5;
const SHORTEST_DIVE_SECONDS: f64 = 3.0;
const LONGEST_DIVE_SECONDS: f64 = 40.0;

/// A scene in motion.
///
/// ```
/// use fern::{Film, Preset};
///
/// let film = Film::morph(&Preset::all()[0].scene()?, &Preset::all()[5].scene()?, false);
/// assert!(!film.frame(20, 48).render()?.is_blank());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Film {
    scene: Scene,
    movement: Arc<dyn Movement>,
    /// Whether its end is its beginning.
    is_loop: bool,
    /// How long it should take.
    seconds: f64,
}

impl Film {
    /// From one system to another, and perhaps back, in the look of `from`. If that has a view of its own, the view
    /// stays. Otherwise it follows the attractor. If `to` is coloured by a palette, the palette morphs too.
    ///
    /// If either system has a rule, the film only cuts from one to the other. [`Self::try_morph`] refuses instead.
    pub fn morph(from: &Scene, to: &Scene, and_back: bool) -> Self {
        Self::try_morph(from, to, and_back).unwrap_or_else(|_| {
            let to = to.clone();
            Self::changing(from, Cut { to, and_back }, and_back)
        })
    }

    /// As [`Self::morph`].
    ///
    /// # Errors
    /// If either system has a rule. A morph splits and joins maps, and no rule holds for those in between.
    pub fn try_morph(from: &Scene, to: &Scene, and_back: bool) -> Result<Self, SceneError> {
        check_can_morph(from)?;
        check_can_morph(to)?;
        Ok(Self::changing(
            from,
            Morph::new(from, to, and_back),
            and_back,
        ))
    }

    /// From the whole to the scene's view, at a steady rate. Without a view, it dives a million times into a leaf.
    pub fn dive(scene: &Scene) -> Self {
        let dive = Dive::new(scene);
        let seconds = dive.doublings().abs() / DOUBLINGS_A_SECOND;
        let seconds = seconds.clamp(SHORTEST_DIVE_SECONDS, LONGEST_DIVE_SECONDS);
        Self::once(scene, dive, seconds)
    }

    /// A dive without end into the fixed point of the map at an index, or of whichever suits.
    ///
    /// # Errors
    /// If the picture round that point does not repeat itself, because the map is flat, does not contract, or has
    /// other maps' copies passing through the point.
    pub fn endless_dive(scene: &Scene, map: Option<usize>) -> Result<Self, SceneError> {
        let dive = EndlessDive::new(scene, map)?;
        Ok(Self::looping(scene, dive, ENDLESS_DIVE_SECONDS))
    }

    /// A plant in the wind, as a loop. The view is as for [`Self::morph`].
    pub fn sway(scene: &Scene) -> Self {
        Self::looping(scene, Sway::new(scene), SWAY_SECONDS)
    }

    /// The scene at a time from 0 to 1.
    pub fn at(&self, time: f64) -> Scene {
        // Unlike `clamp`, this also takes NaN to 0.
        let time = if time > 0.0 { time.min(1.0) } else { 0.0 };
        let mut scene = self.scene.clone();
        let aspect = f64::from(scene.width.max(1)) / f64::from(scene.height.max(1));
        self.pose(time).apply_to(&mut scene);
        if let Some(view) = self.view(time, aspect) {
            scene.framing = Framing::View(view);
        }
        scene
    }

    /// The frame at `index` of `count`. A loop stops one frame short of its end, which is its first frame again.
    pub fn frame(&self, index: u32, count: u32) -> Scene {
        let intervals = if self.is_loop {
            count
        } else {
            count.saturating_sub(1)
        };
        self.at(f64::from(index) / f64::from(intervals.max(1)))
    }

    /// How long it takes at a pleasant pace.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// Whether its end is its beginning.
    pub fn is_loop(&self) -> bool {
        self.is_loop
    }

    /// The same movement in the size and look of another scene.
    pub(crate) fn restyled(&self, scene: Scene) -> Self {
        Self {
            scene: without_script(scene),
            ..self.clone()
        }
    }

    /// The maps and the palette at a time from 0 to 1.
    pub(crate) fn pose(&self, time: f64) -> Pose {
        Pose {
            maps: self.movement.maps(time),
            palette: self.movement.palette(time),
        }
    }

    /// The view at a time from 0 to 1, or `None` where the scene's own view stays.
    pub(crate) fn view(&self, time: f64, aspect: f64) -> Option<View> {
        self.movement.view(time, aspect)
    }

    /// A film from one system to another, and perhaps back.
    fn changing(from: &Scene, movement: impl Movement + 'static, and_back: bool) -> Self {
        if and_back {
            Self::looping(from, movement, 2.0 * MORPH_SECONDS)
        } else {
            Self::once(from, movement, MORPH_SECONDS)
        }
    }

    fn once(scene: &Scene, movement: impl Movement + 'static, seconds: f64) -> Self {
        Self {
            scene: without_script(scene.clone()),
            movement: Arc::new(movement),
            is_loop: false,
            seconds,
        }
    }

    fn looping(scene: &Scene, movement: impl Movement + 'static, seconds: f64) -> Self {
        Self {
            is_loop: true,
            ..Self::once(scene, movement, seconds)
        }
    }
}

/// What a film changes in its scene at one moment, apart from the view.
#[derive(Clone, Debug, Default)]
pub struct Pose {
    maps: Option<Scene>,
    palette: Option<Palette>,
}

impl Pose {
    /// Gives a scene these maps and this palette. It keeps its name, and the rest of its look.
    pub fn apply_to(self, scene: &mut Scene) {
        if let Some(mut maps) = self.maps {
            maps.name = scene.name.clone();
            scene.take_system(maps);
        }
        if let Some(palette) = self.palette {
            scene.palette = palette;
        }
    }
}

/// Refuses a scene that cannot be either end of a morph.
pub fn check_can_morph(scene: &Scene) -> Result<(), SceneError> {
    if scene.system().rule().is_empty() {
        return Ok(());
    }
    let message = "a system with a rule cannot morph, as no rule holds for the maps in between";
    Err(SceneError::new(SceneErrorKind::Unsuitable, message))
}

/// A frame is a still picture, so it must not ask for a film of its own.
fn without_script(mut scene: Scene) -> Scene {
    scene.script = None;
    scene
}
