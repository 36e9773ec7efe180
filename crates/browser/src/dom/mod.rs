//! Short ways to do the usual things to the page. Text only ever enters it as text, never as markup.

mod control;
mod error;
mod event;
mod global;
mod root;
mod template;
mod widget;

pub use error::{Fallible, describe, thrown};
pub use event::{TEXT_FIELDS, is_in, target, target_within};
pub use global::{document, now, window};
pub use root::Root;
pub use widget::Widget;
