//! Notes and errors for the user. They go to stderr, so that they never mix with a file that is written to stdout.

use std::{
    fmt::Display,
    io::{self, Write},
};

use fern::Unsure;
use serde_json::{Value, json};

/// Tells the user something that does not stop the work.
pub fn note(message: impl Display) {
    print("note", message);
}

/// Tells the user why the work stopped: the error, followed by each of its causes.
pub fn error(error: &anyhow::Error) {
    print("error", format!("{error:#}"));
}

fn print(kind: &str, message: impl Display) {
    // If stderr is closed, `eprintln!` panics. There is then nowhere to report anything, so the failure is ignored.
    writeln!(io::stderr(), "ifs: {kind}: {message}").ok();
}

/// Where a program could not be followed, as `info` and `check` give it in JSON.
pub fn unsure_json(unsure: &Unsure) -> Value {
    json!({
        "line": unsure.line(),
        "reason": unsure.reason(),
        "message": unsure.to_string(),
    })
}
