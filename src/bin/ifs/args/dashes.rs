//! Lets every long flag be written with one dash.
//!
//! The course writes `-size 400`, which `clap` would read as the short flags `-s -i -z -e`. So such words are given a
//! second dash before it sees them.

use std::ffi::OsString;

/// The words of a command line, with two dashes before each long flag.
///
/// Three things are left alone, even if they look like flags: the program's name, the value that follows a flag (as in
/// `-output -new.png`), and everything after `--`.
pub fn with_two_dashes(
    mut words: impl Iterator<Item = OsString>,
    command: &clap::Command,
) -> Vec<OsString> {
    let flags_with_values = flags_with_values(command);
    let mut respelt = Vec::new();
    if let Some(program) = words.next() {
        respelt.push(program);
    }

    while let Some(word) = words.next() {
        if word == "--" {
            respelt.push(word);
            respelt.extend(words);
            break;
        }
        let text = word.to_string_lossy();
        let Some(name) = long_flag_name(&text) else {
            respelt.push(word);
            continue;
        };

        let mut flag = OsString::new();
        if !text.starts_with("--") {
            flag.push("-");
        }
        flag.push(&word);
        respelt.push(flag);

        if flags_with_values.contains(&name)
            && let Some(value) = words.next()
        {
            respelt.push(value);
        }
    }
    respelt
}

/// What follows the dashes of a long flag. A short flag such as `-h` is not one, nor is a number such as `-0.5`.
fn long_flag_name(word: &str) -> Option<&str> {
    let name = word.strip_prefix('-')?.trim_start_matches('-');
    let starts_with_letter = name.starts_with(|first: char| first.is_ascii_alphabetic());
    (starts_with_letter && name.len() > 1).then_some(name)
}

/// The names of the long flags that take a value, in the command and in all its subcommands.
fn flags_with_values(command: &clap::Command) -> Vec<&str> {
    let mut names = Vec::new();
    for flag in command.get_arguments() {
        if flag.get_action().takes_values()
            && let Some(name) = flag.get_long()
        {
            names.push(name);
        }
    }
    for subcommand in command.get_subcommands() {
        names.extend(flags_with_values(subcommand));
    }
    names
}
