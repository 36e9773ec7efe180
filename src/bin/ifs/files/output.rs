//! Writes a file whole or not at all, so that a failed or interrupted run leaves the old one as it was.
//!
//! The method is an atomic replacement. The bytes go to a temporary file in the same folder, which is then renamed to
//! the output's name. Renaming within a file system is a single step, so nobody ever sees half a file.

use std::{
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use super::{
    destination::Destination,
    interrupt::Interrupt,
    names::{folder, is_dash, label},
};

/// Small writes are gathered up to this size, which saves system calls.
const BUFFER_BYTES: usize = 64 * 1024;

/// What to do about a file that already has the output's name.
#[derive(Clone, Copy)]
enum IfExists {
    Replace,
    Fail,
}

/// Finds out, before any long work, whether the file could be written.
pub fn check_writable(path: &Path) -> Result<()> {
    if let Destination::File(file) = Destination::of(path).with_context(|| cannot_write(path))? {
        // Dropping a temporary file removes it, and Ctrl-C must wait for that.
        Interrupt::defer_during(|_| temporary_file_beside(&file).map(drop))
            .with_context(|| cannot_write(path))?;
    }
    Ok(())
}

/// Writes a file whose bytes come from `fill`, in place of any that has the same name.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    write_to_destination(path, IfExists::Replace, fill).with_context(|| cannot_write(path))
}

/// Like [`write()`], but it fails rather than replace a file.
pub fn write_new(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    write_to_destination(path, IfExists::Fail, fill).with_context(|| cannot_write(path))
}

fn cannot_write(path: &Path) -> String {
    if is_dash(path) {
        "cannot write stdout".into()
    } else {
        format!("cannot write {}", label(path))
    }
}

fn write_to_destination(
    path: &Path,
    if_exists: IfExists,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    match Destination::of(path)? {
        Destination::Stdout => write_buffered(&mut io::stdout().lock(), fill),
        Destination::Stream(path) => {
            let mut stream = File::options().append(true).open(path)?;
            write_buffered(&mut stream, fill)
        }
        Destination::File(path) => write_atomically(&path, if_exists, fill),
    }
}

fn write_atomically(
    path: &Path,
    if_exists: IfExists,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    // Ctrl-C makes the next write fail. The early return then drops the temporary file, which removes it, and only
    // after that does the signal end the process.
    Interrupt::defer_during(|interrupt| {
        let temporary = temporary_file_beside(path)?;
        write_buffered(&mut interrupt.guard(temporary.as_file()), fill)?;
        match if_exists {
            IfExists::Replace => temporary.persist(path)?,
            IfExists::Fail => temporary.persist_noclobber(path)?,
        };
        Ok(())
    })
}

fn write_buffered(
    out: &mut dyn Write,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffered = BufWriter::with_capacity(BUFFER_BYTES, out);
    fill(&mut buffered)?;
    buffered.flush()
}

/// An empty, hidden file in the same folder as `path`. If there is a file at `path`, it has that file's permissions.
fn temporary_file_beside(path: &Path) -> io::Result<NamedTempFile> {
    let mut old_permissions = None;
    if path.exists() {
        // Renaming would replace even a read-only file. Opening it for writing fails in that case, and changes nothing.
        let old_file = File::options().write(true).open(path)?;
        old_permissions = Some(old_file.metadata()?.permissions());
    }

    // A temporary file is private by default. Creating it ourselves gives it the usual permissions.
    let temporary = tempfile::Builder::new()
        .prefix(".ifs-")
        .make_in(folder(path), |name| File::create_new(name))?;
    if let Some(permissions) = old_permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    Ok(temporary)
}
