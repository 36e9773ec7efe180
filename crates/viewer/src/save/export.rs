//! A PNG file under way: drawn by the queue, and then encoded a row at a time.

use fern::{
    Image, Scene,
    internal::{ImageExt, Job, PngRows, Queue, Render},
};

/// Drawing counts for this much of the progress, and encoding for the rest.
const DRAWING_SHARE: f64 = 0.7;

/// A PNG file under way.
pub struct Export {
    scene: Scene,
    render: Render,
    /// `None` until the picture is drawn.
    encoding: Option<Encoding>,
}

struct Encoding {
    image: Image,
    rows: PngRows,
}

impl Export {
    /// Orders the scene's picture from the queue.
    pub fn new(scene: Scene, queue: &mut Queue) -> Self {
        Self {
            render: queue.submit(Job::new(scene.clone())),
            scene,
            encoding: None,
        }
    }

    /// Encodes what it can while `time_left` allows, and appends the bytes. Returns whether the file is finished.
    pub fn encode(
        &mut self,
        out: &mut Vec<u8>,
        time_left: &mut dyn FnMut() -> bool,
    ) -> Result<bool, String> {
        let failed = |error: std::io::Error| error.to_string();
        if let Some(rendering) = self.render.take() {
            let image = Image::from_rendering(self.scene.clone(), rendering?);
            let rows = PngRows::new(&image).map_err(failed)?;
            self.encoding = Some(Encoding { image, rows });
        }
        let Some(Encoding { image, rows }) = &mut self.encoding else {
            return Ok(false);
        };
        while !rows.advance(image, out).map_err(failed)? {
            if !time_left() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        let encoded = match &self.encoding {
            Some(encoding) => f64::from(encoding.rows.row) / f64::from(self.scene.height),
            None => 0.0,
        };
        DRAWING_SHARE * self.render.progress() + (1.0 - DRAWING_SHARE) * encoded
    }
}
