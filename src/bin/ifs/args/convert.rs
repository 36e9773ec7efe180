//! The flags of `ifs convert`.

use std::path::PathBuf;

use clap::Args;

use super::shared::{ReadFlags, TextFormat};

#[derive(Args)]
pub struct ConvertFlags {
    /// The file to read, or - for stdin
    #[arg(value_name = "IN")]
    pub input: PathBuf,
    /// The file to write (.txt is course, .ifs is Fractint, .csv is CSV), or - for stdout
    #[arg(value_name = "OUT")]
    pub output: PathBuf,
    /// The format to write, whatever the extension
    #[arg(long, value_enum, ignore_case = true)]
    pub to: Option<TextFormat>,
    /// Only this entry, by name or as '#N' from 1 [default: all; for course, the first usable]
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    #[command(flatten)]
    pub reading: ReadFlags,
}
