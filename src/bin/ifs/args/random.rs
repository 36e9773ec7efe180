//! The flags of `ifs random`.

use std::path::PathBuf;

use clap::Args;

use super::{shared::ThreadFlags, values};

#[derive(Args)]
pub struct RandomFlags {
    /// How many systems to invent, up to 5000
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=5000), allow_negative_numbers = true)]
    pub count: u32,
    /// The same seed gives the same systems [default: random]
    #[arg(long, value_name = "N", value_parser = values::seed, allow_negative_numbers = true)]
    pub seed: Option<u64>,
    /// The file to write, or - for stdout. That and .flame keep the colours; .ifs, .csv and .txt hold only the maps
    #[arg(long, value_name = "FILE", default_value = "-")]
    pub output: PathBuf,
    #[command(flatten)]
    pub threads: ThreadFlags,
}
