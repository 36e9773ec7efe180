//! Writes a file whole or not at all, so that a failed or interrupted run leaves the old one as it was.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use crate::{input::label, interrupt::Interrupt};

/// The path's extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Finds out, before any long work, whether the file could be written.
pub fn check(path: &Path) -> Result<()> {
    let target = resolved(path);
    let outcome = if is_stream(&target) { Ok(()) } else { stage(&target).map(drop) };
    outcome.with_context(|| format!("cannot write {}", label(path)))
}

/// Lets `fill` write a new file beside `path`, and then puts it in its place.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let fill = |file: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        fill(&mut out).and_then(|()| out.flush())
    };
    let target = resolved(path);
    let outcome = match is_stream(&target) {
        true => File::create(&target).and_then(|mut stream| fill(&mut stream)),
        // Ctrl-C must wait until the half-written file is removed, which dropping it does.
        false => Interrupt::deferred(|interrupt| {
            let staged = stage(&target)?;
            fill(&mut interrupt.guard(staged.as_file()))?;
            Ok(staged.persist(&target).map(drop)?)
        }),
    };
    outcome.with_context(|| format!("cannot write {}", label(path)))
}

/// Follows a symbolic link, so that the file is replaced and not the link.
fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.into())
}

/// Pipes and devices cannot be replaced, so they are written directly.
fn is_stream(target: &Path) -> bool {
    fs::metadata(target).is_ok_and(|old| !old.is_file() && !old.is_dir())
}

/// An empty file beside the target.
fn stage(target: &Path) -> io::Result<NamedTempFile> {
    // Renaming would replace even a read-only file, so first ask for leave to write it.
    let old = target.exists().then(|| File::options().write(true).open(target)?.metadata()).transpose()?;
    // Opening it ourselves gives the usual permissions, where temporary files are private by default.
    let folder = target.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    let staged = tempfile::Builder::new().prefix(".ifs-").make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        staged.as_file().set_permissions(old.permissions())?;
    }
    Ok(staged)
}
