//! A scene as the fragment of an address.
//!
//! The fragment is `scene=`, the version, a dot, and then the JSON, compressed with zlib and written in URL-safe base64.
//! zlib's checksum is what notices a link that was cut short or mistyped.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::{
    deflate::compress_to_vec_zlib,
    inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit},
};

use super::{
    error::{SceneError, SceneErrorKind},
    json::check_version,
    settings::Scene,
};

const PREFIX: &str = "scene=";
/// zlib's usual balance of size and speed.
const COMPRESSION_LEVEL: u8 = 6;
/// Twice what 1,024 maps with every digit need. Without a limit, a short link could unpack to fill the memory.
const MAX_BYTES: usize = 512 * 1024;

impl Scene {
    /// The scene as the end of a link, from its `#` on. Put the address of Fern's page in front, or give it to
    /// `<fern-view>` as its `scene`.
    ///
    /// ```
    /// let scene = fern::Preset::named("dragon").unwrap().scene()?;
    /// let link = format!("https://example.org/fern.html{}", scene.to_link());
    /// assert_eq!(fern::Scene::from_link(&link)?, scene);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_link(&self) -> String {
        let version = self.version();
        let compressed = compress_to_vec_zlib(self.to_json().as_bytes(), COMPRESSION_LEVEL);
        let body = URL_SAFE_NO_PAD.encode(compressed);
        format!("#{PREFIX}{version}.{body}")
    }

    /// Reads a whole link, or its end with or without the `#`.
    ///
    /// # Errors
    /// If it was cut short or changed, and as [`Self::from_json`].
    pub fn from_link(link: &str) -> Result<Self, SceneError> {
        let fragment = fragment_of(link).unwrap_or(link.trim());
        let after_prefix = fragment.strip_prefix(PREFIX).ok_or_else(broken)?;
        let (version, body) = after_prefix.split_once('.').ok_or_else(broken)?;
        let version = version.parse().map_err(|_| broken())?;
        check_version(version)?;
        Self::from_json(unpack(body)?)
    }
}

/// The fragment of pasted text, without its `#`, if the text is one of Fern's links.
pub fn fragment_of(text: &str) -> Option<&str> {
    let (address, fragment) = text.trim().split_once('#')?;
    // Text with several lines before its first `#` is a file with a comment in it.
    let is_link = fragment.starts_with(PREFIX) && !address.contains('\n');
    is_link.then_some(fragment)
}

/// The JSON in the part of a link after the version.
fn unpack(body: &str) -> Result<Vec<u8>, SceneError> {
    if body.len() > MAX_BYTES {
        return Err(too_large());
    }
    // Mail wraps a long link, and prose puts a full stop or a bracket after it.
    let base64: String = body
        .chars()
        .filter(|letter| !letter.is_whitespace())
        .take_while(|&letter| is_base64(letter))
        .collect();
    let compressed = URL_SAFE_NO_PAD.decode(base64).map_err(|_| broken())?;
    match decompress_to_vec_zlib_with_limit(&compressed, MAX_BYTES) {
        Ok(json) => Ok(json),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(too_large()),
        Err(_) => Err(broken()),
    }
}

fn is_base64(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '-' || letter == '_'
}

fn broken() -> SceneError {
    SceneError::damaged("it may have been cut short or changed")
}

fn too_large() -> SceneError {
    SceneError::new(
        SceneErrorKind::TooLarge,
        "the scene is too large: expected at most 512 KiB",
    )
}
