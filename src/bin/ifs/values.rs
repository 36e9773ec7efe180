//! The values that flags take.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use fern::{MAX_SIDE, Map, Palette, View};

use crate::{input, output};

/// `N` or `WxH`.
pub fn size(text: &str) -> Result<(u32, u32)> {
    let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    let side = |text: &str| {
        text.trim()
            .parse()
            .ok()
            .filter(|side| (1..=MAX_SIDE).contains(side))
    };
    side(width)
        .zip(side(height))
        .with_context(|| format!("expected N or WxH, with 1 to {MAX_SIDE} pixels a side"))
}

/// A whole number, which may be written like `1e8` or `2_500_000`.
pub fn count<T: TryFrom<u64>, const MOST: u64>(text: &str) -> Result<T> {
    let whole = |value: &f64| (0.0..=MOST as f64).contains(value) && value.fract() == 0.0;
    let value = text
        .replace('_', "")
        .parse()
        .ok()
        .filter(whole)
        .and_then(|value| T::try_from(value as u64).ok());
    value.with_context(|| format!("expected a whole number from 0 to {MOST:e}"))
}

pub fn seed(text: &str) -> Result<u64> {
    text.parse()
        .ok()
        .with_context(|| format!("expected a whole number from 0 to {}", u64::MAX))
}

/// `CX,CY,HEIGHT`.
pub fn view(text: &str) -> Result<View> {
    let Ok(&[x, y, height]) = numbers(text).as_deref() else {
        bail!("expected three numbers: CX,CY,HEIGHT")
    };
    View::new(x, y, height).context("expected a finite centre and a height above 0")
}

pub fn pair(text: &str) -> Result<[f32; 2]> {
    let Ok(&[one, other]) = numbers(text).as_deref() else {
        bail!("expected two numbers with a comma between them")
    };
    Ok([one as f32, other as f32])
}

pub fn share(text: &str) -> Result<f64> {
    text.trim()
        .parse()
        .ok()
        .filter(|share| (0.0..=1.0).contains(share))
        .context("expected a number from 0 to 1")
}

/// `LEFT,TOP,RIGHT,BOTTOM`.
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

pub fn png(text: &str) -> Result<PathBuf> {
    ensure!(
        output::extension(text.as_ref()) == "png",
        "expected a name that ends in .png"
    );
    Ok(text.into())
}

/// A name, a list of colours, or a `.map` file.
pub fn palette(text: &str) -> Result<Palette> {
    let path = Path::new(text);
    if output::extension(path) != "map" {
        return Ok(text.parse()?);
    }
    Ok(Palette::from_map_file(
        &input::bytes(path).map_err(|error| anyhow!("{error:#}"))?,
    )?)
}

/// `PLACE` or `PLACE:SPEED`.
pub fn place(text: &str) -> Result<(f64, Option<f64>)> {
    match numbers(&text.replace(':', ","))?[..] {
        [place] => Ok((place, None)),
        [place, speed] => Ok((place, Some(speed))),
        _ => bail!("expected PLACE or PLACE:SPEED"),
    }
}

/// A map's number, or 0 for `any`.
pub fn map_number(text: &str) -> Result<usize> {
    let number = text.parse().ok().filter(|&number| number > 0);
    number
        .or((text == "any").then_some(0))
        .context("expected a map's number, from 1, or any")
}

/// `FIRST-LAST`, or one number for both.
pub fn range(text: &str) -> Result<(u32, u32)> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first
        .parse()
        .ok()
        .zip(last.parse().ok())
        .filter(|(first, last)| (1..=*last).contains(first));
    range.context("expected FIRST-LAST, counted from 1")
}

/// `a,b,c,d,e,f,p;…`
pub fn maps(text: &str) -> Result<Vec<Map>> {
    let map = |(index, row): (usize, &str)| {
        let numbers = numbers(row).with_context(|| format!("--maps: map {}", index + 1))?;
        ensure!(
            matches!(numbers.len(), 6 | 7),
            "--maps: map {} has {} numbers, expected 6 or 7",
            index + 1,
            numbers.len()
        );
        Ok(Map::new(numbers[..6].try_into()?, numbers.get(6).copied()))
    };
    text.split(';')
        .filter(|row| !row.trim().is_empty())
        .enumerate()
        .map(map)
        .collect()
}

fn numbers(text: &str) -> Result<Vec<f64>> {
    text.split(',')
        .map(|word| {
            word.trim()
                .parse()
                .ok()
                .with_context(|| format!("found {word:?}, expected a number"))
        })
        .collect()
}
