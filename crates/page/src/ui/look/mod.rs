//! The Look tab: style, colour and ground.

mod colours;
mod palette;
mod style;

use fern::Scene;
use fern_browser::dom::{Fallible, Root};

pub(super) fn show(root: &Root, scene: &Scene) -> Fallible {
    style::show(root, scene)?;
    colours::show(root, scene)
}
