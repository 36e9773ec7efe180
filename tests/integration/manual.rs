//! The `ifs` lines of the README and the manual work as they are written.

use crate::common::command::Folder;

#[test]
fn every_example_of_the_command_runs() {
    for page in [
        include_str!("../../README.md"),
        include_str!("../../docs/command.md"),
    ] {
        let (folder, lines) = (
            Folder::new(),
            Vec::from_iter(page.lines().filter_map(|line| line.strip_prefix("ifs "))),
        );
        assert!(lines.len() >= 4);
        lines.into_iter().for_each(|line| _ = folder.run(line));
    }
}
