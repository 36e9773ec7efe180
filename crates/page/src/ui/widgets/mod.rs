//! What several parts of the page share: small pictures, and grids of them.

pub(super) mod card;
mod grid;
mod grid_geometry;
pub(super) mod thumbnail;

pub(super) use grid::{GridItems, ThumbnailGrid, count_label};
pub(super) use thumbnail::Thumbnails;
