//! Films. Each is a function from time to a scene, and draws nothing by itself.

mod blend;
mod dive;
mod endless;
mod morph;
mod pairing;
mod sway;

use std::{fmt::Debug, sync::Arc};

use kurbo::Affine;

use crate::{
    sample::View,
    scene::{Framing, Palette, Row, Scene, SceneError},
    system::Map,
};

/// What changes during a film. Time runs from 0 to 1.
trait Movement: Debug + Send + Sync {
    /// The maps, as a scene with no look of its own. `None` if they stay as they are.
    fn maps(&self, time: f64) -> Option<Scene>;

    /// `aspect` is the picture's width over its height.
    fn view(&self, time: f64, aspect: f64) -> Option<View>;

    fn palette(&self, _time: f64) -> Option<Palette> {
        None
    }
}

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
    pub fn morph(from: &Scene, to: &Scene, and_back: bool) -> Self {
        Self::new(
            from,
            morph::Morph::new(from, to, and_back),
            and_back,
            if and_back { 8.0 } else { 4.0 },
        )
    }

    /// From the whole to the scene's view, at a steady rate. Without a view, it dives a million times into a leaf.
    pub fn dive(scene: &Scene) -> Self {
        let dive = dive::Dive::new(scene);
        let seconds = (dive.octaves().abs() / 1.5).clamp(3.0, 40.0);
        Self::new(scene, dive, false, seconds)
    }

    /// A dive without end into the fixed point of the map at an index, or of whichever suits.
    ///
    /// # Errors
    /// If the picture round that point does not repeat itself, because the map is flat, does not contract, or has
    /// other maps' copies passing through the point.
    pub fn endless_dive(scene: &Scene, map: Option<usize>) -> Result<Self, SceneError> {
        Ok(Self::new(
            scene,
            endless::Endless::new(scene, map)?,
            true,
            4.0,
        ))
    }

    /// A plant in the wind, as a loop. The view is as for [`Self::morph`].
    pub fn sway(scene: &Scene) -> Self {
        Self::new(scene, sway::Sway::new(scene), true, 5.0)
    }

    /// The scene at a time from 0 to 1.
    pub fn at(&self, time: f64) -> Scene {
        let (mut scene, time) = (
            self.scene.clone(),
            if time > 0.0 { time.min(1.0) } else { 0.0 },
        );
        let view = self.view(
            time,
            f64::from(scene.width.max(1)) / f64::from(scene.height.max(1)),
        );
        self.pose(time).apply_to(&mut scene);
        scene.framing = view.map_or(scene.framing, Framing::View);
        scene
    }

    /// The frame at `index` of `count`. A loop stops one frame short of its end, which is its first frame again.
    pub fn frame(&self, index: u32, count: u32) -> Scene {
        self.at(f64::from(index) / f64::from(count.saturating_sub((!self.is_loop).into()).max(1)))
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
            scene: still(scene),
            ..self.clone()
        }
    }

    pub(crate) fn pose(&self, time: f64) -> Pose {
        Pose {
            maps: self.movement.maps(time),
            palette: self.movement.palette(time),
        }
    }

    /// `None` where the scene's own view stays.
    pub(crate) fn view(&self, time: f64, aspect: f64) -> Option<View> {
        self.movement.view(time, aspect)
    }

    fn new(scene: &Scene, movement: impl Movement + 'static, is_loop: bool, seconds: f64) -> Self {
        Self {
            scene: still(scene.clone()),
            movement: Arc::new(movement),
            is_loop,
            seconds,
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
    pub fn apply_to(self, scene: &mut Scene) {
        if let Some(mut maps) = self.maps {
            maps.name = std::mem::take(&mut scene.name);
            scene.take_system(maps);
        }
        self.palette
            .into_iter()
            .for_each(|palette| scene.palette = palette);
    }
}

fn still(mut scene: Scene) -> Scene {
    scene.script = None;
    scene
}

/// The maps that are drawn, each with its true probability and with nothing about its colour left to its place or shape.
fn settled_rows(scene: &Scene) -> Vec<Row> {
    let row = |choice: &crate::system::Choice| {
        let mut row = Row::new(Map::from_affine(choice.affine, Some(choice.probability)));
        row.tint.colour = Some(scene.colour_of(choice.index));
        [row.tint.place, row.tint.speed] = scene.place_and_speed(choice.index).map(Some);
        row
    };
    scene.system().choices().iter().map(row).collect()
}

fn with_affine(row: &Row, affine: Affine) -> Row {
    Row {
        map: Map::from_affine(affine, row.map.p()),
        ..*row
    }
}

/// The maps whose attractor is that of `rows`, taken through `change`.
fn conjugated(rows: &[Row], change: Affine) -> Vec<Row> {
    rows.iter()
        .map(|row| with_affine(row, change * row.map.affine() * change.inverse()))
        .collect()
}

/// Maps that only contract on average may diverge once they are changed. They are then shrunk, towards where they put
/// `centre`, until they do not.
fn converging(mut rows: Vec<Row>, centre: kurbo::Point) -> Option<Scene> {
    for _ in 0..64 {
        if let Ok(scene) = Scene::from_rows(rows.clone()) {
            return Some(scene);
        }
        rows = rows
            .iter()
            .map(|row| with_affine(row, row.map.affine() * Affine::scale_about(0.97, centre)))
            .collect();
    }
    None
}

/// From 0 to 1, starting and stopping gently.
pub fn ease(time: f64) -> f64 {
    let time = time.clamp(0.0, 1.0);
    time * time * (3.0 - 2.0 * time)
}
