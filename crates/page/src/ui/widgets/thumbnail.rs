//! Small pictures. They are images, since making a 2D canvas waits for whatever the GPU is doing.

use fern::{
    Ink, Rgb,
    internal::{InkExt, Render, data_url},
};
use fern_browser::dom::{self, Fallible, Widget};
use fern_viewer::Viewer;

use super::card;

/// In device pixels. A hidden image has no width, and a large one would take long to draw.
const MIN_SIDE: f64 = 64.0;
const MAX_SIDE: f64 = 320.0;

/// The pixels along the side of a square image.
pub(crate) fn side(image: &Widget, viewer: &Viewer) -> u32 {
    let pixels = f64::from(image.client_width()) * viewer.stage.screen.ratio;
    pixels.clamp(MIN_SIDE, MAX_SIDE) as u32
}

/// The first green, as it looks on the scene's ground.
pub(crate) fn default_ink(viewer: &Viewer) -> Option<Rgb> {
    Ink::Green(0).on(viewer.scene().ground)
}

/// The small pictures that are being drawn.
#[derive(Default)]
pub(crate) struct Thumbnails {
    orders: Vec<ThumbnailOrder>,
}

struct ThumbnailOrder {
    image: Widget,
    ink: Option<Rgb>,
    render: Render,
}

impl Thumbnails {
    /// Takes the place of any earlier order for that image.
    pub(crate) fn order(&mut self, image: Widget, render: Render, ink: Option<Rgb>) {
        self.cancel(&image);
        self.orders.push(ThumbnailOrder { image, ink, render });
    }

    pub(crate) fn cancel(&mut self, image: &Widget) {
        self.orders.retain(|order| order.image != *image);
    }

    pub(crate) fn on_order(&self) -> usize {
        self.orders.len()
    }

    /// Shows those that are ready. In a grid, one that cannot be drawn says why.
    pub(crate) fn collect(&mut self) -> Fallible {
        for order in std::mem::take(&mut self.orders) {
            match order.render.take() {
                Some(Ok(rendering)) => {
                    let address = data_url(&rendering.layer, order.ink).map_err(dom::thrown)?;
                    order.image.set("src", &address)?;
                }
                Some(Err(error)) => {
                    if let Some(cell) = order.image.within("[role=option]") {
                        cell.child(card::PROBLEM)?.set_text(&error.to_string());
                    }
                }
                None => self.orders.push(order),
            }
        }
        Ok(())
    }
}
