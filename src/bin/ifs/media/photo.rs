//! Reads a picture to fit, as phones and scanners save them.

use std::{io::Cursor, path::Path};

use anyhow::{Context, Result, bail, ensure};
use fern::Mask;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, Limits, RgbaImage};
use imagesize::ImageType;
use zune_jpeg::{
    JpegDecoder,
    zune_core::{bytestream::ZCursor, options::DecoderOptions},
};

use crate::{
    files::{input, names::label},
    messages::note,
};

/// A fit looks at 800 pixels along the shape, so a picture with a longer side than this is reduced to it.
const LONGEST_SIDE: u32 = 2048;
/// No more than 2 GiB is read, so that an endless stream ends.
const MAX_BYTES: u64 = 1 << 31;
const DAMAGED: &str = "the file is damaged or cut short; copy or export it again";

// The JPEG markers that matter here. Every marker is the byte 0xff and then a byte that gives its kind.
const START_OF_IMAGE: [u8; 2] = [0xff, 0xd8];
const START_OF_SCAN: [u8; 2] = [0xff, 0xda];
const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];

/// Reads a PNG or JPEG. The picture comes upright, and no larger than is of use.
pub fn read(path: &Path) -> Result<RgbaImage> {
    let bytes = input::read_at_most(path, MAX_BYTES)?;
    let picture = decode(&bytes).with_context(|| label(path))?;
    if is_faulty_jpeg(&bytes) {
        note(format!(
            "{}: the JPEG seems damaged, so part of the picture may be wrong; copy or export it again",
            label(path)
        ));
    }
    Ok(picture)
}

fn decode(bytes: &[u8]) -> Result<RgbaImage> {
    check_format(bytes)?;
    // The header gives the size, so a huge picture is refused before any memory is spent on it.
    let size = imagesize::blob_size(bytes).ok().context(DAMAGED)?;
    Mask::check_size(size.width as u64, size.height as u64)?;
    ensure!(!is_truncated_jpeg(bytes), DAMAGED);

    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format()?;
    reader.limits(Limits::no_limits());
    let mut decoder = reader.into_decoder().context(DAMAGED)?;
    // A JPEG may have more than one header, and the decoder's is the one that counts.
    let (width, height) = decoder.dimensions();
    Mask::check_size(width.into(), height.into())?;

    // A camera stores the pixels as its sensor saw them, with a tag that says which way is up.
    let orientation = decoder.orientation().context(DAMAGED)?;
    let mut picture = DynamicImage::from_decoder(decoder).context(DAMAGED)?;
    if picture.width().max(picture.height()) > LONGEST_SIDE {
        picture = picture.thumbnail(LONGEST_SIDE, LONGEST_SIDE);
    }
    picture.apply_orientation(orientation);
    Ok(picture.into_rgba8())
}

/// Refuses anything but PNG and JPEG, and says what it is instead.
fn check_format(bytes: &[u8]) -> Result<()> {
    let found = match image::guess_format(bytes) {
        Ok(ImageFormat::Png | ImageFormat::Jpeg) => return Ok(()),
        Ok(other) => {
            let name = format!("{other:?}").to_uppercase();
            format!("a picture in the {name} format")
        }
        Err(_) if is_heic(bytes) => "a HEIC picture".into(),
        Err(_) if bytes.is_empty() => "an empty file".into(),
        Err(_) => "no picture".into(),
    };
    bail!("found {found}, expected PNG or JPEG; export it as one of those")
}

fn is_heic(bytes: &[u8]) -> bool {
    matches!(imagesize::image_type(bytes), Ok(ImageType::Heif(_)))
}

/// Whether this is a JPEG that breaks the format's rules. The usual decoder carries on in silence, and a strict one
/// stops. Some cameras break harmless rules, so that is no reason to refuse the picture.
fn is_faulty_jpeg(bytes: &[u8]) -> bool {
    if !bytes.starts_with(&START_OF_IMAGE) {
        return false;
    }
    let options = DecoderOptions::default()
        .set_strict_mode(true)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX);
    JpegDecoder::new_with_options(ZCursor::new(bytes), options)
        .decode()
        .is_err()
}

/// Whether this is a JPEG that stops in the middle of its pixels. The decoder would fill in the rest with grey.
///
/// A JPEG is a series of segments, each a marker and then a length. The pixels follow the start of the scan, and a whole
/// file has an end marker after them. Earlier segments are skipped, as a thumbnail there has an end marker of its own.
fn is_truncated_jpeg(bytes: &[u8]) -> bool {
    let Some(mut rest) = bytes.strip_prefix(&START_OF_IMAGE) else {
        return false;
    };
    while let [0xff, 0x00..=0xfe, length_high, length_low, ..] = *rest {
        if rest.starts_with(&START_OF_SCAN) {
            return !rest.windows(2).any(|marker| marker == END_OF_IMAGE);
        }
        // The length counts its own two bytes, but not the marker's two.
        let length = usize::from(u16::from_be_bytes([length_high, length_low]));
        rest = rest.get(2 + length..).unwrap_or_default();
    }
    false
}
