//! Writes frames of H.264 as MP4.
//!
//! Such a file is a tree of boxes, each with a name of four letters. `ftyp` names the format, `moov` describes the
//! track and lists its frames, and `mdat` holds them. With `moov` first, a player can start before it has the whole file.

use fern_browser::dom::{self, Fallible};
use mp4_atom::{
    Avc1, Avcc, Codec, Colr, Dinf, Dref, DrefEntry, Encode, FourCC, Ftyp, Hdlr, Mdat, Mdhd, Mdia,
    Minf, Moov, Mvhd, Stbl, Stco, Stsc, StscEntry, Stsd, Stss, Stsz, StszSamples, Stts, SttsEntry,
    Tkhd, Trak, Url, Visual, Vmhd,
};

use super::{
    format::{BT709_PRIMARIES, EncodedFrame, SRGB_TRANSFER, VideoFormat},
    h264::Stream,
};

/// The number of the only track. MP4 counts everything from 1.
const TRACK: u32 = 1;
/// Time is counted in ticks, whose length the file chooses.
const TICKS_PER_FRAME: u32 = 1000;
/// A box begins with its length and its name.
const BOX_HEADER_BYTES: usize = 8;

/// Appends the whole file to `out`, which is empty.
pub(super) fn write(frames: &[EncodedFrame], format: VideoFormat, out: &mut Vec<u8>) -> Fallible {
    let stream = Stream::of(frames)?;
    file_type().encode(out).map_err(dom::thrown)?;
    let movie_with_frames_at = |offset: usize| -> Fallible<Moov> {
        let table = sample_table(frames, &stream, format, offset)?;
        Ok(movie(table, frames.len(), format))
    };

    // The movie says where the frames begin, which is after itself. So it is written once to learn its length.
    let mut trial = Vec::new();
    let trial_movie = movie_with_frames_at(0)?;
    trial_movie.encode(&mut trial).map_err(dom::thrown)?;

    let movie = movie_with_frames_at(out.len() + trial.len() + BOX_HEADER_BYTES)?;
    movie.encode(out).map_err(dom::thrown)?;
    Mdat { data: stream.bytes }.encode(out).map_err(dom::thrown)
}

fn file_type() -> Ftyp {
    Ftyp {
        major_brand: FourCC::new(b"isom"),
        minor_version: 0,
        compatible_brands: [b"isom", b"avc1", b"mp41"].map(FourCC::new).to_vec(),
    }
}

fn movie(table: Stbl, frame_count: usize, format: VideoFormat) -> Moov {
    let timescale = format.rate * TICKS_PER_FRAME;
    let duration = frame_count as u64 * u64::from(TICKS_PER_FRAME);
    let track = Trak {
        tkhd: Tkhd {
            track_id: TRACK,
            duration,
            enabled: true,
            in_movie: true,
            width: (format.width as u16).into(),
            height: (format.height as u16).into(),
            ..Tkhd::default()
        },
        mdia: Mdia {
            mdhd: Mdhd {
                timescale,
                duration,
                // Undetermined.
                language: "und".into(),
                ..Mdhd::default()
            },
            hdlr: Hdlr {
                handler: FourCC::new(b"vide"),
                name: "Fern".into(),
            },
            minf: media_information(table),
        },
        ..Trak::default()
    };
    Moov {
        mvhd: Mvhd {
            timescale,
            duration,
            // Normal speed and full volume.
            rate: 1.into(),
            volume: 1.into(),
            next_track_id: TRACK + 1,
            ..Mvhd::default()
        },
        trak: vec![track],
        ..Moov::default()
    }
}

fn media_information(table: Stbl) -> Minf {
    // An empty address says that the frames are in this file.
    let this_file = DrefEntry::Url(Url::default());
    Minf {
        vmhd: Some(Vmhd::default()),
        dinf: Dinf {
            dref: Dref {
                entries: vec![this_file],
            },
        },
        stbl: table,
        ..Minf::default()
    }
}

/// MP4 calls a frame a sample. All lie in one chunk, which begins `offset` bytes into the file.
fn sample_table(
    frames: &[EncodedFrame],
    stream: &Stream,
    format: VideoFormat,
    offset: usize,
) -> Fallible<Stbl> {
    let mut keyframes = Vec::new();
    for (index, frame) in frames.iter().enumerate() {
        if frame.is_keyframe {
            keyframes.push(index as u32 + 1);
        }
    }
    let durations = SttsEntry {
        sample_count: frames.len() as u32,
        sample_delta: TICKS_PER_FRAME,
    };
    let chunk = StscEntry {
        first_chunk: 1,
        samples_per_chunk: frames.len() as u32,
        sample_description_index: 1,
    };
    Ok(Stbl {
        stsd: Stsd {
            codecs: vec![Codec::Avc1(description(stream, format)?)],
        },
        stts: Stts {
            entries: vec![durations],
        },
        stss: Some(Stss { entries: keyframes }),
        stsc: Stsc {
            entries: vec![chunk],
        },
        stsz: Stsz {
            samples: StszSamples::Different {
                sizes: stream.frame_sizes.clone(),
            },
        },
        stco: Some(Stco {
            entries: vec![offset as u32],
        }),
        ..Stbl::default()
    })
}

/// What a decoder needs to know before the first frame.
fn description(stream: &Stream, format: VideoFormat) -> Fallible<Avc1> {
    let parameters = Avcc::new(stream.sequence_parameters, stream.picture_parameters);
    Ok(Avc1 {
        visual: Visual {
            data_reference_index: 1,
            width: format.width as u16,
            height: format.height as u16,
            ..Visual::default()
        },
        avcc: parameters.map_err(dom::thrown)?,
        colr: Some(Colr::Nclx {
            colour_primaries: BT709_PRIMARIES,
            transfer_characteristics: SRGB_TRANSFER,
            matrix_coefficients: format.matrix_number(),
            full_range_flag: false,
        }),
        ..Avc1::default()
    })
}
