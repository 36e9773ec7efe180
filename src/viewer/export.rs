//! Pictures that are not for the canvas: the saved PNG and the gallery's thumbnails. Neither needs the GPU.

use crate::{
    picture::Layer,
    render::{Drawing, Image, PngRows},
    scene::{Scene, SceneError, Style},
    system::Preset,
};

/// Drawing counts for this much of the progress, and encoding for the rest.
const DRAWING_SHARE: f64 = 0.85;

/// A PNG file under way.
pub(crate) struct Export {
    drawing: Option<Drawing>,
    encoding: Option<(Image, PngRows)>,
    height: u32,
}

impl Export {
    pub(crate) fn new(scene: &Scene) -> Result<Self, SceneError> {
        Ok(Self { drawing: Some(Drawing::new(scene)?), encoding: None, height: scene.height })
    }

    /// Does a little more, and appends any bytes that are ready. Returns whether the file is finished.
    pub(crate) fn advance(&mut self, out: &mut Vec<u8>) -> Result<bool, SceneError> {
        let failed = |error: std::io::Error| SceneError::new(error.to_string());
        if let Some((image, rows)) = &mut self.encoding {
            return rows.advance(image, out).map_err(failed);
        }
        let drawn = self.drawing.as_mut().map_or(Ok(false), Drawing::advance)?;
        if let Some(image) = self.drawing.take_if(|_| drawn).map(Drawing::into_image) {
            let rows = PngRows::new(&image).map_err(failed)?;
            self.encoding = Some((image, rows));
        }
        Ok(false)
    }

    /// From 0 to 1.
    pub(crate) fn progress(&self) -> f64 {
        let encoded = self.encoding.as_ref().map_or(0.0, |(_, rows)| f64::from(rows.row) / f64::from(self.height));
        DRAWING_SHARE * self.drawing.as_ref().map_or(1.0, Drawing::progress) + (1.0 - DRAWING_SHARE) * encoded
    }
}

/// A preset's small picture under way.
pub(crate) struct Thumbnail(Drawing);

impl Thumbnail {
    pub(crate) fn new(preset: &Preset, side: u32) -> Result<Self, SceneError> {
        let mut scene = preset.scene().map_err(|error| SceneError::new(error.to_string()))?;
        (scene.width, scene.height, scene.style) = (side, side, Style::Smooth);
        (scene.points, scene.exposure) = (Some(u64::from(side * side) * 16), 0.7);
        Drawing::new(&scene).map(Self)
    }

    /// Does a little more. Returns the picture once it is finished.
    pub(crate) fn advance(&mut self) -> Result<Option<&Layer>, SceneError> {
        Ok(self.0.advance()?.then_some(&self.0.layer))
    }
}
