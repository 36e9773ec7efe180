//! The command line.

use std::{ffi::OsString, path::PathBuf};

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use fern::{Columns, Ground, Ink, Palette, Rgb, Style, View};

use crate::values;

const MAX_POINTS: u64 = 10u64.pow(15);
const MAX_ITERS: u64 = 10u64.pow(9);
const MAX_THREADS: u64 = 10u64.pow(4);

pub const EXAMPLES: &str = "\
Examples:
  ifs fern.ifs                       draw a file, as fern.png
  ifs -input fern.txt -points 50000 -iters 30 -size 400 -output fern.tga
  ifs --preset fern2 --style smooth --color fern --size 1200x1600 --output poster.png
  ifs --preset koch --style steps --iters 3 --color maps --size 800 --output koch.svg
  ifs animate -preset fern1 -to maple -best -and-back -output morph.gif
  ifs fit leaf.jpg -output leaf.csv  find a fractal like a picture
  ifs check homework.py              say what is wrong with a fern
  ifs sheet old.ifs -output all.png  draw every entry of a collection
  ifs convert old.ifs dragon.csv --entry dragon

Every long flag works with one dash or two. ifs --help lists them.";

/// Draws iterated function systems
#[derive(Parser)]
#[command(name = "ifs", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(args_override_self = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub draw: Draw,
}

#[derive(Subcommand)]
pub enum Command {
    /// List a file's entries: maps, contraction, bounds, dimension and notes
    Info(Info),
    /// Write a file's systems as course, Fractint or CSV text, losing no digit
    Convert(Convert),
    /// Say what is wrong with a system: a slip against a reference, or maps that cannot draw well
    Check(Check),
    /// Draw every entry of a collection, small and with its name
    Sheet(Sheet),
    /// Draw a film: a morph, a dive, or a plant in the wind
    Animate(Box<Animate>),
    /// Find a system whose attractor is like the shape in a picture
    Fit(Fit),
    /// List the built-in systems
    Presets,
    /// Print the script that makes a shell complete ifs commands
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, for `man -l -`
    Man,
}

#[derive(Args)]
#[command(group = clap::ArgGroup::new("source").required(true).args(["file", "input", "preset", "maps"]))]
pub struct Draw {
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
    /// Show the preset at its best: smooth, in colours chosen for it
    #[arg(long, conflicts_with_all = ["file", "input", "maps"])]
    pub best: bool,

    /// An entry of the file, by name or as '#N' from 1 [default: the first usable]
    #[arg(long, value_name = "NAME", conflicts_with_all = ["preset", "maps"])]
    pub entry: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
    /// The picture to write: .png, .tga, .jpg or .svg, or - for a PNG on stdout
    #[arg(long, value_name = "FILE", required_unless_present = "file")]
    pub output: Option<PathBuf>,

    /// The size in pixels: N or WxH, up to 16384 a side [default: 100]
    #[arg(long, value_parser = values::size, allow_negative_numbers = true)]
    pub size: Option<(u32, u32)>,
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
    pub frame: Option<Frame>,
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
    #[arg(long, value_name = "PLACES", value_delimiter = ',', value_parser = values::place)]
    pub places: Vec<(f64, Option<f64>)>,

    /// Each map's colour, with commas between them. Implies --color maps
    #[arg(
        long,
        alias = "map-colours",
        value_name = "COLORS",
        value_delimiter = ','
    )]
    pub map_colors: Vec<Rgb>,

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
    #[arg(long, value_name = "SIDE,OPACITY", value_parser = values::pair, conflicts_with = "dot_size")]
    pub translucent: Option<[f32; 2]>,

    /// One seed always gives the same bytes [default: random]
    #[arg(long, value_name = "N", value_parser = values::seed, allow_negative_numbers = true)]
    pub seed: Option<u64>,
    #[command(flatten)]
    pub threads: Threads,
}

#[derive(Args)]
pub struct Threads {
    /// Threads to use; 0 means one a core [default: 0]
    #[arg(long, value_name = "N", value_parser = values::count::<usize, MAX_THREADS>, allow_negative_numbers = true)]
    threads: Option<usize>,
}

impl Threads {
    pub fn count(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, std::num::NonZero::get);
        self.threads
            .filter(|&threads| threads > 0)
            .unwrap_or_else(cores)
            .min(256)
    }
}

#[derive(Args)]
pub struct Fit {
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
    pub to: Option<Target>,
    /// The size of a drawn output: N or WxH [default: the picture's shape, 1000 pixels long]
    #[arg(long, value_parser = values::size, allow_negative_numbers = true)]
    pub size: Option<(u32, u32)>,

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
    #[arg(long, value_name = "FILE", value_parser = values::png)]
    pub mask: Option<PathBuf>,
    /// Save a PNG with the match in green, what is missed in orange, and what is too much in blue
    #[arg(long, value_name = "FILE", value_parser = values::png)]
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
    pub threads: Threads,
}

#[derive(Args)]
#[command(group = clap::ArgGroup::new("motion").required(true).args(["to", "dive", "endless", "sway"]))]
#[command(after_help = "\
The output is a .gif, an .apng or .png that moves, numbered PNGs such as frame-%04d.png, or Y4M for ffmpeg: .y4m, or -
for stdout. A film is smooth, 640x480 and on a dark background, with the seed 0, unless flags say otherwise.")]
pub struct Animate {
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
    #[arg(long = "loop", value_name = "MAP|any", value_parser = values::map_number, conflicts_with = "view")]
    pub endless: Option<usize>,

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
    #[arg(long, value_name = "FIRST-LAST", value_parser = values::range)]
    pub range: Option<(u32, u32)>,

    #[command(flatten)]
    pub draw: Draw,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Frame {
    Course,
    Fit,
}

#[derive(Args)]
pub struct Info {
    /// The file, or - for stdin
    #[arg(required_unless_present = "preset")]
    pub file: Option<PathBuf>,
    /// A built-in system in place of a file
    #[arg(long, value_name = "NAME", conflicts_with_all = ["file", "entry"])]
    pub preset: Option<String>,
    /// Only this entry, by name or as '#N' from 1
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
    /// Print a JSON array with an object for each entry
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Convert {
    /// The file to read, or - for stdin
    #[arg(value_name = "IN")]
    pub input: PathBuf,
    /// The file to write (.txt is course, .ifs is Fractint, .csv is CSV), or - for stdout
    #[arg(value_name = "OUT")]
    pub output: PathBuf,
    /// The format to write, whatever the extension
    #[arg(long, value_enum, ignore_case = true)]
    pub to: Option<Target>,
    /// Only this entry, by name or as '#N' from 1 [default: all; for course, the first usable]
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Check {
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
    pub reading: Reading,
    /// Print a JSON array with an object for each entry
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Sheet {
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
    pub threads: Threads,
    #[command(flatten)]
    pub reading: Reading,
}

/// Answers to the questions that a file may leave open.
#[derive(Args, Default)]
pub struct Reading {
    /// The order of the numbers in a row, such as a,b,e,c,d,f,p or r,s,theta,phi,e,f; total is a running total of p,
    /// and - a column to leave out [default: as the file says, else a,b,c,d,e,f,p]
    #[arg(long, value_name = "ORDER", allow_hyphen_values = true)]
    pub columns: Option<Columns>,
    /// How to take a Fractint file's p where it does not sum to 1 [default: normalised]
    #[arg(long, value_enum, ignore_case = true)]
    pub weights: Option<Weights>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Weights {
    Normalised,
    Fractint,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    Course,
    Fractint,
    Csv,
}

/// Reads the arguments, or exits with help or an error.
pub fn parse() -> Arguments {
    let command = Arguments::command();
    let flags = command
        .get_subcommands()
        .chain([&command])
        .flat_map(clap::Command::get_arguments);
    let with_value: Vec<&str> = flags
        .filter(|flag| flag.get_action().takes_values())
        .filter_map(|flag| flag.get_long())
        .collect();

    // The course writes long flags with one dash. Give them a second, but leave values alone, and all after `--`.
    let mut words = std::env::args_os();
    let mut respelt: Vec<OsString> = words.next().into_iter().collect();
    while let Some(word) = words.next() {
        let text = word.to_string_lossy().into_owned();
        let name = text.trim_start_matches('-');
        let is_flag = name.len() < text.len()
            && name.len() > 1
            && name.starts_with(|first: char| first.is_ascii_alphabetic());
        let mut spelling = OsString::from(if is_flag && !text.starts_with("--") {
            "-"
        } else {
            ""
        });
        spelling.push(word);
        respelt.push(spelling);
        if text == "--" {
            respelt.extend(words.by_ref());
        } else if is_flag && with_value.contains(&name) {
            respelt.extend(words.next());
        }
    }
    Arguments::parse_from(respelt)
}
