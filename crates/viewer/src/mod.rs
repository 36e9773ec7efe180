//! The page's state and what each action does to it. No browser types.
//!
//! Each part owns its own state and knows nothing of [`Viewer`], which holds them all (`state.rs`) and routes input to
//! them (`update.rs`, `keeping.rs` for the shelf, `screening.rs` for films and `fitting.rs` for photos).

mod action;
mod advice;
mod camera;
mod colouring;
mod command_line;
mod display;
mod document;
pub(crate) mod editor;
mod embedding;
mod export;
mod export_settings;
mod fit_run;
mod fitting;
mod gesture;
mod growth;
mod guide;
mod history;
mod keeping;
pub(crate) mod labels;
mod lesson;
mod library;
mod navigation;
mod notice;
mod open;
mod panel;
mod photo;
mod player;
mod presets;
mod rate_limit;
mod recording;
mod replay;
mod request;
mod screening;
mod search;
mod setting;
mod shelf;
mod state;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod update;
mod whereabouts;

pub(crate) use action::{Action, latin_key};
pub(crate) use camera::{Camera, Screen};
pub(crate) use colouring::EDITABLE_STOPS;
pub(crate) use command_line::command_line;
pub(crate) use display::{Display, Picture};
pub(crate) use embedding::{declared_scene, embedding_tags};
pub(crate) use export::Export;
pub(crate) use export_settings::MAX_EXPORT_SIDE;
pub(crate) use fitting::FitEdit;
pub(crate) use library::Library;
pub(crate) use notice::Notice;
pub(crate) use panel::Tab;
pub(crate) use photo::{PHOTO_SIDE, Photo, recognise_photo};
pub(crate) use rate_limit::RateLimit;
pub(crate) use recording::Recording;
pub(crate) use setting::{DOT_COUNTS, Setting};
pub(crate) use shelf::Shelf;
pub(crate) use state::Viewer;
pub(crate) use whereabouts::{Minimap, Whereabouts};
