//! The `ifs` command: a drop-in for MIT 6.837's, with the whole of Fern behind it.
//!
//! This file reads the command line, runs the subcommand that it names, and sets the exit status.
//! To follow a picture from its flags to its file, start at `commands/draw.rs`.

mod args;
mod commands;
mod files;
mod frames;
mod media;
mod messages;
mod progress;
mod scene_setup;
mod systems;

use std::{env, io, process::ExitCode};

use anyhow::Result;

use args::{CommandLine, Subcommand};
use commands::{animate, check, convert, draw, fit, help, info, presets, random, sheet};

fn main() -> ExitCode {
    // The first argument is the program's own name.
    if env::args_os().len() == 1 {
        help::introduction();
        return ExitCode::SUCCESS;
    }
    match run(args::parse()) {
        Ok(status) => status,
        Err(error) if is_broken_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            messages::error(&error);
            ExitCode::FAILURE
        }
    }
}

fn run(command_line: CommandLine) -> Result<ExitCode> {
    match command_line.subcommand {
        None => draw::run(&command_line.draw)?,
        Some(Subcommand::Info(flags)) => info::run(&flags)?,
        Some(Subcommand::Convert(flags)) => convert::run(&flags)?,
        Some(Subcommand::Check(flags)) => {
            let all_passed = check::run(&flags)?;
            if !all_passed {
                return Ok(ExitCode::FAILURE);
            }
        }
        Some(Subcommand::Sheet(flags)) => sheet::run(&flags)?,
        Some(Subcommand::Animate(flags)) => animate::run(&flags)?,
        Some(Subcommand::Fit(flags)) => fit::run(&flags)?,
        Some(Subcommand::Random(flags)) => random::run(&flags)?,
        Some(Subcommand::Presets) => presets::run()?,
        Some(Subcommand::Completions { shell }) => help::completions(shell)?,
        Some(Subcommand::Man) => help::manual_page()?,
    }
    Ok(ExitCode::SUCCESS)
}

/// Whether the program that reads our output has left, as `head` does once it has seen enough. That is no failure.
fn is_broken_pipe(error: &anyhow::Error) -> bool {
    error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
