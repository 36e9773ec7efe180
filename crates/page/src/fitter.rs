//! Gets the attempts of the viewer's fit made, by a crew of workers that ends with the fit.

use std::rc::Rc;

use fern::internal::{FitRound, FitService, MaskExt, RoundOrder, Scheduler};
use fern_browser::{
    dom::Fallible,
    events::{Events, State},
    workers::Crew,
};
use fern_viewer::{Message, Viewer, fit::FitMessage};
use wasm_bindgen::prelude::wasm_bindgen;

pub(crate) struct Fitter {
    worker_script: String,
    shift: Option<Shift>,
}

/// The work on one run.
struct Shift {
    serial: u32,
    crew: Crew<RoundOrder>,
    round: FitRound,
}

impl Fitter {
    pub(crate) fn new(worker_script: &str) -> Self {
        Self {
            worker_script: worker_script.into(),
            shift: None,
        }
    }

    /// Follows the viewer's run: starts and ends the crew, passes its results on, and gives it the next round.
    pub(crate) fn follow(&mut self, viewer: &mut Viewer, events: &Events<impl State>) -> Fallible {
        self.follow_run(viewer, events);
        let Some(shift) = &mut self.shift else {
            return Ok(());
        };
        while shift.crew.receive() {}

        if let Some(results) = shift.round.results() {
            fern_viewer::update(viewer, Message::Fit(FitMessage::RoundFinished(results)));
            let Some(run) = viewer.stage.mode.fit_run() else {
                self.shift = None;
                return Ok(());
            };
            shift.round = shift.crew.scheduler.submit(run.attempts().into());
        }
        shift.crew.dispatch()
    }

    /// Without workers, this thread makes one attempt in each frame.
    pub(crate) fn needs_frames(&self) -> bool {
        self.shift
            .as_ref()
            .is_some_and(|shift| shift.crew.may_work_here())
    }

    pub(crate) fn work_here(&mut self) {
        if let Some(shift) = &mut self.shift {
            shift.crew.work_here();
        }
    }

    /// Makes the shift that of the run that is under way, if there is one.
    fn follow_run(&mut self, viewer: &Viewer, events: &Events<impl State>) {
        let (Some(run), Some(mask)) = (viewer.stage.mode.fit_run(), viewer.fitting.mask()) else {
            self.shift = None;
            return;
        };
        if self
            .shift
            .as_ref()
            .is_some_and(|shift| shift.serial == run.serial)
        {
            return;
        }
        let mut crew: Crew<RoundOrder> = Crew::new(Scheduler::new(mask.silhouette()));
        // Each message brings a refresh, so the fit goes on in a hidden tab too.
        let dispatcher = events.dispatcher();
        crew.start(
            &self.worker_script,
            "serve_fits",
            Rc::new(move || dispatcher.run(|_| Ok(()))),
        );
        let round = crew.scheduler.submit(run.attempts().into());
        self.shift = Some(Shift {
            serial: run.serial,
            crew,
            round,
        });
    }
}

/// What a worker of the crew runs.
#[wasm_bindgen]
pub fn serve_fits() -> Fallible {
    fern_browser::workers::serve::<FitService>()
}
