//! The list of an opened file's entries.

use super::show_pages;
use crate::{
    viewer::{Viewer, words},
    web::{Fallible, dom},
};

pub(super) fn show(viewer: &Viewer) -> Fallible {
    let library = viewer.library.as_ref().filter(|library| library.entries().len() > 1);
    dom::id("library")?.show(library.is_some())?;
    let Some(library) = library else { return Ok(()) };
    dom::id("library-name")?.text(&library.label);
    dom::id("search")?.set_value(&library.query);

    let list = dom::id("entries")?;
    let (page, total) = library.page();
    if !list.is_news(&format!("{} {:?} {page:?} {}", library.serial, library.chosen, library.query))? {
        return Ok(());
    }
    list.fill("new-entry", library.listed().len())?;
    for (place, &index) in library.listed().iter().enumerate() {
        let entry = &library.entries()[index];
        let maps = match entry.maps().len() {
            0 => "cannot be used".into(),
            count => words::counted(count as u64, "map"),
        };
        let text = format!("{}. {} · {maps}", index + 1, words::name(entry.name()));
        list.child(place)?.text(&text).set("value", &index.to_string())?;
    }
    list.set_value(&library.chosen.map(|index| index.to_string()).unwrap_or_default());
    show_pages("entry", page, total)
}
