//! Files on their way out. A [`Producer`] makes one, [`Saving`] gathers its bytes, and [`download`] hands it over.

mod download;
mod gif;
pub(crate) mod jpeg;
mod png;
mod producer;
mod under_way;
mod video;

pub(crate) use download::{download, download_text};
pub(crate) use gif::GifFile;
pub(crate) use producer::Producer;
pub(crate) use under_way::Saving;
pub(crate) use video::{VideoFile, VideoKind, offer_videos};
