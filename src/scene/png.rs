//! A scene inside a PNG file: an uncompressed `iTXt` chunk, ahead of the pixels.

use super::{Scene, SceneError, SceneErrorKind, json::damaged};

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The keyword, then: not compressed, no method, no language and no translated keyword.
const HEADING: &[u8] = b"fern-scene\0\0\0\0\0";

/// The data of the `iTXt` chunk.
pub(crate) fn chunk(scene: &Scene) -> Vec<u8> {
    [HEADING, scene.to_json().as_bytes()].concat()
}

impl Scene {
    /// The scene that a PNG file was drawn from, or `None` if `bytes` are not a PNG file.
    /// The start of the file is enough, so a poster need not be read whole.
    ///
    /// # Errors
    /// If the PNG holds no scene, a damaged one, or one from a newer version.
    pub fn from_png(bytes: &[u8]) -> Result<Option<Self>, SceneError> {
        if !bytes.starts_with(SIGNATURE) {
            return Ok(None);
        }
        match stored_scene(bytes) {
            Some((json, true)) => Self::from_json(json).map(Some),
            Some((_, false)) => Err(damaged("its checksum is wrong")),
            None => Err(SceneError::new(
                SceneErrorKind::NoScene,
                "found a PNG image with no Fern scene in it, expected one saved by Fern and not edited since",
            )),
        }
    }
}

/// The JSON in a PNG file, and whether its checksum is right.
pub fn stored_scene(bytes: &[u8]) -> Option<(&[u8], bool)> {
    let mut rest = bytes.strip_prefix(SIGNATURE)?;
    // A chunk is a length, a type, the data, and a checksum of type and data.
    loop {
        let (length, after) = rest.split_first_chunk()?;
        let (chunk, after) =
            after.split_at_checked((u32::from_be_bytes(*length) as usize).saturating_add(4))?;
        let (checksum, after) = after.split_first_chunk()?;
        if let Some(json) = chunk
            .strip_prefix(b"iTXt")
            .and_then(|data| data.strip_prefix(HEADING))
        {
            return Some((
                json,
                crc32fast::hash(chunk) == u32::from_be_bytes(*checksum),
            ));
        }
        rest = after;
    }
}
