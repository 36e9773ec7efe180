//! A film as a WebM file. The browser's encoder compresses the frames, and they are then put in a container.

mod container;
mod encoder;
mod file;
mod video;
mod web_codecs;

pub(crate) use file::WebmFile;
