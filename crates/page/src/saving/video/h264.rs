//! The little of H.264 that it takes to ask for it, and to store it.
//!
//! A stream is a row of NAL units. Most hold a slice of a picture. Two hold the parameters that a decoder needs first,
//! of the sequence and of its pictures. The encoder gives units in the form of the standard's Annex B, each after a
//! start code. It could give MP4's form too, but Firefox then describes the parameters wrongly.

use fern_browser::dom::Fallible;

use super::format::{EncodedFrame, VideoFormat};

/// No unit holds these bytes.
const START_CODE: [u8; 3] = [0, 0, 1];
/// A unit's type is in these bits of its first byte.
const TYPE_BITS: u8 = 0b1_1111;
const SEQUENCE_PARAMETERS: u8 = 7;
const PICTURE_PARAMETERS: u8 = 8;

/// A level limits the size of a frame, which is counted in squares of this side. These are for 30 frames a second.
const MACROBLOCK_SIDE: u32 = 16;
const MOST_MACROBLOCKS_AT_LEVEL_4_1: u32 = 8192;
const MOST_MACROBLOCKS_AT_LEVEL_5: u32 = 19_660;

/// The codec's name for WebCodecs. `42e0` is the Constrained Baseline profile, which every decoder plays, and whose
/// frames come in the order in which they are shown. After it comes ten times the level.
pub(super) fn codec_name(format: VideoFormat) -> String {
    let columns = format.width.div_ceil(MACROBLOCK_SIDE);
    let rows = format.height.div_ceil(MACROBLOCK_SIDE);
    let level = if columns * rows <= MOST_MACROBLOCKS_AT_LEVEL_4_1 {
        41
    } else if columns * rows <= MOST_MACROBLOCKS_AT_LEVEL_5 {
        50
    } else {
        52
    };
    format!("avc1.42e0{level:02x}")
}

/// A stream as MP4 stores it: the parameters apart, and each other unit after its length in four bytes.
#[derive(Default)]
pub(super) struct Stream<'a> {
    pub sequence_parameters: &'a [u8],
    pub picture_parameters: &'a [u8],
    pub bytes: Vec<u8>,
    /// How many of those each frame has.
    pub frame_sizes: Vec<u32>,
}

impl<'a> Stream<'a> {
    pub(super) fn of(frames: &'a [EncodedFrame]) -> Fallible<Self> {
        let mut stream = Self::default();
        for frame in frames {
            let start = stream.bytes.len();
            for unit in units(&frame.bytes) {
                stream.add(unit);
            }
            stream.frame_sizes.push((stream.bytes.len() - start) as u32);
        }
        if stream.sequence_parameters.is_empty() || stream.picture_parameters.is_empty() {
            return Err("This browser's H.264 lacks its parameters. Save WebM or GIF.".into());
        }
        Ok(stream)
    }

    /// Parameters come again with each keyframe. The first are kept apart, and only what differs from them stays in
    /// the stream.
    fn add(&mut self, unit: &'a [u8]) {
        let unit_type = unit[0] & TYPE_BITS;
        if unit_type == SEQUENCE_PARAMETERS && self.sequence_parameters.is_empty() {
            self.sequence_parameters = unit;
        }
        if unit_type == PICTURE_PARAMETERS && self.picture_parameters.is_empty() {
            self.picture_parameters = unit;
        }
        if unit != self.sequence_parameters && unit != self.picture_parameters {
            self.bytes.extend((unit.len() as u32).to_be_bytes());
            self.bytes.extend(unit);
        }
    }
}

/// The units between a frame's start codes. None is empty.
fn units(mut rest: &[u8]) -> Vec<&[u8]> {
    let mut units = Vec::new();
    while !rest.is_empty() {
        let next_code = rest
            .windows(START_CODE.len())
            .position(|bytes| bytes == START_CODE);
        let end = next_code.unwrap_or(rest.len());
        let mut unit = &rest[..end];
        // Zeros before a start code are padding.
        while let [before @ .., 0] = unit {
            unit = before;
        }
        if !unit.is_empty() {
            units.push(unit);
        }
        rest = rest.get(end + START_CODE.len()..).unwrap_or_default();
    }
    units
}
