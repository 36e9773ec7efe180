//! Web Workers, as the executors of the engine's scheduler.
//!
//! A [`Crew`] joins one scheduler to a pool of workers. Pictures have one, which all instances on a page share. A fit
//! has another, since its attempts cannot pause and would hold the pictures up.

mod crew;
mod painters;
mod pool;
mod serve;
mod spawn;

pub use crew::Crew;
pub use painters::Painters;
pub use serve::serve;
