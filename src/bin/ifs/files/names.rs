//! Takes the names of files apart, and shows them in messages.

use std::{ffi::OsStr, path::Path};

/// Whether the path is `-`, which stands for stdin where a file is read and for stdout where one is written.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// A path as messages show it. Control characters become `?`, so that a name cannot garble the terminal.
pub fn label(path: &Path) -> String {
    if is_dash(path) {
        return "stdin".into();
    }
    path.display().to_string().replace(char::is_control, "?")
}

/// The extension in lower case, or an empty string if there is none.
pub fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

/// The file's name without its folder and extension. Stdin has none.
pub fn stem(path: &Path) -> Option<&OsStr> {
    path.file_stem().filter(|stem| *stem != "-")
}

/// The folder that holds a file, which is `.` for a bare name.
pub fn folder(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if folder != Path::new("") => folder,
        _ => Path::new("."),
    }
}
