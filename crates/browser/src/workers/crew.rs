//! Gets a scheduler's tasks done: on Web Workers, or on this thread where there are none.

use std::rc::Rc;

use fern::internal::{Order, Report, Scheduler, Service};

use super::pool::{Heard, Pool};
use crate::dom::Fallible;

enum Workers {
    NotStarted,
    /// So many of them have said that they are ready.
    Started {
        pool: Pool,
        ready: usize,
    },
    /// A policy forbids them, or one of them has failed.
    Unavailable,
}

/// Dropping it ends the workers.
pub struct Crew<O: Order> {
    pub scheduler: Scheduler<O>,
    workers: Workers,
}

impl<O: Order> Crew<O> {
    pub fn new(scheduler: Scheduler<O>) -> Self {
        Self {
            scheduler,
            workers: Workers::NotStarted,
        }
    }

    /// Starts the workers, unless that has been tried. `script` is their source, and `export` the wasm's function that
    /// calls [`serve`](super::serve) for this kind of work. `wake` is called whenever one has something to say.
    pub fn start(&mut self, script: &str, export: &str, wake: Rc<dyn Fn()>) {
        if let Workers::NotStarted = self.workers {
            self.workers = match Pool::new(script, export, &wake) {
                Ok(pool) => Workers::Started { pool, ready: 0 },
                Err(_) => Workers::Unavailable,
            };
        }
    }

    /// Tells the workers of new and cancelled tasks.
    pub fn dispatch(&mut self) -> Fallible {
        if let Workers::Started { pool, .. } = &self.workers {
            for (worker, command) in self.scheduler.take_commands() {
                pool.send(worker, &command)?;
            }
        }
        Ok(())
    }

    /// Takes in one message from a worker. Returns whether there was one.
    pub fn receive(&mut self) -> bool {
        self.try_receive().unwrap_or_else(|_| {
            self.workers = Workers::Unavailable;
            self.scheduler.set_workers(0);
            true
        })
    }

    /// Whether this thread should take on tasks. One that cannot pause freezes the page, so that is the last resort.
    pub fn may_work_here(&self) -> bool {
        O::Service::PAUSES || matches!(self.workers, Workers::Unavailable)
    }

    /// Gives a task one turn on this thread, if no worker can. Returns whether there was one.
    pub fn work_here(&mut self) -> bool {
        self.may_work_here() && self.scheduler.run_here()
    }

    fn try_receive(&mut self) -> Fallible<bool> {
        let Workers::Started { pool, ready } = &mut self.workers else {
            return Ok(false);
        };
        match pool.receive::<Vec<Report<<O::Service as Service>::News>>>()? {
            None => return Ok(false),
            Some(Heard::Ready(worker)) => {
                pool.send(worker, self.scheduler.setup())?;
                *ready += 1;
                if *ready == pool.size() {
                    self.scheduler.set_workers(*ready);
                }
            }
            Some(Heard::Said(reports)) => {
                for report in reports {
                    self.scheduler.receive(report);
                }
            }
        }
        Ok(true)
    }
}
