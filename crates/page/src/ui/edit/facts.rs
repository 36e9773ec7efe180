//! The attractor's bounds and dimension, under the table.

use fern::System;
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, labels};

/// `measured` is the system whose dimension is showing.
pub(super) fn show(root: &Root, viewer: &Viewer, measured: &mut Option<System>) -> Fallible {
    let system = viewer.scene().system();
    root.find("bounds")?.set_text(&labels::bounds(system));

    // An estimate is too slow to make on every move of a handle.
    if !viewer.editor.is_dragging() && measured.as_ref() != Some(system) {
        let dimension = measured.insert(system.clone()).dimension();
        root.find("dimension")?
            .set_text(&labels::dimension(dimension));
        root.find("caveat")?.set_text(dimension.caveat());
    }
    Ok(())
}
