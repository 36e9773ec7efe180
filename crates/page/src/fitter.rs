//! Gets a fit's attempts made. They cannot be paused, so they have workers of their own, which end with the fit.
//! Without workers, the main thread makes one in each frame.

use std::rc::Rc;

use super::{
    dom::Fallible,
    events::{Events, State},
    pool::Pool,
};
use crate::{
    fit::{Candidate, Target},
    viewer::Viewer,
};

enum Crew {
    /// With the numbers of those that are idle.
    Workers(Pool, Vec<usize>),
    MainThread(Box<Target>),
}

pub(super) struct Fitter {
    worker_script: String,
    /// With the serial of the run that it is for.
    crew: Option<(u32, Crew)>,
}

impl Fitter {
    pub(super) fn new(worker_script: &str) -> Self {
        Self {
            worker_script: worker_script.into(),
            crew: None,
        }
    }

    /// Follows the viewer's run: starts and ends workers, takes their results, and gives them more to do.
    pub(super) fn exchange(&mut self, viewer: &mut Viewer, events: &Events<impl State>) {
        let serial = viewer.fitting.run.as_ref().map(|run| run.serial);
        self.crew.take_if(|crew| Some(crew.0) != serial);
        let Some(serial) = serial else { return };
        let outcome = match &mut self.crew {
            Some((_, Crew::MainThread(_))) => Ok(()),
            Some((_, Crew::Workers(pool, idle))) => exchange(pool, idle, viewer),
            None => {
                let dispatcher = events.dispatcher();
                let wake: Rc<dyn Fn()> = Rc::new(move || dispatcher.run(|_| Ok(())));
                Pool::new(&self.worker_script, "serve_fits", &wake)
                    .map(|pool| self.crew = Some((serial, Crew::Workers(pool, Vec::new()))))
            }
        };
        let target = viewer
            .fitting
            .mask()
            .filter(|_| outcome.is_err())
            .map(|mask| Target::new(&mask.silhouette()));
        match (&mut viewer.fitting.run, target) {
            (None, _) => self.crew = None,
            (Some(run), Some(target)) => {
                run.recall();
                self.crew = Some((serial, Crew::MainThread(target.into())));
            }
            (Some(_), None) => {}
        }
    }

    pub(super) fn needs_frames(&self) -> bool {
        matches!(self.crew, Some((_, Crew::MainThread(_))))
    }

    pub(super) fn work_here(&self, viewer: &mut Viewer) {
        if let (Some((serial, Crew::MainThread(target))), Some(run)) =
            (&self.crew, &mut viewer.fitting.run)
            && run.serial == *serial
            && let Some((place, attempt)) = run.take_attempt()
        {
            viewer.receive_attempt(place, attempt.run(target));
        }
    }
}

fn exchange(pool: &Pool, idle: &mut Vec<usize>, viewer: &mut Viewer) -> Fallible {
    while let Some((worker, message)) = pool.receive::<(usize, Candidate)>()? {
        match (message, viewer.fitting.mask()) {
            (None, Some(mask)) => pool.send(worker, &mask.silhouette())?,
            (None, None) => {}
            (Some((place, result)), _) => viewer.receive_attempt(place, result),
        }
        idle.push(worker);
    }
    while let Some(&worker) = idle.last()
        && let Some(attempt) = viewer
            .fitting
            .run
            .as_mut()
            .and_then(|run| run.take_attempt())
    {
        idle.pop();
        pool.send(worker, &attempt)?;
    }
    Ok(())
}
