//! Reads a picture to fit, as phones and scanners save them.

use std::{io::Cursor, path::Path};

use anyhow::{Context, Result, bail, ensure};
use fern::Mask;
use image::{DynamicImage, ImageDecoder, ImageReader, Limits, RgbaImage};
use imagesize::ImageType;

use crate::input::{self, label};

/// A fit looks at 800 pixels along the shape, so a larger picture is reduced to this.
const LONGEST_SIDE: u32 = 2048;
const MAX_BYTES: u64 = 1 << 31;
const DAMAGED: &str = "the file is damaged or cut short; copy or export it again";

/// Upright, and no larger than is of use.
pub fn read(path: &Path) -> Result<RgbaImage> {
    decode(&input::first_bytes(path, MAX_BYTES)?).with_context(|| label(path))
}

fn decode(bytes: &[u8]) -> Result<RgbaImage> {
    let found = match (imagesize::image_type(bytes), image::guess_format(bytes)) {
        (_, Ok(image::ImageFormat::Png | image::ImageFormat::Jpeg)) => None,
        (_, Ok(other)) => Some(format!(
            "a picture in the {} format",
            format!("{other:?}").to_uppercase()
        )),
        (Ok(ImageType::Heif(_)), _) => Some("a HEIC picture".into()),
        _ if bytes.is_empty() => Some("an empty file".into()),
        _ => Some("no picture".into()),
    };
    if let Some(found) = found {
        bail!("found {found}, expected PNG or JPEG; export it as one of those");
    }
    let size = imagesize::blob_size(bytes).ok().context(DAMAGED)?;
    Mask::check_size(size.width as u64, size.height as u64)?;
    ensure!(!is_cut_jpeg(bytes), DAMAGED);

    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format()?;
    reader.limits(Limits::no_limits());
    let mut decoder = reader.into_decoder().context(DAMAGED)?;
    // A JPEG may have more than one header, and this is the one that counts.
    Mask::check_size(decoder.dimensions().0.into(), decoder.dimensions().1.into())?;
    let orientation = decoder.orientation().context(DAMAGED)?;
    let mut picture = DynamicImage::from_decoder(decoder).context(DAMAGED)?;
    if picture.width().max(picture.height()) > LONGEST_SIDE {
        picture = picture.thumbnail(LONGEST_SIDE, LONGEST_SIDE);
    }
    picture.apply_orientation(orientation);
    Ok(picture.into_rgba8())
}

/// The decoder would fill in what is missing with grey. A whole JPEG has an end mark after the start of its pixels.
fn is_cut_jpeg(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    let mut rest = bytes.strip_prefix(b"\xff\xd8").unwrap_or_default();
    while let [0xff, kind @ ..=0xfe, high, low, ..] = *rest {
        if kind == START_OF_SCAN {
            return !rest.windows(2).any(|mark| mark == b"\xff\xd9");
        }
        rest = rest
            .get(2 + usize::from(u16::from_be_bytes([high, low]))..)
            .unwrap_or_default();
    }
    false
}
