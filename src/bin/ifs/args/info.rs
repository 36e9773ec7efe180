//! The flags of `ifs info`.

use std::path::PathBuf;

use clap::Args;
use fern::Rule;

use super::shared::ReadFlags;

#[derive(Args)]
pub struct InfoFlags {
    /// The file, or - for stdin
    #[arg(required_unless_present = "preset")]
    pub file: Option<PathBuf>,
    /// A built-in system in place of a file
    #[arg(long, value_name = "NAME", conflicts_with_all = ["file", "entry"])]
    pub preset: Option<String>,
    /// Only this entry, by name or as '#N' from 1
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    /// Measure the maps under this rule, in place of their own (see `ifs --help`)
    #[arg(long, value_name = "RULE")]
    pub rule: Option<Rule>,
    #[command(flatten)]
    pub reading: ReadFlags,
    /// Print a JSON array with an object for each entry
    #[arg(long)]
    pub json: bool,
}
