//! The flags that several subcommands have in common.

use std::{num::NonZero, path::Path, thread};

use clap::{Args, ValueEnum};
use fern::{Columns, Format, ReadOptions};

use super::values;
use crate::files::names::extension;

/// A larger `--threads` is refused.
const MAX_THREADS_ASKED: u64 = 10u64.pow(4);
/// No more than these are started, whatever is asked.
const MAX_THREADS_USED: usize = 256;

#[derive(Args)]
pub struct ThreadFlags {
    /// Threads to use; 0 means one a core [default: 0]
    #[arg(long, value_name = "N", value_parser = values::count::<usize, MAX_THREADS_ASKED>, allow_negative_numbers = true)]
    threads: Option<usize>,
}

impl ThreadFlags {
    /// How many threads to start: at least one.
    pub fn count(&self) -> usize {
        let count = match self.threads {
            None | Some(0) => thread::available_parallelism().map_or(1, NonZero::get),
            Some(count) => count,
        };
        count.min(MAX_THREADS_USED)
    }
}

/// Answers to the questions that a file may leave open.
#[derive(Args, Default)]
pub struct ReadFlags {
    /// The order of the numbers in a row, such as a,b,e,c,d,f,p or r,s,theta,phi,e,f; total is a running total of p,
    /// and - a column to leave out [default: as the file says, else a,b,c,d,e,f,p]
    #[arg(long, value_name = "ORDER", allow_hyphen_values = true)]
    pub columns: Option<Columns>,
    /// How to take a Fractint file's p where it does not sum to 1 [default: normalised]
    #[arg(long, value_enum, ignore_case = true)]
    pub weights: Option<Weights>,
}

impl ReadFlags {
    /// The same answers, as the library takes them.
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.columns = self.columns.clone();
        options.fractint_weights = self.weights == Some(Weights::Fractint);
        options
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Weights {
    Normalised,
    Fractint,
}

/// The formats that can be written as well as read.
#[derive(Clone, Copy, ValueEnum)]
pub enum TextFormat {
    Course,
    Fractint,
    Csv,
}

/// The format that `--to` asks for, or else the one that the output's extension stands for.
pub fn text_format(asked: Option<TextFormat>, output: &Path) -> Option<Format> {
    match asked {
        Some(TextFormat::Course) => Some(Format::Course),
        Some(TextFormat::Fractint) => Some(Format::Fractint),
        Some(TextFormat::Csv) => Some(Format::Table),
        None => match extension(output).as_str() {
            "txt" => Some(Format::Course),
            "ifs" => Some(Format::Fractint),
            "csv" => Some(Format::Table),
            _ => None,
        },
    }
}
