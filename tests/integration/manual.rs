//! The `ifs` lines of the README and the manual work as they are written.

use crate::common::command::Folder;

const README: &str = include_str!("../../README.md");
const MANUAL: &str = include_str!("../../docs/command.md");

#[test]
fn every_example_of_the_command_runs() {
    for page in [README, MANUAL] {
        let examples: Vec<&str> = page
            .lines()
            .filter_map(|line| line.strip_prefix("ifs "))
            .collect();
        assert!(examples.len() >= 4, "found only {examples:?}");

        // A page's examples share a folder, because one may read what an earlier one wrote.
        let folder = Folder::new();
        for example in examples {
            folder.run(example);
        }
    }
}
