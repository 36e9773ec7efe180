//! Work for executors that share no memory with their client, such as Web Workers. Nothing here knows of a browser.
//!
//! The client places an [`Order`] with a [`Scheduler`], which divides it into tasks and deals them out as commands. On
//! each worker a [`Runner`] obeys those, and sends back reports. Where there are no workers, the scheduler has a runner
//! of its own. `pictures.rs` and `fits.rs` are the two kinds of work.

mod fits;
mod pictures;
mod runner;
mod scheduler;
#[cfg(test)]
mod tests;

pub use fits::{FitRound, FitService, RoundOrder};
pub use pictures::{PictureOrder, PictureService, Queue, Render};
pub use runner::{Command, Report, Runner, Service};
pub use scheduler::{Order, Scheduler};
