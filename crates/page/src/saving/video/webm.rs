//! Writes frames of VP8 as WebM, which is a kind of Matroska file.
//!
//! Such a file is a tree of tags. After the header comes one segment, which describes the video's track and then holds
//! its frames in clusters. Times are in milliseconds.

use fern_browser::dom::Fallible;
use webm_iterable::{
    WebmWriter,
    matroska_spec::{Master, MatroskaSpec as Tag, SimpleBlock},
};

use super::format::{BT709_PRIMARIES, EncodedFrame, SRGB_TRANSFER, VideoFormat};

/// The number of the only track, and Matroska's code for a track of video.
const TRACK: u64 = 1;
const VIDEO_TRACK_TYPE: u64 = 1;
/// Matroska's code for levels from 16 to 235.
const LIMITED_RANGE: u64 = 1;
const NANOSECONDS_PER_MILLISECOND: u64 = 1_000_000;
const NANOSECONDS_PER_SECOND: u64 = 1_000_000_000;

type Writer<'a> = WebmWriter<&'a mut Vec<u8>>;

/// Appends the whole file to `out`.
pub(super) fn write(frames: &[EncodedFrame], format: VideoFormat, out: &mut Vec<u8>) -> Fallible {
    let writer = &mut WebmWriter::new(out);
    write_tags(writer, &header())?;
    write_tags(writer, &[Tag::Segment(Master::Start)])?;
    write_tags(writer, &info(time_of(frames.len(), format)))?;
    write_tags(writer, &tracks(format))?;

    // Each keyframe begins a cluster, so a player can start at any cluster.
    let mut first_index = 0;
    for cluster in frames.chunk_by(|_, next| !next.is_keyframe) {
        write_cluster(writer, cluster, first_index, format)?;
        first_index += cluster.len();
    }
    write_tags(writer, &[Tag::Segment(Master::End)])
}

fn header() -> Vec<Tag> {
    vec![
        Tag::Ebml(Master::Start),
        Tag::DocType("webm".into()),
        Tag::DocTypeVersion(4),
        Tag::DocTypeReadVersion(2),
        Tag::Ebml(Master::End),
    ]
}

fn info(duration: u64) -> Vec<Tag> {
    vec![
        Tag::Info(Master::Start),
        Tag::TimestampScale(NANOSECONDS_PER_MILLISECOND),
        Tag::Duration(duration as f64),
        Tag::MuxingApp("Fern".into()),
        Tag::WritingApp("Fern".into()),
        Tag::Info(Master::End),
    ]
}

fn tracks(format: VideoFormat) -> Vec<Tag> {
    vec![
        Tag::Tracks(Master::Start),
        Tag::TrackEntry(Master::Start),
        Tag::TrackNumber(TRACK),
        Tag::TrackUID(TRACK),
        Tag::TrackType(VIDEO_TRACK_TYPE),
        Tag::DefaultDuration(NANOSECONDS_PER_SECOND / u64::from(format.rate)),
        Tag::CodecID("V_VP8".into()),
        Tag::Video(Master::Start),
        Tag::PixelWidth(format.width.into()),
        Tag::PixelHeight(format.height.into()),
        Tag::Colour(Master::Start),
        Tag::MatrixCoefficients(format.matrix_number().into()),
        Tag::Range(LIMITED_RANGE),
        Tag::TransferCharacteristics(SRGB_TRANSFER.into()),
        Tag::Primaries(BT709_PRIMARIES.into()),
        Tag::Colour(Master::End),
        Tag::Video(Master::End),
        Tag::TrackEntry(Master::End),
        Tag::Tracks(Master::End),
    ]
}

/// A cluster has the time of its first frame, and each frame has its offset from that.
fn write_cluster(
    writer: &mut Writer,
    frames: &[EncodedFrame],
    first_index: usize,
    format: VideoFormat,
) -> Fallible {
    let start = time_of(first_index, format);
    write_tags(
        writer,
        &[Tag::Cluster(Master::Start), Tag::Timestamp(start)],
    )?;
    for (place, frame) in frames.iter().enumerate() {
        let offset = time_of(first_index + place, format) - start;
        write_tags(writer, &[block(frame, offset as i16)])?;
    }
    write_tags(writer, &[Tag::Cluster(Master::End)])
}

fn block(frame: &EncodedFrame, offset: i16) -> Tag {
    let invisible = false;
    let lacing = None;
    let discardable = false;
    SimpleBlock::new_uncheked(
        &frame.bytes,
        TRACK,
        offset,
        invisible,
        lacing,
        discardable,
        frame.is_keyframe,
    )
    .into()
}

/// When the frame with this index begins, rounded to the nearest millisecond.
fn time_of(index: usize, format: VideoFormat) -> u64 {
    let rate = u64::from(format.rate);
    (1000 * index as u64 + rate / 2) / rate
}

fn write_tags(writer: &mut Writer, tags: &[Tag]) -> Fallible {
    for tag in tags {
        writer.write(tag).map_err(|_| "WebM was not written.")?;
    }
    Ok(())
}
