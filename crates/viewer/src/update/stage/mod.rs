//! What messages do to a stage, on the page and in `<fern-view>` alike.

mod host;
mod look;
mod playing;
mod view;

pub(crate) use host::tell;
pub(crate) use look::change_look;
pub(crate) use playing::{change_mode, follow_change, follow_script, seek, step};
pub(crate) use view::{change_view, steer};
