//! Makes the DOM say what the viewer holds. Each part is written in full, and only while it can be seen.
//!
//! There is a module for each tab of the panel. `hud` is what lies over the picture, `widgets` is what several parts
//! share, and [`Ui`] calls on them all.

mod edit;
mod film;
mod fit;
mod gallery;
mod hud;
mod layout;
mod look;
mod mine;
mod open;
mod paste_box;
pub(crate) mod print;
mod save;
mod surprise;
mod update;
mod widgets;

pub(crate) use layout::rescue_focus;
pub(crate) use update::Ui;
