//! Finds out where an output's path leads, which decides how it can be written.

use std::{
    fs,
    io::{self, IsTerminal},
    path::{Path, PathBuf},
};

use super::names::folder;

/// Links may form a circle, so only this many are followed. Linux has the same limit.
const MAX_LINKS: usize = 40;
const NAMES_OF_STDOUT: [&str; 4] = ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];

pub enum Destination {
    Stdout,
    /// A pipe, a device, or a file that the shell has opened. It cannot be replaced, so it is added to.
    Stream(PathBuf),
    /// An ordinary file, which need not exist yet.
    File(PathBuf),
}

impl Destination {
    /// Follows symbolic links, also to a file that is not there yet, so that the file is replaced and not the link.
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            if NAMES_OF_STDOUT.iter().any(|name| path == Path::new(name)) {
                return Ok(Self::Stdout);
            }
            if is_stream(&path) {
                return Ok(Self::Stream(path));
            }
            match fs::read_link(&path) {
                // A relative link starts from the folder that holds it.
                Ok(linked) => path = folder(&path).join(linked),
                Err(_) => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

/// Whether the path leads to stdout, by any of its names.
pub fn is_stdout(path: &Path) -> bool {
    matches!(Destination::of(path), Ok(Destination::Stdout))
}

/// Whether the path leads to stdout and that is a terminal, which binary data would garble.
pub fn is_terminal(path: &Path) -> bool {
    is_stdout(path) && io::stdout().is_terminal()
}

fn is_stream(path: &Path) -> bool {
    // These folders name the files that a process has open already.
    if path.starts_with("/dev/fd") || path.starts_with("/proc") {
        return true;
    }
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}
