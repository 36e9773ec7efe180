//! The Edit tab: the table of maps, the tools round it, and the handles over the picture.

mod disc;
mod facts;
mod handles;
mod table;
mod tools;

use fern::System;
use fern_browser::dom::{Fallible, Root};
use fern_viewer::Viewer;

/// `measured` is the system whose dimension is showing.
pub(super) fn show(root: &Root, viewer: &Viewer, measured: &mut Option<System>) -> Fallible {
    let digits = viewer.editor.digits(viewer.scene());
    table::show(root, viewer, digits)?;
    tools::show(root, viewer)?;
    table::widen_for(root, digits)?;
    facts::show(root, viewer, measured)?;
    handles::show(root, viewer)
}
