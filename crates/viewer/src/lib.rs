//! The state of Fern's page, and what each input does to it. There are no browser types here, so its tests are native.
//!
//! Every input is a [`Message`], and [`update`] is the one function that takes it to the [`Viewer`]. The browser then
//! reads the viewer, and makes the page say the same.
//!
//! Each feature has a folder, with its own state and its own kind of message, and knows nothing of the viewer. The file
//! of its name in `update/` ties it to the others. The [`Stage`] is the part that `<fern-view>` has too.

pub mod advice;
pub mod carrying;
mod document;
mod dot;
pub mod editor;
pub mod embed;
mod field;
pub mod film;
mod first_screen;
pub mod fit;
pub mod gallery;
mod grow;
pub mod keys;
pub mod labels;
pub mod lesson;
pub mod look;
mod message;
mod mode;
pub mod navigation;
mod notice;
pub mod open;
mod panel;
pub mod picture;
pub mod save;
mod search;
pub mod shelf;
mod stage;
mod start;
pub mod surprise;
#[cfg(test)]
mod tests;
mod update;
mod viewer;
pub mod visits;

pub use message::{HostMessage, Message, PointerMessage};
pub use mode::Mode;
pub use notice::Notice;
pub use panel::{Tab, WindowMessage};
pub use stage::Stage;
pub use update::update;
pub use viewer::Viewer;
