//! Small pictures. They are images, since making a 2D canvas waits for whatever the GPU is doing.

use fern::{
    Rgb,
    internal::{Render, data_url},
};
use fern_browser::dom::{Fallible, Widget};
use fern_viewer::navigation::Screen;

/// The pixels along the side of a square image.
pub(super) fn side(image: &Widget, screen: Screen) -> u32 {
    (f64::from(image.0.client_width()) * screen.ratio).clamp(64.0, 320.0) as u32
}

/// Those that are on order, each with its image and its ink.
#[derive(Default)]
pub(super) struct Thumbnails(Vec<(Widget, Option<Rgb>, Render)>);

impl Thumbnails {
    /// Takes the place of any earlier order for that image.
    pub(super) fn order(&mut self, image: Widget, render: Render, ink: Option<Rgb>) {
        self.cancel(&image);
        self.0.push((image, ink, render));
    }

    pub(super) fn cancel(&mut self, image: &Widget) {
        self.0.retain(|order| order.0 != *image);
    }

    pub(super) fn on_order(&self) -> usize {
        self.0.len()
    }

    /// Shows those that are ready. In a grid, one that cannot be drawn says why.
    pub(super) fn collect(&mut self) -> Fallible {
        for (image, ink, render) in std::mem::take(&mut self.0) {
            match render.take() {
                Some(Ok(rendering)) => {
                    _ = image.set(
                        "src",
                        &data_url(&rendering.layer, ink).map_err(|error| error.to_string())?,
                    )?
                }
                Some(Err(error)) => image.within("[role=option]").map_or(Ok(()), |cell| {
                    cell.child(2).map(|why| _ = why.text(&error.to_string()))
                })?,
                None => self.0.push((image, ink, render)),
            }
        }
        Ok(())
    }
}
