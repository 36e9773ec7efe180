//! The command describes itself: `ifs` alone, `ifs man` and `ifs completions`.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

use crate::args::{CommandLine, EXAMPLES};

/// What `ifs` prints when it has no arguments.
pub fn introduction() {
    let text = format!("ifs draws iterated function systems.\n\n{EXAMPLES}");
    // Nothing was asked for, so it is no failure if this cannot be printed.
    writeln!(io::stdout(), "{text}").ok();
}

pub fn manual_page() -> io::Result<()> {
    clap_mangen::Man::new(CommandLine::command()).render(&mut io::stdout())
}

pub fn completions(shell: Shell) -> io::Result<()> {
    // The generator panics if a write fails, as it does when a reader leaves early. So it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "ifs", &mut script);
    io::stdout().write_all(&script)
}
