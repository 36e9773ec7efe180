//! Why a scene cannot be read or drawn.

/// Why a scene cannot be read or drawn. It displays as a sentence for people, and [`SceneError::kind`] is for programs.
///
/// ```
/// use fern::{Scene, SceneErrorKind};
///
/// let error = Scene::from_json(r#"{"fern": 99}"#).unwrap_err();
/// assert_eq!(error.kind(), SceneErrorKind::NewerVersion);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct SceneError {
    kind: SceneErrorKind,
    message: String,
}

/// The kinds of [`SceneError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SceneErrorKind {
    /// The JSON, link or PNG chunk was cut short or changed.
    Damaged,
    /// The scene was stored by a later Fern, in a version of the format that this one does not know.
    NewerVersion,
    /// A PNG file holds no scene.
    NoScene,
    /// A link holds more than any scene needs.
    TooLarge,
    /// The stored maps do not make a [`System`](crate::System).
    InvalidSystem,
    /// Some text or a file is not the style or the palette that it was taken for.
    InvalidText,
    /// A number is outside its range, or a view is deeper than doubles can tell apart.
    OutOfRange,
    /// The scene is sound, but the file or the film that was asked for cannot be made of it.
    Unsuitable,
    /// There is not enough memory for a picture of this size.
    OutOfMemory,
}

impl SceneError {
    /// What kind of error it is.
    pub fn kind(&self) -> SceneErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: SceneErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
        }
    }

    /// An error of the kind [`SceneErrorKind::Damaged`], with what is known of the damage.
    pub(super) fn damaged(detail: &str) -> Self {
        let message = format!("the scene is damaged: {detail}");
        Self::new(SceneErrorKind::Damaged, message)
    }
}
