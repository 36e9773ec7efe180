//! A picture under way, made a millisecond or so at a time.

use std::ops::Range;

use kurbo::Rect;

use super::bands::{Band, Bands};
use crate::{
    picture::{Layer, Marks, OutOfMemory, Shapes, Smooth, SmoothOrder},
    sample::{Cover, Dots, DotsOrder, Frame, Steps, StepsOrder, View},
    scene::{Framing, Scene, SceneError, Style},
};

#[derive(Debug)]
pub(crate) struct Drawing {
    pub(super) scene: Scene,
    pub(super) stage: Stage,
    pub layer: Layer,
    /// The next row to copy from marks or shapes into the layer.
    row: u32,
}

#[derive(Debug)]
pub(super) enum Stage {
    Searching(Cover),
    Dots { dots: Dots, marks: Marks, chunks: Range<u64> },
    Smooth { bands: Box<Bands>, waiting: Vec<Range<u32>>, band: Option<Band>, total: usize },
    Steps { steps: Steps, shapes: Shapes },
}

impl From<OutOfMemory> for SceneError {
    fn from(error: OutOfMemory) -> Self {
        Self::new(error.to_string())
    }
}

impl Scene {
    pub(crate) fn dots_order(&self, frame: Frame) -> DotsOrder {
        let count = self.points.unwrap_or(Self::DEFAULT_DOTS);
        DotsOrder { frame, count, seed: self.seed, steps: self.iters, by_map: self.by_map() }
    }

    pub(crate) fn smooth_order(&self, frame: Frame) -> SmoothOrder {
        SmoothOrder { frame, samples: self.points, seed: self.seed, by_map: self.by_map() }
    }

    fn steps_order(&self, frame: Frame) -> StepsOrder {
        let shape =
            if self.framing == Framing::Course { Rect::new(0.0, 0.0, 1.0, 1.0) } else { self.system().survey().bounds };
        StepsOrder { frame, shape, rounds: self.iters.unwrap_or(Self::DEFAULT_ROUNDS) }
    }

    /// The search for what is in view, with which every style begins.
    pub(crate) fn cover(&self, frame: Frame) -> Cover {
        match self.style {
            Style::Dots => self.dots_order(frame).cover(self.system()),
            Style::Smooth => Cover::new(self.system(), frame, self.seed),
            Style::Steps => self.steps_order(frame).cover(self.system()),
        }
    }
}

impl Drawing {
    pub(crate) fn new(scene: &Scene) -> Result<Self, SceneError> {
        scene.check()?;
        if let (Style::Dots, Some(steps)) = (scene.style, scene.iters)
            && steps > Dots::MAX_STEPS
        {
            return Err(SceneError::new(format!("found {steps} steps a dot, expected at most {}", Dots::MAX_STEPS)));
        }
        let least = View::least_height(scene.system());
        if let Framing::View(view) = scene.framing
            && let [.., height] = view.numbers()
            && height < least
        {
            let limit = "the limit of precision for this system";
            return Err(SceneError::new(format!(
                "found the view height {height:e}, expected at least {least:.1e}, {limit}"
            )));
        }
        let stage = Stage::Searching(scene.cover(scene.frame(scene.width, scene.height)));
        Ok(Self { layer: Layer::new(scene.width, scene.height, scene.by_map())?, scene: scene.clone(), stage, row: 0 })
    }

    /// Does a little more. Returns whether the layer is finished.
    pub(crate) fn advance(&mut self) -> Result<bool, SceneError> {
        match &mut self.stage {
            Stage::Searching(cover) => {
                if cover.advance() {
                    self.stage = plan(&self.scene, cover)?;
                }
            }
            Stage::Dots { dots, marks, chunks } => match chunks.next() {
                Some(chunk) => dots.pixels(chunk, |map, hits| marks.mark(map, hits)),
                None => {
                    marks.develop(self.row, self.layer.rows_mut(self.row..self.row + 1));
                    self.row += 1;
                }
            },
            Stage::Smooth { bands, waiting, band, .. } => {
                if band.as_mut().is_none_or(|band| bands.advance(band, self.layer.rows_mut(band.rows.clone()))) {
                    let Some(rows) = waiting.pop() else { return Ok(true) };
                    *band = Some(bands.begin(rows, band.take())?);
                }
            }
            Stage::Steps { steps, shapes } => {
                let pause = steps.spent() + 4000.0;
                while !steps.advance(|corners, map| shapes.fill(corners, map)) {
                    if steps.spent() > pause {
                        return Ok(false);
                    }
                }
                shapes.develop(self.row, self.layer.rows_mut(self.row..self.row + 1));
                self.row += 1;
            }
        }
        Ok(self.row == self.layer.height)
    }

    /// Roughly how much is done, from 0 to 1.
    pub(crate) fn progress(&self) -> f64 {
        match &self.stage {
            Stage::Searching(_) => 0.0,
            Stage::Dots { chunks, .. } => chunks.start as f64 / chunks.end.max(1) as f64,
            Stage::Smooth { waiting, band, total, .. } => {
                let left = waiting.len() as f64 + band.as_ref().map_or(0.0, |band| 1.0 - band.histogram.progress());
                1.0 - left / (*total).max(1) as f64
            }
            Stage::Steps { steps, .. } => steps.progress(),
        }
    }
}

fn plan(scene: &Scene, cover: &mut Cover) -> Result<Stage, OutOfMemory> {
    let (frame, system) = (scene.frame(scene.width, scene.height), scene.system());
    Ok(match scene.style {
        Style::Dots => {
            let dots = Dots::new(system, scene.dots_order(frame), cover);
            let marks = Marks::new(frame.width, frame.height, scene.dot_size, scene.by_map())?;
            Stage::Dots { chunks: 0..dots.chunks(), dots, marks }
        }
        Style::Smooth => {
            let bands = Bands::new(Smooth::new(system, scene.smooth_order(frame), cover), scene.grade());
            let (waiting, _) = bands.cut(1);
            Stage::Smooth { bands: Box::new(bands), total: waiting.len(), waiting, band: None }
        }
        Style::Steps => {
            let shapes = Shapes::new(frame.width, frame.height, scene.by_map())?;
            Stage::Steps { steps: Steps::new(scene.steps_order(frame), cover), shapes }
        }
    })
}
