//! Measures the room that the picture has.

use fern_viewer::navigation::Screen;

use crate::dom::{self, Fallible, Root};

/// The stage's size in CSS pixels, and the device's pixels to each of those.
pub fn measure(root: &Root) -> Fallible<Screen> {
    let area = root.find("stage")?.get_bounding_client_rect();
    let pixel_ratio = dom::window()?.device_pixel_ratio();
    Ok(Screen::new(area.width(), area.height(), pixel_ratio))
}
