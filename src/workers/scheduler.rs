//! The client's side of `task.rs`: jobs go out as tasks, and the tiles that come back are put together.

use std::{
    cell::RefCell,
    rc::{Rc, Weak},
};

use super::{
    job::Job,
    layer::Layer,
    task::{Command, Report, Runner, Task},
};
use crate::{
    sample::Search,
    scene::{SceneError, SceneJson},
};

/// Most of the work of a picture this small is its plan, so it is not worth sharing.
const SMALL_PIXELS: usize = 320 * 320;

/// A finished picture.
#[derive(Clone, Debug)]
pub(crate) struct Rendering {
    pub layer: Layer,
    pub search: Search,
}

/// A picture under way. Dropping it cancels the work.
#[derive(Debug)]
pub(crate) struct Render(Rc<RefCell<State>>);

#[derive(Debug)]
struct State {
    /// The scene as JSON, which is all that a worker needs.
    scene: String,
    draft: bool,
    pixels: usize,
    /// `None` once it has been taken.
    result: Option<Result<Rendering, SceneError>>,
    /// How far each task has come, and how many have not ended.
    progress: Vec<f64>,
    unfinished: usize,
}

impl Render {
    /// From 0 to 1.
    pub(crate) fn progress(&self) -> f64 {
        let progress = &self.0.borrow().progress;
        progress.iter().sum::<f64>() / progress.len().max(1) as f64
    }

    /// The result, once, when it is ready.
    pub(crate) fn take(&self) -> Option<Result<Rendering, SceneError>> {
        let mut state = self.0.borrow_mut();
        let is_over = state.unfinished == 0 || matches!(state.result, Some(Err(_)));
        state.result.take_if(|_| is_over)
    }
}

/// A task that has not ended.
struct Assignment {
    id: u32,
    worker: usize,
    stripe: usize,
    render: Weak<RefCell<State>>,
}

/// It starts with no workers, and without any its tasks wait for [`Self::run_here`].
#[derive(Default)]
pub(crate) struct Queue {
    workers: usize,
    assignments: Vec<Assignment>,
    /// Commands not yet sent, each with its worker's number.
    outbox: Vec<(usize, Command)>,
    here: Runner,
    last_id: u32,
}

impl Queue {
    pub(crate) fn submit(&mut self, job: Job) -> Render {
        let scene = &job.scene;
        let layer = job
            .check()
            .and_then(|()| Layer::new(scene.width, scene.height, scene.is_coloured()));
        self.begin(scene.to_json(), job.draft, layer)
    }

    /// A small square picture in one ink. Even the survey of its maps is left to a worker.
    pub(crate) fn submit_thumbnail(&mut self, scene: &SceneJson, side: u32) -> Render {
        self.begin(scene.thumbnail(side), false, Layer::new(side, side, false))
    }

    fn begin(&mut self, scene: String, draft: bool, layer: Result<Layer, SceneError>) -> Render {
        let pixels = layer
            .as_ref()
            .map_or(0, |layer| layer.width as usize * layer.height as usize);
        let result = Some(layer.map(|layer| Rendering {
            layer,
            search: Search::Complete,
        }));
        let render = Rc::new(RefCell::new(State {
            scene,
            draft,
            pixels,
            result,
            progress: Vec::new(),
            unfinished: 0,
        }));
        self.assign(&render);
        Render(render)
    }

    /// Begins all unfinished work again, on this many workers that have none.
    pub(crate) fn set_workers(&mut self, workers: usize) {
        let mut renders: Vec<_> = self
            .assignments
            .iter()
            .filter_map(|task| task.render.upgrade())
            .collect();
        renders.dedup_by(|one, other| Rc::ptr_eq(one, other));
        *self = Self {
            workers,
            last_id: self.last_id,
            ..Self::default()
        };
        renders.iter().for_each(|render| self.assign(render));
    }

    /// How many small pictures it can draw at once.
    pub(crate) fn width(&self) -> usize {
        self.workers.max(1)
    }

    /// What the workers must be told, each by its number.
    pub(crate) fn take_commands(&mut self) -> Vec<(usize, Command)> {
        let unwanted = self
            .assignments
            .extract_if(.., |task| task.render.strong_count() == 0);
        self.outbox
            .extend(unwanted.map(|task| (task.worker, Command::Cancel(task.id))));
        if self.workers == 0 {
            self.outbox
                .drain(..)
                .for_each(|(_, command)| self.here.obey(command));
        }
        std::mem::take(&mut self.outbox)
    }

    /// Does a millisecond or so of the work that no worker has. Returns whether there was any.
    pub(crate) fn run_here(&mut self) -> bool {
        let report =
            (self.workers == 0 && self.take_commands().is_empty()).then(|| self.here.advance());
        report
            .flatten()
            .map(|report| self.receive(report))
            .is_some()
    }

    pub(crate) fn receive(&mut self, report: Report) {
        let Some(index) = self
            .assignments
            .iter()
            .position(|task| task.id == report.id)
        else {
            return;
        };
        let Assignment {
            stripe, ref render, ..
        } = self.assignments[index];
        let Some(render) = render.upgrade() else {
            return;
        };
        let state = &mut *render.borrow_mut();
        state.progress[stripe] = state.progress[stripe].max(report.progress);
        if let (Some(tile), Some(Ok(rendering))) = (&report.tile, &mut state.result) {
            rendering.layer.paste(tile);
        }
        match (report.outcome, &mut state.result) {
            (None, _) => return,
            (Some(Ok(search)), Some(Ok(rendering))) => rendering.search = search,
            (Some(Err(problem)), Some(result)) => *result = Err(SceneError::new(problem)),
            _ => {}
        }
        state.unfinished -= 1;
        self.assignments.remove(index);
    }

    fn assign(&mut self, render: &Rc<RefCell<State>>) {
        let state = &mut *render.borrow_mut();
        if !matches!(state.result, Some(Ok(_))) {
            return;
        }

        let stripes = if state.pixels > SMALL_PIXELS {
            self.width()
        } else {
            1
        };
        let mut workers: Vec<usize> = (0..self.width()).collect();
        workers.sort_by_key(|&worker| {
            self.assignments
                .iter()
                .filter(|task| task.worker == worker)
                .count()
        });
        for (stripe, &worker) in workers[..stripes].iter().enumerate() {
            self.last_id = self.last_id.wrapping_add(1);
            let task = Task {
                id: self.last_id,
                scene: state.scene.clone(),
                draft: state.draft,
                stripe,
                stripes,
            };
            self.assignments.push(Assignment {
                id: task.id,
                worker,
                stripe,
                render: Rc::downgrade(render),
            });
            self.outbox.push((worker, Command::Start(task)));
        }
        (state.progress, state.unfinished) = (vec![0.0; stripes], stripes);
    }
}
