//! The parts over the picture that the page and the element both have.

pub mod lesson;
pub mod player;
