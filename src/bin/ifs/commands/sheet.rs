//! `ifs sheet`: draws a small picture of every entry of a collection, each with its name.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use fern::{Entry, Ground, Ink, Rgb, Style};
use rayon::prelude::*;

use crate::{
    args::SheetFlags,
    files::{
        names::{extension, label},
        output,
    },
    media::contact_sheet::{self, SheetCell, SheetPage},
    messages::note,
    systems::{self, NumberedEntry, SystemFile},
};

/// A full page is a grid of ten by ten.
const ENTRIES_PER_PAGE: usize = 100;
/// In stops. More makes faint parts easier to see in a small picture, and flattens the bright ones.
const THUMBNAIL_EXPOSURE: f64 = 0.4;
/// A flame is drawn in its own palette, which is darker than the green.
const COLOURED_EXPOSURE: f64 = 1.5;

pub fn run(flags: &SheetFlags) -> Result<()> {
    ensure!(
        extension(&flags.output) == "png",
        "found the output {}, expected a name that ends in .png",
        label(&flags.output)
    );
    let SystemFile::Collection(collection) = systems::read(&flags.input, &flags.reading, None)?
    else {
        bail!("a PNG holds one scene, and a sheet is of a collection")
    };
    let entries = systems::numbered_entries(&collection, None)?;
    let page_count = entries.len().div_ceil(ENTRIES_PER_PAGE);
    let first_path = page_path(&flags.output, 1, page_count);
    output::check_writable(&first_path)?;

    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(flags.threads.count())
        .build()?;
    let mut failures = 0;
    for (page_number, on_page) in (1..).zip(entries.chunks(ENTRIES_PER_PAGE)) {
        let cells = pool.install(|| draw_cells(on_page, flags.size.into()));
        failures += cells.iter().filter(|cell| cell.picture.is_err()).count();
        let page = SheetPage::new(&cells, flags.size.into());
        page.write(&page_path(&flags.output, page_number, page_count))?;
    }

    if page_count > 1 {
        let last_path = page_path(&flags.output, page_count, page_count);
        note(format!(
            "wrote {page_count} pages, {} to {}",
            label(&first_path),
            label(&last_path)
        ));
    }
    if failures > 0 {
        note(format!(
            "{failures} of the {} entries cannot be drawn, and are marked",
            entries.len()
        ));
    }
    Ok(())
}

/// The output itself if there is one page. Otherwise it is like `sheet-07.png`, with as many digits as the last page
/// has, so that the files sort in order.
fn page_path(output: &Path, page_number: usize, page_count: usize) -> PathBuf {
    if page_count == 1 {
        return output.to_owned();
    }
    let digits = page_count.to_string().len();
    let mut name = output.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{page_number:0digits$}.png"));
    output.with_file_name(name)
}

/// Draws the entries in parallel.
fn draw_cells(entries: &[NumberedEntry<'_>], side: u32) -> Vec<SheetCell> {
    entries
        .par_iter()
        .map(|NumberedEntry { number, entry }| SheetCell {
            caption: format!("{number} {}", entry.name()),
            picture: thumbnail(entry, side),
        })
        .collect()
}

/// The entry's picture as red, green, blue and alpha bytes, top row first.
fn thumbnail(entry: &Entry, side: u32) -> Result<Vec<u8>> {
    let mut scene = entry.scene()?;
    scene.width = side;
    scene.height = side;
    scene.set_style(Style::Smooth);
    scene.exposure = if scene.ink == Ink::Structure {
        COLOURED_EXPOSURE
    } else {
        THUMBNAIL_EXPOSURE
    };
    scene.ground = Ground::Solid(Rgb(contact_sheet::BACKGROUND));
    Ok(scene.render()?.to_rgba())
}
