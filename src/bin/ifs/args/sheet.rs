//! The flags of `ifs sheet`.

use std::path::PathBuf;

use clap::Args;

use super::shared::{ReadFlags, ThreadFlags};

#[derive(Args)]
pub struct SheetFlags {
    /// The collection, or - for stdin
    #[arg(value_name = "FILE")]
    pub input: PathBuf,
    /// The PNG to write. More than 100 entries go on numbered pages: NAME-1.png, NAME-2.png and so on
    #[arg(long, value_name = "FILE")]
    pub output: PathBuf,
    /// The side of each picture, in pixels
    #[arg(long, value_name = "N", default_value_t = 160, value_parser = clap::value_parser!(u16).range(32..=1024))]
    pub size: u16,
    #[command(flatten)]
    pub threads: ThreadFlags,
    #[command(flatten)]
    pub reading: ReadFlags,
}
