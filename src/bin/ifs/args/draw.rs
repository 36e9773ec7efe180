//! The flags that describe a picture. `ifs animate` takes them too.

use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum};
use fern::{Ground, Ink, Palette, Rule, Style, View};

use super::{
    corners::CornerFlags,
    shared::{ReadFlags, ThreadFlags},
    values::{self, ColourList, PictureSize},
};

/// Counts are read as `f64`, which holds every whole number up to this one exactly.
const MAX_POINTS: u64 = 10u64.pow(15);
/// The most that any style allows. The library has a lower limit for dots.
const MAX_ITERS: u64 = 10u64.pow(9);

#[derive(Args)]
#[command(group = ArgGroup::new("source").required(true).args(["file", "input", "preset", "maps", "corners"]))]
pub struct DrawFlags {
    /// A file to draw well: fitted, smooth and 1000 pixels a side, as NAME.png in the current folder
    pub file: Option<PathBuf>,
    /// A file of systems in any notation, a PNG that Fern saved, or - for stdin
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// A built-in system, such as fern1 or fern2 (see `ifs presets`)
    #[arg(long, value_name = "NAME")]
    pub preset: Option<String>,
    /// The maps themselves, as "a,b,c,d,e,f,p;a,b,…" with p optional
    #[arg(long, value_name = "ROWS", allow_hyphen_values = true)]
    pub maps: Option<String>,
    #[command(flatten)]
    pub game: CornerFlags,
    /// Which map may follow which: not-same, not-neighbour, not-opposite or not-2-on, each perhaps with -after-repeat;
    /// not-1-3 or not-1-1-3 for a run of maps; 1-3=0.5 for a weight; several with commas; or none [default: the system's own]
    #[arg(long, value_name = "RULE")]
    pub rule: Option<Rule>,
    /// Show the preset at its best: smooth, in colours chosen for it
    #[arg(long, conflicts_with_all = ["file", "input", "maps", "corners"])]
    pub best: bool,

    /// An entry of the file, by name or as '#N' from 1 [default: the first usable]
    #[arg(long, value_name = "NAME", conflicts_with_all = ["preset", "maps", "corners"])]
    pub entry: Option<String>,
    #[command(flatten)]
    pub reading: ReadFlags,
    /// The picture to write: .png, .tga, .jpg or .svg, or - for a PNG on stdout; or .csv for the points themselves
    #[arg(long, value_name = "FILE", required_unless_present = "file")]
    pub output: Option<PathBuf>,

    /// The size in pixels: N or WxH, up to 16384 a side [default: 100]
    #[arg(long, value_parser = values::size, allow_negative_numbers = true)]
    pub size: Option<PictureSize>,
    /// Dots to draw, or samples when smooth; 1e8 is fine [default: 10000; when smooth, enough to be clean]
    #[arg(long, value_name = "N", value_parser = values::count::<u64, MAX_POINTS>, allow_negative_numbers = true)]
    pub points: Option<u64>,
    /// Steps that each dot takes from the unit square [default: 10 for a course file, else as many as it needs],
    /// or rounds of the steps style [default: 4]
    #[arg(long, value_name = "N", value_parser = values::count::<u32, MAX_ITERS>, allow_negative_numbers = true)]
    pub iters: Option<u32>,
    /// dots, smooth (density in logarithmic tone) or steps (the deterministic algorithm) [default: dots]
    #[arg(long)]
    pub style: Option<Style>,
    /// What to show [default: course for a course file that lies in the unit square, else fit]
    #[arg(long, value_enum, conflicts_with = "view")]
    pub frame: Option<NamedFrame>,
    /// The centre and the visible height, in the system's own coordinates
    #[arg(long, value_name = "CX,CY,HEIGHT", value_parser = values::view, allow_hyphen_values = true)]
    pub view: Option<View>,

    /// #rrggbb, r,g,b, a name, a green (fern, lime, jade, mint, forest, moss, spring), maps for a colour a map,
    /// or structure or density for the palette's colours [default: black, fern on a dark background, or a flame's own]
    #[arg(long, alias = "colour")]
    pub color: Option<Ink>,
    /// meadow, autumn, blossom, bracken, lagoon, frost, ember, orchid, spectrum; for colour-blind readers viridis,
    /// cividis, magma, plasma; colours with commas between them; or a Fractint .map file. Implies --color structure
    #[arg(long, value_name = "PALETTE", value_parser = values::palette)]
    pub palette: Option<Palette>,

    /// Each map's place in the palette, from 0 to 1, and perhaps its speed, as in 0,0.5:0.2,1. Implies --color structure
    #[arg(long, value_name = "PLACES", value_delimiter = ',', value_parser = values::place_and_speed)]
    pub places: Vec<(f64, Option<f64>)>,

    /// Each map's colour, with commas between them. Implies --color maps
    #[arg(
        long,
        alias = "map-colours",
        value_name = "COLORS",
        value_parser = values::colour_list
    )]
    pub map_colors: Vec<ColourList>,

    /// A colour, light, dark or transparent [default: white]
    #[arg(long, value_name = "COLOR")]
    pub background: Option<Ground>,
    /// When smooth: stops of brightness, from -16 to 16 [default: 0]
    #[arg(long, value_name = "STOPS", allow_negative_numbers = true)]
    pub exposure: Option<f64>,
    /// When smooth: from 0.1 to 10; above 1 lifts the faint parts [default: 1]
    #[arg(long, allow_negative_numbers = true)]
    pub gamma: Option<f64>,
    /// A dot's side in pixels, up to 64 [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub dot_size: Option<u32>,

    /// Translucent dots as on the page: their side in pixels, and their opacity up to 1
    #[arg(long, value_name = "SIDE,OPACITY", value_parser = values::side_and_opacity, conflicts_with = "dot_size")]
    pub translucent: Option<[f32; 2]>,

    /// One seed always gives the same bytes [default: random]
    #[arg(long, value_name = "N", value_parser = values::seed, allow_negative_numbers = true)]
    pub seed: Option<u64>,
    #[command(flatten)]
    pub threads: ThreadFlags,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum NamedFrame {
    Course,
    Fit,
}
