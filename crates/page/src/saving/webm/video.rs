//! What the encoder and the container both know of a video.

#[derive(Clone, Copy)]
pub(super) struct VideoFormat {
    pub width: u32,
    pub height: u32,
    /// Frames a second.
    pub rate: u32,
}

pub(super) struct EncodedFrame {
    pub bytes: Vec<u8>,
    /// A keyframe can be decoded alone. Any other holds only its differences from those before it.
    pub is_keyframe: bool,
}
