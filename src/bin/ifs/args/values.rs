//! Parsers for the values that flags take.
//!
//! An error says only what was expected, because `clap` puts the flag and the faulty value before it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use fern::{MAX_SIDE, Map, Palette, Rgb, View};

use crate::files::{input, names::extension};

/// A width and a height in pixels.
#[derive(Clone, Copy)]
pub struct PictureSize {
    pub width: u32,
    pub height: u32,
}

/// The colours of one flag. `clap` could cut a list itself, but would also cut at the commas of `rgb(1,2,3)`.
#[derive(Clone)]
pub struct ColourList(pub Vec<Rgb>);

/// Frames of a film, counted from 1. Both ends are included.
#[derive(Clone, Copy)]
pub struct FrameRange {
    pub first: u32,
    pub last: u32,
}

/// One of a system's maps.
#[derive(Clone, Copy)]
pub enum MapChoice {
    /// Whichever suits.
    Any,
    /// Counted from 0.
    Index(usize),
}

/// `WxH`, or `N` for a square.
pub fn size(text: &str) -> Result<PictureSize> {
    let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    Ok(PictureSize {
        width: side(width)?,
        height: side(height)?,
    })
}

fn side(text: &str) -> Result<u32> {
    match text.trim().parse() {
        Ok(side @ 1..=MAX_SIDE) => Ok(side),
        _ => bail!("expected N or WxH, with 1 to {MAX_SIDE} pixels a side"),
    }
}

/// A whole number from 0 to `MAX`. It is read as an `f64`, so that it may be written like `1e8` or `2_500_000`.
pub fn count<T: TryFrom<u64>, const MAX: u64>(text: &str) -> Result<T> {
    if let Ok(number) = text.replace('_', "").parse::<f64>()
        && (0.0..=MAX as f64).contains(&number)
        && number.fract() == 0.0
        && let Ok(count) = T::try_from(number as u64)
    {
        return Ok(count);
    }
    bail!("expected a whole number from 0 to {MAX:e}")
}

/// Any `u64`. A seed is not read as a [`count`], because an `f64` would round a large one.
pub fn seed(text: &str) -> Result<u64> {
    text.parse()
        .map_err(|_| anyhow!("expected a whole number from 0 to {}", u64::MAX))
}

/// `CX,CY,HEIGHT`.
pub fn view(text: &str) -> Result<View> {
    let Ok(&[x, y, height]) = numbers(text).as_deref() else {
        bail!("expected three numbers: CX,CY,HEIGHT")
    };
    View::new(x, y, height).context("expected a finite centre and a height above 0")
}

/// `SIDE,OPACITY`, as [`fern::Scene::translucent`] holds them.
pub fn side_and_opacity(text: &str) -> Result<[f32; 2]> {
    let Ok(&[side, opacity]) = numbers(text).as_deref() else {
        bail!("expected two numbers with a comma between them")
    };
    Ok([side as f32, opacity as f32])
}

/// A number from 0 to 1.
pub fn share(text: &str) -> Result<f64> {
    match text.trim().parse() {
        Ok(share) if (0.0..=1.0).contains(&share) => Ok(share),
        _ => bail!("expected a number from 0 to 1"),
    }
}

/// `LEFT,TOP,RIGHT,BOTTOM`, as [`fern::MaskOptions::crop`] holds them.
pub fn crop(text: &str) -> Result<[f64; 4]> {
    let shares: Vec<f64> = text.split(',').map(share).collect::<Result<_>>()?;
    let [left, top, right, bottom] = shares[..] else {
        bail!("expected four numbers: LEFT,TOP,RIGHT,BOTTOM")
    };
    ensure!(
        left + right < 1.0 && top + bottom < 1.0,
        "that leaves nothing of the picture"
    );
    Ok([left, top, right, bottom])
}

/// The name of a PNG file.
pub fn png_path(text: &str) -> Result<PathBuf> {
    let path = PathBuf::from(text);
    ensure!(
        extension(&path) == "png",
        "expected a name that ends in .png"
    );
    Ok(path)
}

/// A palette's name, a list of colours, or a Fractint `.map` file.
pub fn palette(text: &str) -> Result<Palette> {
    let path = Path::new(text);
    if extension(path) != "map" {
        return Ok(text.parse()?);
    }
    // `clap` does not show an error's cause, so the cause is made part of the message.
    let bytes = input::read(path).map_err(|error| anyhow!("{error:#}"))?;
    Ok(Palette::from_map_file(&bytes)?)
}

/// Colours with commas between them.
pub fn colour_list(text: &str) -> Result<ColourList> {
    Ok(ColourList(Rgb::parse_list(text)?))
}

/// `PLACE` or `PLACE:SPEED`, as [`fern::Scene::set_places`] takes them.
pub fn place_and_speed(text: &str) -> Result<(f64, Option<f64>)> {
    let numbers = numbers(&text.replace(':', ","))?;
    match numbers[..] {
        [place] => Ok((place, None)),
        [place, speed] => Ok((place, Some(speed))),
        _ => bail!("expected PLACE or PLACE:SPEED"),
    }
}

/// A map's number, counted from 1, or `any`.
pub fn map_choice(text: &str) -> Result<MapChoice> {
    if text == "any" {
        return Ok(MapChoice::Any);
    }
    match text.parse::<usize>() {
        Ok(number) if number >= 1 => Ok(MapChoice::Index(number - 1)),
        _ => bail!("expected a map's number, from 1, or any"),
    }
}

/// `FIRST-LAST`, or one number for both.
pub fn frame_range(text: &str) -> Result<FrameRange> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    if let Ok(first) = first.parse()
        && let Ok(last) = last.parse()
        && (1..=last).contains(&first)
    {
        return Ok(FrameRange { first, last });
    }
    bail!("expected FIRST-LAST, counted from 1")
}

/// `a,b,c,d,e,f,p;…`, where p is optional. This runs after `clap` has finished, so its errors name the flag.
pub fn maps(text: &str) -> Result<Vec<Map>> {
    let rows = text.split(';').filter(|row| !row.trim().is_empty());
    let mut maps = Vec::new();
    for (index, row) in rows.enumerate() {
        let place = format!("--maps: map {}", index + 1);
        let numbers = numbers(row).with_context(|| place.clone())?;
        let map = match numbers[..] {
            [a, b, c, d, e, f] => Map::new([a, b, c, d, e, f], None),
            [a, b, c, d, e, f, p] => Map::new([a, b, c, d, e, f], Some(p)),
            _ => bail!("{place} has {} numbers, expected 6 or 7", numbers.len()),
        };
        maps.push(map);
    }
    Ok(maps)
}

/// Numbers with commas between them.
fn numbers(text: &str) -> Result<Vec<f64>> {
    let mut numbers = Vec::new();
    for word in text.split(',') {
        let Ok(number) = word.trim().parse() else {
            bail!("found {word:?}, expected a number")
        };
        numbers.push(number);
    }
    Ok(numbers)
}
