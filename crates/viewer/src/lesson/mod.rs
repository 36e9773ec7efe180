//! A narrated lesson in two parts: the chaos game a step at a time, and then why it draws what it does.

mod copies;
mod timeline;
mod words;

pub(crate) use timeline::Lesson;
pub use words::Narration;
