//! What the encoder and the containers all know of a video.

use fern_viewer::save::ColourMatrix;

/// Both containers name colours by the numbers of ITU-T H.273. Our pictures are sRGB, which has BT.709's primaries.
pub(super) const BT709_PRIMARIES: u16 = 1;
pub(super) const SRGB_TRANSFER: u16 = 13;
const BT709_MATRIX: u16 = 1;
const BT601_MATRIX: u16 = 6;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum VideoKind {
    /// With H.264 in it, which slides and phones play.
    Mp4,
    /// With VP8 in it, which a browser can encode even if it has no H.264.
    Webm,
}

impl VideoKind {
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Mp4 => "mp4",
            Self::Webm => "webm",
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct VideoFormat {
    pub kind: VideoKind,
    pub width: u32,
    pub height: u32,
    /// Frames a second.
    pub rate: u32,
}

impl VideoFormat {
    /// The file names its matrix, but not every player reads that. So it is also the one that they would assume:
    /// Firefox takes H.264 of any size to be BT.709, and VP8 knows only BT.601.
    pub(super) fn matrix(self) -> ColourMatrix {
        match self.kind {
            VideoKind::Mp4 => ColourMatrix::Bt709,
            VideoKind::Webm => ColourMatrix::Bt601,
        }
    }

    /// The matrix's number in H.273.
    pub(super) fn matrix_number(self) -> u16 {
        match self.matrix() {
            ColourMatrix::Bt601 => BT601_MATRIX,
            ColourMatrix::Bt709 => BT709_MATRIX,
        }
    }
}

pub(super) struct EncodedFrame {
    pub bytes: Vec<u8>,
    /// A keyframe can be decoded alone. Any other holds only its differences from those before it.
    pub is_keyframe: bool,
}
