//! Work for an executor that shares no memory with its client, such as a Web Worker, and the messages between the two.
//!
//! Every task of a job makes the same plan for itself, and then draws its own share of the tiles.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::{
    job::Job,
    layer::Tile,
    plan::{Plan, Planner},
    tile::TileRenderer,
};
use crate::{
    sample::{Search, Window},
    scene::{Scene, SceneError},
};

/// A job, and which of `stripes` shares of its tiles to draw.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Task {
    pub(super) id: u32,
    /// As JSON.
    pub(super) scene: String,
    pub(super) draft: bool,

    pub(super) stripe: usize,
    pub(super) stripes: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Command {
    Start(Task),
    Cancel(u32),
}

/// News of the task with this `id`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Report {
    pub(super) id: u32,
    /// From 0 to 1.
    pub(super) progress: f64,
    pub(super) tile: Option<Tile>,
    /// Only in the task's last report.
    pub(super) outcome: Option<Result<Search, String>>,
}

/// Runs the tasks of one thread, in turns of a millisecond or so.
#[derive(Default)]
pub(crate) struct Runner {
    tasks: VecDeque<Running>,
    /// The last scene that was read. The next often has the same system, which takes milliseconds to survey.
    last_scene: Option<Scene>,
}

impl Runner {
    pub(crate) fn obey(&mut self, command: Command) {
        match command {
            Command::Start(task) => self.tasks.push_back(Running {
                task,
                stage: Stage::Waiting,
            }),
            Command::Cancel(id) => self.tasks.retain(|running| running.task.id != id),
        }
    }

    pub(crate) fn is_busy(&self) -> bool {
        !self.tasks.is_empty()
    }

    /// Gives the next task its turn. `None` if there is no task.
    pub(crate) fn advance(&mut self) -> Option<Report> {
        let mut running = self.tasks.pop_front()?;
        let mut report = Report {
            id: running.task.id,
            progress: 0.0,
            tile: None,
            outcome: None,
        };
        if let Err(error) = running.advance(&mut self.last_scene, &mut report) {
            report.outcome = Some(Err(error.to_string()));
        }
        self.tasks
            .extend(report.outcome.is_none().then_some(running));
        Some(report)
    }
}

struct Running {
    task: Task,
    stage: Stage,
}

enum Stage {
    Waiting,
    Planning(Box<(Job, Planner)>),
    /// The tile under way is the one at `index`.
    Drawing {
        plan: Plan,
        tiles: Vec<Window>,
        index: usize,
        renderer: TileRenderer,
    },
}

impl Running {
    fn advance(
        &mut self,
        last_scene: &mut Option<Scene>,
        report: &mut Report,
    ) -> Result<(), SceneError> {
        let Task {
            draft,
            stripe,
            stripes,
            ..
        } = self.task;
        match &mut self.stage {
            Stage::Waiting => {
                let scene = Scene::from_json_like(self.task.scene.as_bytes(), last_scene.as_ref())?;
                let job = Job {
                    scene: last_scene.insert(scene).clone(),
                    draft,
                };
                let planner = Planner::new(&job)?;
                self.stage = Stage::Planning(Box::new((job, planner)));
            }
            Stage::Planning(planning) => {
                if let Some(plan) = planning.1.advance(&planning.0) {
                    let (tiles, mut renderer) =
                        (plan.stripe(stripe, stripes), TileRenderer::default());
                    tiles
                        .first()
                        .into_iter()
                        .for_each(|&window| renderer.begin(&plan, window));
                    self.stage = Stage::Drawing {
                        plan,
                        tiles,
                        index: 0,
                        renderer,
                    };
                }
            }
            Stage::Drawing {
                plan, tiles, index, ..
            } if *index == tiles.len() => {
                (report.progress, report.outcome) = (1.0, Some(Ok(plan.search)));
            }
            Stage::Drawing {
                plan,
                tiles,
                index,
                renderer,
            } => {
                let finished = renderer.advance(plan)?;
                report.progress = (*index as f64 + renderer.progress()) / tiles.len() as f64;
                if finished {
                    (report.tile, *index) = (renderer.finish(plan), *index + 1);
                    tiles
                        .get(*index)
                        .into_iter()
                        .for_each(|&window| renderer.begin(plan, window));
                }
            }
        }
        Ok(())
    }
}
