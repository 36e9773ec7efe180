//! Runs the renderer's tasks: on Web Workers, or in slices on the main thread until those are ready, or if they fail.

use std::{
    cell::{RefCell, RefMut},
    rc::{Rc, Weak},
};

use super::{
    dom::{self, Fallible},
    pool::Pool,
};
use crate::render::{Queue, Report};

/// After a full slice, no instance takes another for this many milliseconds, so that twenty do not make one long task.
const REST: f64 = 4.0;

thread_local! {
    static SHARED: RefCell<Weak<RefCell<Shared>>> = const { RefCell::new(Weak::new()) };
}

/// An instance's hold on the executor that all of them share. The workers end with the last.
pub(super) struct Executor(Rc<RefCell<Shared>>);

#[derive(Default)]
struct Shared {
    queue: Queue,
    /// `None` until it has been tried.
    pool: Option<Fallible<Pool>>,
    /// How many workers have said that they are ready.
    ready: usize,
    rests_until: f64,
}

impl Shared {
    /// Passes one message on to the queue. Returns whether there was one.
    fn receive(&mut self) -> Fallible<bool> {
        let Some(Ok(pool)) = &self.pool else {
            return Ok(false);
        };
        match pool.receive::<Vec<Report>>()? {
            None => return Ok(false),
            Some((_, Some(reports))) => reports
                .into_iter()
                .for_each(|report| self.queue.receive(report)),
            Some((_, None)) => {
                self.ready += 1;
                if self.ready == pool.len() {
                    self.queue.set_workers(self.ready);
                }
            }
        }
        Ok(true)
    }
}

impl Executor {
    pub(super) fn shared() -> Self {
        let shared = SHARED.with_borrow(Weak::upgrade).unwrap_or_default();
        SHARED.set(Rc::downgrade(&shared));
        Self(shared)
    }

    pub(super) fn queue(&self) -> RefMut<'_, Queue> {
        RefMut::map(self.0.borrow_mut(), |shared| &mut shared.queue)
    }

    /// `script` is the workers' source. Where a policy forbids them, or they have been started, nothing changes.
    pub(super) fn start_workers(&self, script: &str) {
        // Their messages wait for the next animation frame.
        self.0
            .borrow_mut()
            .pool
            .get_or_insert_with(|| Pool::new(script, "serve_pictures", &(Rc::new(|| {}) as _)));
    }

    /// Takes in what the workers have drawn, or draws it here, for as long as `time_left` allows.
    pub(super) fn collect(&self, time_left: &mut dyn FnMut() -> bool) {
        let shared = &mut *self.0.borrow_mut();
        if dom::now() < shared.rests_until {
            return;
        }
        while time_left() {
            match shared.receive() {
                Ok(true) => {}
                Ok(false) if shared.queue.run_here() => {}
                Ok(false) => return,
                Err(error) => {
                    shared.pool = Some(Err(error));
                    shared.queue.set_workers(0);
                }
            }
        }
        shared.rests_until = dom::now() + REST;
    }

    /// Tells the workers of new and cancelled tasks.
    pub(super) fn dispatch(&self) -> Fallible {
        let shared = &mut *self.0.borrow_mut();
        let (commands, Some(Ok(pool))) = (shared.queue.take_commands(), &shared.pool) else {
            return Ok(());
        };
        commands
            .iter()
            .try_for_each(|(worker, command)| pool.send(*worker, command))
    }
}

impl Drop for Executor {
    fn drop(&mut self) {
        self.dispatch().ok();
    }
}
