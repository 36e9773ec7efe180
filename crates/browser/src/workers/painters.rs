//! The crew that draws pictures. All instances on a page share it, so twenty elements need no more workers than one.

use std::{
    cell::{RefCell, RefMut},
    rc::{Rc, Weak},
};

use fern::internal::{PictureOrder, PictureService, Queue};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{crew::Crew, serve};
use crate::dom::{self, Fallible};

/// After a full slice, no instance takes another for this many milliseconds, so that twenty do not make one long task.
const REST: f64 = 4.0;

thread_local! {
    static SHARED: RefCell<Weak<RefCell<Shared>>> = const { RefCell::new(Weak::new()) };
}

struct Shared {
    crew: Crew<PictureOrder>,
    rests_until: f64,
}

/// An instance's hold on the crew. The workers end with the last.
pub struct Painters(Rc<RefCell<Shared>>);

impl Painters {
    pub(crate) fn shared() -> Self {
        if let Some(shared) = SHARED.with_borrow(Weak::upgrade) {
            return Self(shared);
        }
        let shared = Rc::new(RefCell::new(Shared {
            crew: Crew::new(Queue::default()),
            rests_until: 0.0,
        }));
        SHARED.set(Rc::downgrade(&shared));
        Self(shared)
    }

    pub fn queue(&self) -> RefMut<'_, Queue> {
        RefMut::map(self.0.borrow_mut(), |shared| &mut shared.crew.scheduler)
    }

    pub(crate) fn start(&self, worker_script: &str) {
        // Their messages wait for the next animation frame, so nothing needs waking.
        self.0
            .borrow_mut()
            .crew
            .start(worker_script, "serve_pictures", Rc::new(|| {}));
    }

    pub(crate) fn dispatch(&self) -> Fallible {
        self.0.borrow_mut().crew.dispatch()
    }

    /// Takes in what the workers have drawn, or draws it here, for as long as `time_left` allows.
    pub(crate) fn collect(&self, time_left: &mut dyn FnMut() -> bool) {
        let mut shared = self.0.borrow_mut();
        if dom::now() < shared.rests_until {
            return;
        }
        while time_left() {
            if !shared.crew.receive() && !shared.crew.work_here() {
                return;
            }
        }
        shared.rests_until = dom::now() + REST;
    }
}

impl Drop for Painters {
    /// Cancels what the instance had ordered.
    fn drop(&mut self) {
        self.dispatch().ok();
    }
}

/// What a worker of this crew runs.
#[wasm_bindgen]
pub fn serve_pictures() -> Fallible {
    serve::<PictureService>()
}
