//! Reads a file or stdin up to a limit, so that a huge file or an endless stream cannot fill the memory.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::{Context, Result};
use fern::MAX_POINTS_BYTES;

use super::names::{is_dash, label};

/// As much of a file as the library will look at.
///
/// Its largest limit is that for printed points, and one byte over tells it that there is more. A PNG may be longer,
/// but its scene comes near the start.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    read_at_most(path, MAX_POINTS_BYTES as u64 + 1)
}

/// The first `limit` bytes of a file, or all of a shorter one.
pub fn read_at_most(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    open(path)
        .and_then(|reader| reader.take(limit).read_to_end(&mut bytes))
        .with_context(|| format!("cannot read {}", label(path)))?;
    Ok(bytes)
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if is_dash(path) {
        Ok(Box::new(io::stdin()))
    } else {
        Ok(Box::new(File::open(path)?))
    }
}
