//! Opening files, pasted text and links.

use std::{fmt::Display, ops::Range};

use super::{
    History, MAX_PRINT_SIDE, Notice, Tab, Viewer,
    action::Action,
    look::{MAX_DOTS, MAX_ITERS},
    words::grouped,
};
use crate::{
    format::{Collection, Entry, FormatError},
    scene::{Scene, Style, link},
    system::System,
};

/// Entries listed at a time, which keeps the list quick however many there are.
const PAGE: usize = 200;

/// The file that was opened last, and a search of its entries.
#[derive(Debug)]
pub(crate) struct Library {
    pub label: String,
    /// Tells one opened file from the next.
    pub serial: u32,
    file: Collection,
    pub query: String,
    /// The indices of the entries that the search finds.
    found: Vec<usize>,
    page: usize,
    pub chosen: Option<usize>,
}

impl Library {
    pub(crate) fn entries(&self) -> &[Entry] {
        self.file.entries()
    }

    /// Finds the entries whose names contain `query` in any case, or the one with that number.
    pub(crate) fn search(&mut self, query: &str) {
        let wanted = query.trim().to_lowercase();
        let number = wanted.trim_start_matches('#').parse::<usize>().ok();
        let entries = self.file.entries();
        let fits = |&index: &usize| number == Some(index + 1) || entries[index].name().to_lowercase().contains(&wanted);
        (self.found, self.query, self.page) = ((0..entries.len()).filter(fits).collect(), query.into(), 0);
    }

    /// The part of what was found that is listed, and how many were found in all.
    pub(crate) fn page(&self) -> (Range<usize>, usize) {
        (self.page * PAGE..self.found.len().min((self.page + 1) * PAGE), self.found.len())
    }

    pub(crate) fn listed(&self) -> &[usize] {
        &self.found[self.page().0]
    }

    pub(super) fn turn_page(&mut self, pages: isize) {
        self.page = self.page.saturating_add_signed(pages).min(self.found.len().saturating_sub(1) / PAGE);
    }
}

impl Viewer {
    /// Opens a file of any kind that the command reads. If it cannot, it says why and changes nothing.
    pub(crate) fn open_file(&mut self, label: &str, bytes: &[u8]) {
        self.closed = false;
        match Scene::from_png(bytes) {
            Ok(Some(scene)) => {
                self.print_size = Some((scene.width, scene.height)).filter(|size| size.0.max(size.1) <= MAX_PRINT_SIDE);
                self.show_scene(scene);
            }
            Ok(None) => match Collection::read(bytes) {
                Ok(file) => self.open_collection(label, file),
                Err(error) => self.refuse(label, &error),
            },
            Err(error) => self.refuse(label, &error),
        }
    }

    /// Opens pasted or dropped text, which may be a link.
    pub(crate) fn open_text(&mut self, text: &str) {
        match link::fragment_of(text) {
            Some(fragment) => self.open_link(fragment),
            None => self.open_file("Pasted text", text.as_bytes()),
        }
    }

    /// Opens the fragment of an address. None at all stands for the first screen.
    pub(crate) fn open_link(&mut self, fragment: &str) {
        self.closed = false;
        let scene = if fragment.is_empty() { Ok(self.first_screen()) } else { link::decode(fragment) };
        match scene {
            Ok(scene) => self.show_scene(scene),
            Err(error) => self.refuse("This link cannot be opened", &error),
        }
    }

    /// Opens the link that the page was loaded with. There is nothing before it to undo.
    pub(crate) fn arrive(&mut self, fragment: &str) {
        self.open_link(fragment);
        self.history = History::default();
    }

    pub(super) fn open_entry(&mut self, index: usize) {
        let Some(library) = &mut self.library else { return };
        let Some(entry) = library.file.entries().get(index) else { return };
        library.chosen = Some(index);
        let system = entry.system();
        self.show_entry(system);
    }

    /// Shows a whole scene, with its own view and look.
    pub(super) fn show_scene(&mut self, mut scene: Scene) {
        let asked = (scene.points, scene.iters);
        scene.iters = scene.iters.map(|iters| iters.min(MAX_ITERS));
        if scene.style == Style::Dots {
            scene.points = scene.points.map(|count| count.min(MAX_DOTS));
        }
        let cut_down = asked != (scene.points, scene.iters);

        self.change(None, |present| *present = scene);
        self.editor.begin(&self.scene);
        (self.notice, self.growth) = (None, None);
        if cut_down {
            let limits = format!("{} dots and {} steps", grouped(MAX_DOTS), grouped(MAX_ITERS.into()));
            self.complain(format!("The page draws at most {limits}. The ifs command draws this scene in full."));
        }
    }

    fn open_collection(&mut self, label: &str, file: Collection) {
        let many = file.entries().len() > 1;
        let (chosen, system) = match file.select(None) {
            Ok((entry, system)) => (file.entries().iter().position(|other| std::ptr::eq(other, entry)), Ok(system)),
            Err(error) if many => (None, Err(error)),
            Err(error) => return self.refuse(label, &error),
        };
        let serial = self.library.as_ref().map_or(0, |last| last.serial.wrapping_add(1));
        let mut library =
            Library { label: label.into(), serial, file, query: String::new(), found: vec![], page: 0, chosen };
        library.search("");
        self.library = Some(library);
        if many {
            self.act(Action::Show(Tab::Open));
        }
        self.show_entry(system);
    }

    /// Shows the library's chosen entry, with its notes, or says why it cannot be shown.
    fn show_entry(&mut self, system: Result<System, FormatError>) {
        let Some(library) = &self.library else { return };
        let (label, entry) = (library.label.clone(), library.chosen.map(|index| &library.entries()[index]));
        let notes = entry.map(|entry| entry.warnings().join("; ")).filter(|notes| !notes.is_empty());
        match system {
            Ok(system) => {
                let mut scene = Scene::new(system);
                scene.name = entry.map(Entry::name).filter(|name| !name.is_empty()).unwrap_or(&label).into();
                self.show_system(scene);
                self.notice = notes.map(|notes| Notice::News(format!("{label}: {notes}")));
            }
            Err(error) => self.refuse(&label, &error),
        }
    }

    fn refuse(&mut self, label: &str, error: &dyn Display) {
        self.complain(format!("{label}: {error}"));
    }
}
