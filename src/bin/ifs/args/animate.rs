//! The flags of `ifs animate`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use super::{
    draw::DrawFlags,
    values::{self, FrameRange, MapChoice},
};

#[derive(Args)]
#[command(group = ArgGroup::new("motion").required(true).args(["to", "dive", "endless", "sway"]))]
#[command(after_help = "\
The output is a .gif, an .apng or .png that moves, numbered PNGs such as frame-%04d.png, or Y4M for ffmpeg: .y4m, or -
for stdout. A film is smooth, 640x480 and on a dark background, with the seed 0, unless flags say otherwise.")]
pub struct AnimateFlags {
    /// Morph into this system
    #[arg(long, value_name = "FILE|PRESET")]
    pub to: Option<PathBuf>,

    /// The entry of that file, by name or as '#N' from 1 [default: the first usable]
    #[arg(long, value_name = "NAME", conflicts_with_all = ["dive", "endless", "sway"])]
    pub to_entry: Option<String>,

    /// Morph back again too, which makes a loop
    #[arg(long, conflicts_with_all = ["dive", "endless", "sway"])]
    pub and_back: bool,

    /// Dive from the whole to --view, or without that a million times into a leaf
    #[arg(long)]
    pub dive: bool,

    /// Dive without end into the fixed point of a map, counted from 1, or of any that allows it
    #[arg(long = "loop", value_name = "MAP|any", value_parser = values::map_choice, conflicts_with = "view")]
    pub endless: Option<MapChoice>,

    /// Sway in the wind, as a loop
    #[arg(long)]
    pub sway: bool,

    /// Frames in the whole film [default: as many as suit it]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub frames: Option<u32>,

    /// Frames a second
    #[arg(long, value_name = "N", default_value_t = 25, value_parser = clap::value_parser!(u16).range(1..=240))]
    pub fps: u16,

    /// Draw only these frames, counted from 1. They are the same as in the whole film
    #[arg(long, value_name = "FIRST-LAST", value_parser = values::frame_range)]
    pub range: Option<FrameRange>,

    #[command(flatten)]
    pub draw: DrawFlags,
}
