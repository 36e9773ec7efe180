//! The `ifs` command: a drop-in for MIT 6.837's, with the whole of Fern behind it.

mod animate;
mod args;
mod check;
mod convert;
mod draw;
mod fit;
mod info;
mod input;
mod interrupt;
mod output;
mod photo;
mod picture;
mod sheet;
mod staging;
mod values;
mod video;

use std::{
    fmt::Display,
    io::{self, ErrorKind, Write},
    process::ExitCode,
};

use args::{Arguments, Command};
use clap::CommandFactory;

fn main() -> ExitCode {
    if std::env::args_os().len() == 1 {
        _ = writeln!(
            io::stdout(),
            "ifs draws iterated function systems.\n\n{}",
            args::EXAMPLES
        );
        return ExitCode::SUCCESS;
    }
    let arguments = args::parse();
    let outcome = match arguments.command {
        Some(Command::Animate(arguments)) => animate::run(&arguments).map(|()| ExitCode::SUCCESS),
        Some(Command::Fit(arguments)) => fit::run(&arguments).map(|()| ExitCode::SUCCESS),
        Some(Command::Sheet(arguments)) => sheet::run(&arguments).map(|()| ExitCode::SUCCESS),
        Some(Command::Completions { shell }) => print(|text| {
            clap_complete::generate(shell, &mut Arguments::command(), "ifs", text);
            Ok(())
        }),
        Some(Command::Man) => {
            print(|text| clap_mangen::Man::new(Arguments::command()).render(text))
        }
        Some(Command::Check(arguments)) => check::run(&arguments),
        None => draw::run(&arguments.draw).map(|()| ExitCode::SUCCESS),
        Some(Command::Info(arguments)) => info::run(&arguments).map(|()| ExitCode::SUCCESS),
        Some(Command::Convert(arguments)) => convert::run(&arguments).map(|()| ExitCode::SUCCESS),
        Some(Command::Presets) => info::presets().map(|()| ExitCode::SUCCESS),
    };
    match outcome {
        Ok(status) => status,
        // A reader such as `head` has seen enough.
        Err(error)
            if error
                .downcast_ref()
                .is_some_and(|error: &io::Error| error.kind() == ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            tell("error", format_args!("{error:#}"));
            ExitCode::FAILURE
        }
    }
}

/// Prints what `fill` writes. Going by way of memory, a reader that leaves early makes no library panic.
fn print(fill: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> anyhow::Result<ExitCode> {
    let mut text = Vec::new();
    fill(&mut text).and_then(|()| io::stdout().write_all(&text))?;
    Ok(ExitCode::SUCCESS)
}

/// Tells the user something that does not stop the work.
fn note(message: impl Display) {
    tell("note", message);
}

/// Unlike `eprintln!`, this does not panic if stderr is closed.
fn tell(kind: &str, message: impl Display) {
    _ = writeln!(io::stderr(), "ifs: {kind}: {message}");
}
