//! Runs the real `ifs` in a folder of its own, which starts as a copy of `examples/`.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples"))
            .unwrap()
            .flatten()
        {
            fs::copy(file.path(), folder.0.path().join(file.file_name())).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    /// Whether a half-written file is lying about.
    pub fn has_litter(&self) -> bool {
        fs::read_dir(self.0.path())
            .unwrap()
            .flatten()
            .any(|file| file.file_name().to_string_lossy().starts_with('.'))
    }

    /// `line` is the arguments, parted by spaces.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ifs"));
        command
            .current_dir(self.0.path())
            .args(line.split_whitespace());
        command
    }

    /// Stdout and stderr of a run that must succeed.
    #[track_caller]
    pub fn run(&self, line: &str) -> (String, String) {
        let output = self.command(line).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{line}: {stderr}");
        (stdout, stderr)
    }

    /// The file that a run draws.
    #[track_caller]
    pub fn draw(&self, line: &str, output: &str) -> Vec<u8> {
        self.run(&format!("{line} -output {output}"));
        self.read(output)
    }

    /// Checks that a run fails cleanly, and says each of the `expected` things.
    #[track_caller]
    pub fn refuses(&self, line: &str, expected: &[&str]) {
        let output = self.command(line).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(
            matches!(output.status.code(), Some(1 | 2)),
            "{line}: {}: {stderr}",
            output.status
        );
        assert!(
            expected.iter().all(|words| stderr.contains(words)),
            "{line}: {stderr}"
        );
    }
}
