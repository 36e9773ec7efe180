//! Printed points may be longer than any other file. Of an output that is longer still, or endless, the start is read.

use super::printout::Printout;
use crate::format::{
    decode::decode_any_length,
    error::FormatError,
    limits::{MAX_FILE_BYTES, MAX_POINTS_BYTES},
    notation::DetectedEntry,
};

/// This much of a long file shows whether it is points.
const SAMPLE_BYTES: usize = 1 << 20;

/// `None` if the file is short enough for the other readers, or is not points.
pub(in crate::format) fn read_long(bytes: &[u8]) -> Option<Result<DetectedEntry, FormatError>> {
    if bytes.len() <= MAX_FILE_BYTES || !printout_of(bytes, SAMPLE_BYTES)?.is_beyond_doubt() {
        return None;
    }
    Some(printout_of(bytes, MAX_POINTS_BYTES)?.read())
}

/// The points in the first `limit` bytes, without one that is cut short.
fn printout_of(bytes: &[u8], limit: usize) -> Option<Printout> {
    let start = &bytes[..bytes.len().min(limit)];
    let mut text = decode_any_length(start).ok()?.text;
    if bytes.len() > limit {
        text.truncate(text.rfind(['\n', ')', ']', '}'])?);
    }
    let mut printout = Printout::find(&text)?;
    printout.is_cut_short |= bytes.len() > limit;
    Some(printout)
}
