//! The flags of `ifs check`.

use std::path::PathBuf;

use clap::Args;

use super::shared::ReadFlags;

#[derive(Args)]
pub struct CheckFlags {
    /// The files, or folders of them, or - for stdin
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// What they should be [default: the nearest built-in system, if one is near]
    #[arg(long, value_name = "FILE|PRESET")]
    pub against: Option<PathBuf>,
    /// Only this entry, by name or as '#N' from 1
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    #[command(flatten)]
    pub reading: ReadFlags,
    /// Print a JSON array with an object for each entry
    #[arg(long)]
    pub json: bool,
}
