//! Runs the real `ifs` in a folder of its own, which starts as a copy of `examples/`.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use tempfile::TempDir;

/// A temporary folder, which is removed when this is dropped.
pub struct Folder {
    directory: TempDir,
}

impl Folder {
    /// A new folder with the example files in it.
    pub fn new() -> Self {
        let directory = TempDir::new().unwrap();
        let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
        for example in fs::read_dir(examples).unwrap() {
            let example = example.unwrap();
            fs::copy(example.path(), directory.path().join(example.file_name())).unwrap();
        }
        Self { directory }
    }

    /// Where the file of this name is, or would be.
    pub fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    /// The bytes of a file that must exist.
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Creates or replaces a file.
    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    /// Whether a half-written file is lying about. The command gives a file a hidden name until it is complete.
    pub fn has_litter(&self) -> bool {
        for file in fs::read_dir(self.directory.path()).unwrap() {
            let name = file.unwrap().file_name();
            if name.to_string_lossy().starts_with('.') {
                return true;
            }
        }
        false
    }

    /// The command, ready to start in this folder. `line` is its arguments, parted by spaces.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ifs"));
        command.current_dir(self.directory.path());
        command.args(line.split_whitespace());
        command
    }

    /// Stdout and stderr of a run that must succeed.
    #[track_caller]
    pub fn run(&self, line: &str) -> (String, String) {
        let output = self.command(line).output().unwrap();
        let stdout = String::from_utf8(output.stdout).unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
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
        // A panic would end with 101, and a signal with no code at all.
        let status = output.status;
        assert!(
            matches!(status.code(), Some(1 | 2)),
            "{line}: {status}: {stderr}"
        );
        for words in expected {
            assert!(
                stderr.contains(words),
                "{line}: {words:?} is not in: {stderr}"
            );
        }
    }
}
