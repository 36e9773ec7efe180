//! The list of an opened file's entries.

use super::show_pages;
use crate::{
    viewer::{Viewer, words},
    web::{Fallible, dom},
};

pub(super) fn show(viewer: &Viewer) -> Fallible {
    dom::id("last-visit")?.show(viewer.offer().is_some())?;
    dom::id("last-visit-name")?.text(&viewer.offer().unwrap_or_default());

    let library = viewer.library.as_ref();
    dom::id("library")?.show(library.is_some())?;
    let Some(library) = library else { return Ok(()) };
    if dom::id("library-name")?.text(&library.label).is_news(&library.serial.to_string())? {
        dom::id("entries")?.focus()?;
    }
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
