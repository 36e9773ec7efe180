//! Writes a file whole or not at all, so that a failed or interrupted run leaves the old one as it was.

use std::{
    ffi::OsStr,
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use crate::{input::label, interrupt::Interrupt};

/// The path's extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// Where a path leads.
enum Target {
    Stdout,
    /// A pipe, a device, or a file that the shell has opened. It cannot be replaced, so it is added to.
    Stream(PathBuf),
    File(PathBuf),
}

impl Target {
    /// Follows symbolic links, also to a file that is not there yet, so that the file is replaced and not the link.
    fn of(path: &Path) -> io::Result<Self> {
        const MAX_LINKS: usize = 40;
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            if ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"]
                .iter()
                .any(|name| path == Path::new(name))
            {
                return Ok(Self::Stdout);
            }
            let is_open_already = path.starts_with("/dev/fd") || path.starts_with("/proc");
            if is_open_already
                || fs::metadata(&path).is_ok_and(|old| !old.is_file() && !old.is_dir())
            {
                return Ok(Self::Stream(path));
            }
            let Ok(next) = fs::read_link(&path) else {
                return Ok(Self::File(path));
            };
            path = path
                .parent()
                .filter(|folder| *folder != Path::new(""))
                .unwrap_or(Path::new("."))
                .join(next);
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

pub fn is_stdout(path: &Path) -> bool {
    matches!(Target::of(path), Ok(Target::Stdout))
}

/// Finds out, before any long work, whether the file could be written.
pub fn check(path: &Path) -> Result<()> {
    let outcome = Target::of(path).and_then(|target| {
        if let Target::File(file) = target {
            stage(&file).map(drop)
        } else {
            Ok(())
        }
    });
    outcome.with_context(|| format!("cannot write {}", label(path)))
}

/// Lets `fill` write a new file beside `path`, and then puts it in its place.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    put(path, true, fill)
}

/// The same, but it fails rather than replace a file.
pub fn create(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    put(path, false, fill)
}

/// `stem.png` in the current folder, or if there is one already, `stem-2.png` and so on.
pub fn unused_name(stem: &OsStr, extension: &str) -> PathBuf {
    let name = |number: u64| {
        let mut name = stem.to_owned();
        name.push(if number == 1 {
            format!(".{extension}")
        } else {
            format!("-{number}.{extension}")
        });
        PathBuf::from(name)
    };
    (1..)
        .map(name)
        .find(|path| fs::symlink_metadata(path).is_err())
        .unwrap_or_default()
}

fn put(
    path: &Path,
    may_replace: bool,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let fill = |file: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        fill(&mut out).and_then(|()| out.flush())
    };
    let outcome = Target::of(path).and_then(|target| match target {
        Target::Stdout => fill(&mut io::stdout().lock()),
        Target::Stream(stream) => fill(&mut File::options().append(true).open(stream)?),
        // Ctrl-C must wait until the half-written file is removed, which dropping it does.
        Target::File(file) => Interrupt::deferred(|interrupt| {
            let staged = stage(&file)?;
            fill(&mut interrupt.guard(staged.as_file()))?;
            Ok(if may_replace {
                staged.persist(&file)
            } else {
                staged.persist_noclobber(&file)
            }
            .map(drop)?)
        }),
    });
    outcome.with_context(|| {
        format!(
            "cannot write {}",
            if path == Path::new("-") {
                "stdout".into()
            } else {
                label(path)
            }
        )
    })
}

/// An empty file beside the target.
fn stage(target: &Path) -> io::Result<NamedTempFile> {
    // Renaming would replace even a read-only file, so first ask for leave to write it.
    let old = target
        .exists()
        .then(|| File::options().write(true).open(target)?.metadata())
        .transpose()?;
    // Opening it ourselves gives the usual permissions, where temporary files are private by default.
    let folder = target
        .parent()
        .filter(|folder| *folder != Path::new(""))
        .unwrap_or(Path::new("."));
    let staged = tempfile::Builder::new()
        .prefix(".ifs-")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        staged.as_file().set_permissions(old.permissions())?;
    }
    Ok(staged)
}
