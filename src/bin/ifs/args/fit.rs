//! The flags of `ifs fit`.

use std::path::PathBuf;

use clap::Args;

use super::{
    shared::{TextFormat, ThreadFlags},
    values::{self, PictureSize},
};

#[derive(Args)]
pub struct FitFlags {
    /// A PNG or JPEG of one shape on a plain background, or - for stdin
    pub picture: PathBuf,
    /// The system as text (.txt, .ifs or .csv) or drawn (.png, .tga, .jpg or .svg) [default: CSV on stdout]
    #[arg(
        long,
        value_name = "FILE",
        default_value = "-",
        hide_default_value = true
    )]
    pub output: PathBuf,
    /// The text format to write, whatever the extension
    #[arg(long, value_enum, ignore_case = true)]
    pub to: Option<TextFormat>,
    /// The size of a drawn output: N or WxH [default: the picture's shape, 1000 pixels long]
    #[arg(long, value_parser = values::size, allow_negative_numbers = true)]
    pub size: Option<PictureSize>,

    /// How much a pixel must differ from the background to count, from 0 to 1 [default: chosen from the picture]
    #[arg(long, value_name = "SHARE", value_parser = values::share, allow_negative_numbers = true)]
    pub threshold: Option<f64>,
    /// Take the background for the shape
    #[arg(long)]
    pub invert: bool,
    /// Shares of the picture to leave out, each from 0 to 1
    #[arg(long, value_name = "LEFT,TOP,RIGHT,BOTTOM", value_parser = values::crop, allow_hyphen_values = true)]
    pub crop: Option<[f64; 4]>,
    /// Save the shape that was found, in black on white, as a PNG
    #[arg(long, value_name = "FILE", value_parser = values::png_path)]
    pub mask: Option<PathBuf>,
    /// Save a PNG with the match in green, what is missed in orange, and what is too much in blue
    #[arg(long, value_name = "FILE", value_parser = values::png_path)]
    pub overlay: Option<PathBuf>,

    /// The most maps to use
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u8).range(2..=16))]
    pub maps: u8,
    /// Search this many times as hard
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=1000))]
    pub effort: u32,
    /// One seed gives one result, on any number of threads
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = values::seed, allow_negative_numbers = true)]
    pub seed: u64,
    #[command(flatten)]
    pub threads: ThreadFlags,
}
