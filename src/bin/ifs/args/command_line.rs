//! The command line as a whole: a subcommand, or else the flags of a picture to draw.

use clap::{CommandFactory, Parser};

use super::{
    animate::AnimateFlags, check::CheckFlags, convert::ConvertFlags, dashes, draw::DrawFlags,
    fit::FitFlags, info::InfoFlags, random::RandomFlags, sheet::SheetFlags,
};

/// The end of `--help`, and most of what `ifs` prints when it has no arguments.
pub const EXAMPLES: &str = "\
Examples:
  ifs fern.ifs                       draw a file, as fern.png
  ifs -input fern.txt -points 50000 -iters 30 -size 400 -output fern.tga
  ifs --preset fern2 --style smooth --color fern --size 1200x1600 --output poster.png
  ifs --preset koch --style steps --iters 3 --color maps --size 800 --output koch.svg
  ifs -corners 5 -jump 0.618 -output five.png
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
pub struct CommandLine {
    #[command(subcommand)]
    pub subcommand: Option<Subcommand>,
    #[command(flatten)]
    pub draw: DrawFlags,
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    /// List a file's entries: maps, contraction, bounds, dimension and notes
    Info(InfoFlags),
    /// Write a file's systems as course, Fractint or CSV text, losing no digit
    Convert(ConvertFlags),
    /// Say what is wrong with a system: a slip against a reference, or maps that cannot draw well
    ///
    /// A program in any language is judged by the points that it prints: `python fern.py | ifs check -`
    Check(CheckFlags),
    /// Draw every entry of a collection, small and with its name
    Sheet(SheetFlags),
    /// Draw a film: a morph, a dive, or a plant in the wind
    Animate(Box<AnimateFlags>),
    /// Find a system whose attractor is like the shape in a picture
    Fit(FitFlags),
    /// Invent systems that are worth looking at, and write them as a collection
    Random(RandomFlags),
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

/// Reads the process's arguments. If they ask for help or are wrong, this prints that and ends the process.
pub fn parse() -> CommandLine {
    let words = dashes::with_two_dashes(std::env::args_os(), &CommandLine::command());
    CommandLine::parse_from(words)
}
