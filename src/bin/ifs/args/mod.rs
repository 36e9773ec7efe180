//! The command line, declared for the `clap` parser: a struct of flags for each subcommand.
//!
//! The `///` comment on a flag or a subcommand is also its text in `--help` and in the manual page.

mod animate;
mod check;
mod command_line;
mod convert;
mod corners;
mod dashes;
mod draw;
mod fit;
mod info;
mod random;
mod shared;
mod sheet;
pub mod values;

pub use animate::AnimateFlags;
pub use check::CheckFlags;
pub use command_line::{CommandLine, EXAMPLES, Subcommand, parse};
pub use convert::ConvertFlags;
pub use draw::{DrawFlags, NamedFrame};
pub use fit::FitFlags;
pub use info::InfoFlags;
pub use random::RandomFlags;
pub use shared::{ReadFlags, text_format};
pub use sheet::SheetFlags;
