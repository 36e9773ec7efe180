//! Opening files, pasted text and links.

use std::fmt::Display;

use super::{
    History, Library, MAX_PRINT_SIDE, Notice, Tab, Viewer,
    action::Action,
    look::{MAX_DOTS, MAX_ITERS},
    words::grouped,
};
use crate::{
    format::{Collection, Entry},
    scene::{Scene, Style, link},
    system::System,
};

impl Viewer {
    /// Opens a file of any kind that the command reads. If it cannot, it says why and changes nothing.
    pub(crate) fn open_file(&mut self, label: &str, bytes: &[u8]) {
        self.closed = false;
        match Scene::from_png(bytes) {
            Ok(Some(scene)) => {
                let fits = scene.width.max(scene.height) <= MAX_PRINT_SIDE;
                self.print_sides = [scene.width, scene.height].map(|side| fits.then_some(side));
                self.receive(scene);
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
            Ok(scene) => self.receive(scene),
            Err(error) => self.refuse("This link cannot be opened", &error),
        }
    }

    /// Opens the link that the page was loaded with. There is nothing before it to undo.
    pub(crate) fn arrive(&mut self, fragment: &str) {
        self.open_link(fragment);
        self.history = History::default();
    }

    pub(super) fn open_entry(&mut self, index: usize) {
        // Out of the viewer for the moment, so that it does not follow the picture to another entry of the same maps.
        let Some(mut library) = self.library.take() else { return };
        if let Some(entry) = library.entries().get(index) {
            match entry.system() {
                Ok(system) => self.show_entry(&library.label, entry, system),
                Err(error) => self.refuse(&library.label, &error),
            }
            library.choose(index);
        }
        self.library = Some(library);
    }

    /// Opens the entry that is `step` further down what the search finds, or its first.
    pub(super) fn step_entry(&mut self, step: isize) {
        if let Some(index) = self.library.as_ref().and_then(|library| library.beside_chosen(step)) {
            self.open_entry(index);
        }
    }

    fn receive(&mut self, scene: Scene) {
        if !self.received.iter().any(|rows| rows == scene.rows()) {
            self.received.push(scene.rows().to_vec());
        }
        self.show_scene(scene);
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

    /// Shows the first usable entry. If there are others, they take the place of the last file's in the list.
    fn open_collection(&mut self, label: &str, file: Collection) {
        let (entry, system) = match file.select(None) {
            Ok(found) => found,
            Err(error) => return self.refuse(label, &error),
        };
        let first = file.entries().iter().position(|other| std::ptr::eq(other, entry));
        if file.entries().len() > 1 {
            self.act(Action::Show(Tab::Open));
        }
        self.show_entry(label, entry, system);
        if let Some(first) = first.filter(|_| file.entries().len() > 1) {
            self.library = Some(Library::new(label, file, first, self.library.as_ref()));
        }
    }

    fn show_entry(&mut self, label: &str, entry: &Entry, system: System) {
        let mut scene = Scene::new(system);
        scene.name = if entry.name().is_empty() { label } else { entry.name() }.into();
        self.show_system(scene);
        let notes = entry.warnings().join("; ");
        self.notice = (!notes.is_empty()).then(|| Notice::News(format!("{label}: {notes}")));
    }

    fn refuse(&mut self, label: &str, error: &dyn Display) {
        self.complain(format!("{label}: {error}"));
    }
}
