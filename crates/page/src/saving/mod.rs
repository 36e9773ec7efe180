//! Files on their way out.

mod download;
mod video;

pub(crate) use download::{Producer, Saving, download, download_text};
pub(crate) use video::{GifFile, WebmFile};
