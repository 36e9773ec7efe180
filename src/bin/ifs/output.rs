//! Writes a file whole or not at all, so that a failed or interrupted run leaves the old one as it was.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use crate::input::label;

/// The path's extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Finds out, before any long work, whether the file could be written.
pub fn check(path: &Path) -> Result<()> {
    stage(&resolved(path)).map(drop).with_context(|| format!("cannot write {}", label(path)))
}

/// Lets `fill` write a new file beside `path`, and then puts it in its place.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        fill(&mut out).and_then(|()| out.flush())
    };
    let target = resolved(path);
    let outcome = stage(&target).and_then(|staged| match staged {
        Some(staged) => fill(staged.as_file()).and_then(|()| Ok(staged.persist(&target).map(drop)?)),
        None => fill(&File::create(&target)?),
    });
    outcome.with_context(|| format!("cannot write {}", label(path)))
}

/// Follows a symbolic link, so that the file is replaced and not the link.
fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.into())
}

/// An empty file beside the target, or `None` if the target is a pipe or device, which is written directly.
fn stage(target: &Path) -> io::Result<Option<NamedTempFile>> {
    let old = fs::metadata(target).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(old) if !old.is_file() => return Ok(None),
        Some(_) => drop(File::options().write(true).open(target)?),
        None => {}
    }
    // Opening it ourselves gives the usual permissions, where temporary files are private by default.
    let folder = target.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    let staged = tempfile::Builder::new().prefix(".ifs-").make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        staged.as_file().set_permissions(old.permissions())?;
    }
    Ok(Some(staged))
}
