//! A scene as the fragment of an address: `scene=`, the version, a dot and the JSON, in zlib and then URL-safe base64.
//! zlib's checksum is what notices a link that was cut short or mistyped.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::{deflate::compress_to_vec_zlib, inflate};

use super::{
    Scene, SceneError, SceneErrorKind,
    json::{check_version, damaged},
};

const PREFIX: &str = "scene=";
/// Twice what 1,024 maps with every digit need.
const MAX_BYTES: usize = 1 << 19;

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
        format!("#{}", encode(self))
    }

    /// Reads a whole link, or its end with or without the `#`.
    ///
    /// # Errors
    /// If it was cut short or changed, and as [`Self::from_json`].
    pub fn from_link(link: &str) -> Result<Self, SceneError> {
        decode(fragment_of(link).unwrap_or(link.trim()))
    }
}

/// The fragment, without its `#`.
pub(crate) fn encode(scene: &Scene) -> String {
    format!(
        "{PREFIX}{}.{}",
        scene.version(),
        URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(scene.to_json().as_bytes(), 6))
    )
}

/// Reads a fragment, without its `#`.
pub(crate) fn decode(fragment: &str) -> Result<Scene, SceneError> {
    let too_large = || {
        SceneError::new(
            SceneErrorKind::TooLarge,
            "the scene is too large: expected at most 512 KiB",
        )
    };
    let broken = || damaged("it may have been cut short or changed");
    let (version, body) = fragment
        .strip_prefix(PREFIX)
        .and_then(|rest| rest.split_once('.'))
        .ok_or_else(broken)?;
    check_version(version.parse().map_err(|_| broken())?)?;
    if body.len() > MAX_BYTES {
        return Err(too_large());
    }
    // Mail wraps a long link, and prose puts a full stop or a bracket after it.
    let is_base64 = |letter: &char| letter.is_ascii_alphanumeric() || "-_".contains(*letter);
    let body: String = body
        .chars()
        .filter(|letter| !letter.is_whitespace())
        .take_while(is_base64)
        .collect();
    let packed = URL_SAFE_NO_PAD.decode(body).map_err(|_| broken())?;
    let json = inflate::decompress_to_vec_zlib_with_limit(&packed, MAX_BYTES).map_err(|error| {
        if error.status == inflate::TINFLStatus::HasMoreOutput {
            too_large()
        } else {
            broken()
        }
    })?;
    Scene::from_json(&json)
}

/// The fragment of pasted text, if the text is one of Fern's links.
pub fn fragment_of(text: &str) -> Option<&str> {
    let (address, fragment) = text.trim().split_once('#')?;
    (fragment.starts_with(PREFIX) && !address.contains('\n')).then_some(fragment)
}
