//! A scene inside a PNG file: an uncompressed `iTXt` chunk, ahead of the pixels.
//!
//! A PNG file is a signature and then a row of chunks. Each chunk is the length of its data in four bytes, its type in
//! four letters, the data, and a CRC-32 checksum of the type and the data.

use super::{
    error::{SceneError, SceneErrorKind},
    settings::Scene,
};

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The type of a chunk of UTF-8 text.
const TEXT_CHUNK: &[u8] = b"iTXt";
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
        let Some((json, is_intact)) = stored_scene(bytes) else {
            return Err(SceneError::new(
                SceneErrorKind::NoScene,
                "found a PNG image with no Fern scene in it, expected one saved by Fern and not edited since",
            ));
        };
        if !is_intact {
            return Err(SceneError::damaged("its checksum is wrong"));
        }
        Self::from_json(json).map(Some)
    }
}

/// The JSON in a PNG file, and whether its checksum is right.
pub fn stored_scene(bytes: &[u8]) -> Option<(&[u8], bool)> {
    let mut rest = bytes.strip_prefix(SIGNATURE)?;
    while let Some(chunk) = PngChunk::take(&mut rest) {
        if chunk.kind == TEXT_CHUNK
            && let Some(json) = chunk.data.strip_prefix(HEADING)
        {
            return Some((json, chunk.is_intact()));
        }
    }
    None
}

struct PngChunk<'a> {
    kind: &'a [u8],
    data: &'a [u8],
    checksum: u32,
}

impl<'a> PngChunk<'a> {
    /// Takes a chunk off the front of `bytes`. `None` if they end before it does.
    fn take(bytes: &mut &'a [u8]) -> Option<Self> {
        let (length, rest) = bytes.split_first_chunk::<4>()?;
        let (kind, rest) = rest.split_first_chunk::<4>()?;
        let (data, rest) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        let (checksum, rest) = rest.split_first_chunk::<4>()?;
        *bytes = rest;
        Some(Self {
            kind,
            data,
            checksum: u32::from_be_bytes(*checksum),
        })
    }

    fn is_intact(&self) -> bool {
        let mut crc = crc32fast::Hasher::new();
        crc.update(self.kind);
        crc.update(self.data);
        crc.finalize() == self.checksum
    }
}
