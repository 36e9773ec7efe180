//! The controls that find a photo's shape and start a fit.

use fern::internal::MaskExt;
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, labels};

/// Where the slider stands if no threshold was chosen and none could be found.
const RESTING_THRESHOLD: f64 = 0.2;

pub(crate) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let photo = viewer.fitting.photo.as_ref();
    root.find("for-photo")?.show(photo.is_some())?;
    root.find("no-photo")?.show(photo.is_none())?;
    let Some(photo) = photo else {
        return Ok(());
    };
    root.find("photo-name")?
        .set_text(&labels::name(&photo.name));
    let mask = photo.mask();
    let problem = match mask {
        Ok(_) => String::new(),
        Err(error) => format!("There is nothing to fit: {error}."),
    };
    root.find("mask-problem")?.set_text(&problem);

    let options = photo.options();
    let threshold = match (options.threshold, mask) {
        (Some(chosen), _) => chosen,
        (None, Ok(mask)) => mask.threshold(),
        (None, Err(_)) => RESTING_THRESHOLD,
    };
    root.find("threshold")?.set_value(&threshold.to_string());
    root.find("own-threshold")?
        .enable(options.threshold.is_some())?;
    root.find("invert")?.set_checked(options.invert)?;
    for (side, share) in options.crop.iter().enumerate() {
        let slider = root.find(&format!("crop-{side}"))?;
        slider.set_value(&share.to_string());
    }

    let most_maps = viewer.fitting.options.most_maps.to_string();
    root.find("most-maps")?.set_value_unless_focused(&most_maps);
    let is_running = viewer.stage.mode.fit_run().is_some();
    root.find("start-fit")?
        .enable(mask.is_ok() && !is_running)?;
    root.find("by-hand")?.enable(mask.is_ok())
}
