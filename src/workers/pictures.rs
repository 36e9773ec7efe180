//! Pictures as work. Each worker makes the same plan for itself, and then draws its own stripe: a share of the tiles.

use std::{cell::RefCell, rc::Rc};

use serde::{Deserialize, Serialize};

use super::{
    runner::Service,
    scheduler::{Order, Scheduler},
};
use crate::{
    render::{Job, Layer, Rendering, Stripe, Tile},
    sample::SearchOutcome,
    scene::{Scene, SceneError, SceneJson},
};

/// Most of the work of a picture this small is its plan, so it is not worth sharing.
const SMALL_PIXELS: usize = 320 * 320;

/// Where pictures are ordered.
pub type Queue = Scheduler<PictureOrder>;

impl Default for Queue {
    fn default() -> Self {
        Self::new(())
    }
}

impl Queue {
    /// Orders a picture. A job that cannot be drawn fails at once.
    pub fn submit(&mut self, job: Job) -> Render {
        let scene = &job.scene;
        let layer = job
            .check()
            .and_then(|()| Layer::new(scene.width, scene.height, scene.is_coloured()));
        let mut order = PictureOrder::new(scene.to_json(), job.draft, layer);
        order.pixel_size = job.pixel_size;
        Render(self.place(order))
    }

    /// A small square picture. Even finding its bounds is left to a worker.
    pub fn submit_thumbnail(&mut self, scene: &SceneJson, side: u32) -> Render {
        let layer = Layer::new(side, side, scene.flat_colour().is_none());
        Render(self.place(PictureOrder::new(scene.thumbnail(side), false, layer)))
    }
}

/// A picture under way. Dropping it cancels the work.
#[derive(Debug)]
pub struct Render(Rc<RefCell<PictureOrder>>);

impl Render {
    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        let progress = &self.0.borrow().progress;
        progress.iter().sum::<f64>() / progress.len().max(1) as f64
    }

    /// The picture, or why there is none. It is given once, when it is ready.
    pub fn take(&self) -> Option<Result<Rendering, String>> {
        let mut order = self.0.borrow_mut();
        let has_failed = matches!(order.result, Some(Err(_)));
        if order.unfinished_stripes == 0 || has_failed {
            order.result.take()
        } else {
            None
        }
    }
}

/// The client's side of a picture.
#[derive(Debug)]
pub struct PictureOrder {
    /// As JSON, which is all that a worker needs.
    scene: String,
    draft: bool,
    pixel_size: f64,
    /// With the tiles that have come so far. `None` once it has been taken.
    result: Option<Result<Rendering, String>>,
    /// How far each stripe has come, from 0 to 1.
    progress: Vec<f64>,
    unfinished_stripes: usize,
}

impl PictureOrder {
    fn new(scene: String, draft: bool, layer: Result<Layer, SceneError>) -> Self {
        let result = match layer {
            Ok(layer) => Ok(Rendering {
                layer,
                search: SearchOutcome::Complete,
            }),
            Err(error) => Err(error.to_string()),
        };
        Self {
            scene,
            draft,
            pixel_size: 1.0,
            result: Some(result),
            progress: Vec::new(),
            unfinished_stripes: 0,
        }
    }
}

impl Order for PictureOrder {
    type Service = PictureService;

    fn divide(&mut self, workers: usize) -> Vec<StripeTask> {
        let Some(Ok(Rendering { layer, .. })) = &self.result else {
            return Vec::new();
        };
        let pixels = layer.width as usize * layer.height as usize;
        let stripes = if pixels > SMALL_PIXELS { workers } else { 1 };
        self.progress = vec![0.0; stripes];
        self.unfinished_stripes = stripes;
        let task = |stripe: usize| StripeTask {
            scene: self.scene.clone(),
            draft: self.draft,
            pixel_size: self.pixel_size,
            stripe,
            stripes,
        };
        (0..stripes).map(task).collect()
    }

    fn receive(&mut self, stripe: usize, news: StripeNews) {
        let Some(Ok(rendering)) = &mut self.result else {
            return;
        };
        match news {
            StripeNews::Progress(progress, tile) => {
                self.progress[stripe] = self.progress[stripe].max(progress);
                if let Some(tile) = tile {
                    rendering.layer.paste(&tile);
                }
            }
            StripeNews::Finished(search) => {
                rendering.search = search;
                self.progress[stripe] = 1.0;
                self.unfinished_stripes -= 1;
            }
            StripeNews::Failed(problem) => self.result = Some(Err(problem)),
        }
    }
}

/// A job, and which of `stripes` shares of its tiles to draw.
#[derive(Debug, Serialize, Deserialize)]
pub struct StripeTask {
    /// As JSON.
    scene: String,
    draft: bool,
    pixel_size: f64,
    stripe: usize,
    stripes: usize,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum StripeNews {
    /// From 0 to 1, and any tile that this turn has finished.
    Progress(f64, Option<Tile>),
    Finished(SearchOutcome),
    Failed(String),
}

/// A task, and its stripe once the scene has been read.
pub struct RunningStripe {
    task: StripeTask,
    stripe: Option<Stripe>,
}

/// A worker's side of pictures.
pub struct PictureService {
    /// The last scene that was read. The next often has the same system, whose bounds take milliseconds to find.
    last_scene: Option<Scene>,
}

impl PictureService {
    fn try_turn(&mut self, running: &mut RunningStripe) -> Result<StripeNews, SceneError> {
        let Some(stripe) = &mut running.stripe else {
            let task = &running.task;
            let scene = Scene::from_json_like(task.scene.as_bytes(), self.last_scene.as_ref())?;
            self.last_scene = Some(scene.clone());
            let job = Job {
                scene,
                draft: task.draft,
                pixel_size: task.pixel_size,
            };
            running.stripe = Some(Stripe::new(job, task.stripe, task.stripes)?);
            return Ok(StripeNews::Progress(0.0, None));
        };
        if let Some(search) = stripe.outcome() {
            return Ok(StripeNews::Finished(search));
        }
        let tile = stripe.advance()?;
        Ok(StripeNews::Progress(stripe.progress(), tile))
    }
}

impl Service for PictureService {
    type Setup = ();
    type Task = StripeTask;
    type Running = RunningStripe;
    type News = StripeNews;

    const PAUSES: bool = true;

    fn new((): &()) -> Self {
        Self { last_scene: None }
    }

    fn begin(task: StripeTask) -> RunningStripe {
        RunningStripe { task, stripe: None }
    }

    fn take_turn(&mut self, running: &mut RunningStripe) -> StripeNews {
        self.try_turn(running)
            .unwrap_or_else(|error| StripeNews::Failed(error.to_string()))
    }

    fn is_last(news: &StripeNews) -> bool {
        !matches!(news, StripeNews::Progress(..))
    }
}
