//! The designs on the shelf, in their order, and every way to change them.

use std::collections::{HashMap, HashSet};

use fern::{FormatError, internal::SceneJson};

use super::{
    file,
    journal::Journal,
    message::ShelfEdit,
    names,
    past::PastEdit,
    record::{Content, Design},
    safety::Safety,
};
use crate::{document::Document, search::matches};

/// The open design, and its scene when that was last looked at.
#[derive(Debug, PartialEq)]
struct OpenDesign {
    id: u64,
    scene: SceneJson,
}

/// The user's designs.
#[derive(Debug, Default)]
pub struct Shelf {
    designs: Vec<Design>,
    /// The changes that the browser's store does not have yet.
    pub journal: Journal,
    /// The shelf makes even ids, and the document odd ones.
    last_id: u64,
    chosen: Option<u64>,
    open: Option<OpenDesign>,
    /// A design whose first edit is not over, and may yet be taken back.
    provisional: Option<u64>,
    past: Vec<PastEdit>,
    /// Whether the last edit was a change of name, which further letters join.
    renaming: bool,
    query: String,
    /// The ids of designs that another tab has changed. They are on the shelf under new ones.
    changed_elsewhere: HashSet<u64>,
    /// The name of this tab's version of a design that has become two, until the user is told of it.
    untold_fork: Option<String>,
    pub safety: Safety,
}

impl Shelf {
    /// All of them, in the user's order.
    pub fn designs(&self) -> &[Design] {
        &self.designs
    }

    pub fn query(&self) -> &str {
        &self.query
    }

    pub(crate) fn search(&mut self, query: &str) {
        self.query = query.into();
    }

    /// The indices of the designs that the search finds.
    pub fn listed(&self) -> Vec<usize> {
        matches(self.designs.iter().map(Design::name), &self.query)
    }

    /// The index of the design that the shelf's buttons act on.
    pub fn chosen(&self) -> Option<usize> {
        self.index_of(self.chosen?)
    }

    pub fn can_undo(&self) -> bool {
        self.next_to_undo().is_some()
    }

    /// What undo will do, if anything.
    pub fn undo_label(&self) -> Option<String> {
        Some(self.past[self.next_to_undo()?].undo_label())
    }

    /// The position in the past of the last edit that can be undone. A copy that has been worked on is there to stay.
    fn next_to_undo(&self) -> Option<usize> {
        self.past.iter().rposition(|edit| match edit {
            PastEdit::Duplicated(copy) => self.is_untouched(copy),
            _ => true,
        })
    }

    /// The design that was worked on last.
    pub fn latest(&self) -> Option<usize> {
        (0..self.designs.len())
            .filter(|&index| self.designs[index].content.is_ok())
            .max_by_key(|&index| self.designs[index].saved)
    }

    /// The text of a file with the whole shelf.
    pub fn file(&self) -> String {
        file::write_file(&self.designs)
    }

    /// The text of a Fractint file with every design's maps.
    pub fn fractint_file(&self) -> Result<String, FormatError> {
        file::write_fractint(&self.designs)
    }

    /// Saves again each design that the store once had, and that is not among its `records` now.
    pub(crate) fn write_back_missing(&mut self, records: &[(String, String)]) {
        let stored: HashSet<&str> = records.iter().map(|(key, _)| key.as_str()).collect();
        for design in &mut self.designs {
            if !stored.contains(design.key.as_str()) && !self.journal.adds(&design.key) {
                self.journal.add(design);
            }
        }
    }

    /// Takes in all that the store holds, by key. What has not reached the store yet stays.
    pub(crate) fn load(&mut self, records: Vec<(String, String)>) {
        // Designs that are known already keep their ids.
        let mut known = HashMap::new();
        for design in self.designs.drain(..) {
            known.insert(design.key.clone(), design);
        }
        let has_news = records.iter().any(|(key, _)| !known.contains_key(key));
        for (key, text) in records {
            let design = match known.remove(&key) {
                Some(design) => design,
                None => Design::read(self.new_id(), key, text),
            };
            if !self.journal.deletes(&design.key) {
                self.designs.push(design);
            }
        }
        for design in known.into_values() {
            if self.journal.adds(&design.key) {
                self.designs.push(design);
            } else if has_news {
                self.changed_elsewhere.insert(design.id);
            }
        }
        self.designs.sort_by(|one, other| {
            let by_place = one.place.total_cmp(&other.place);
            by_place.then_with(|| one.key.cmp(&other.key))
        });
    }

    /// Two tabs that save one design in the same moment leave two with one name and one place.
    /// Both tabs see that, so only the one that wrote the higher key renames its own.
    pub(crate) fn rename_twins(&mut self, document: &mut Document) {
        let mut twins = Vec::new();
        // Designs of one place are side by side, in the order of their keys.
        for pair in self.designs.windows(2) {
            let are_twins = pair[0].place == pair[1].place && pair[0].name() == pair[1].name();
            if are_twins && self.journal.has_made(&pair[1].key) {
                twins.push(pair[1].clone());
            }
        }
        for twin in twins {
            let name = names::distinct(twin.name(), &self.designs);
            document.rename(twin.id, &name);
            self.put(twin.named(&name));
            self.untold_fork = Some(name);
        }
    }

    /// The name of this tab's version, if a design has become two since this was last asked.
    pub(crate) fn take_fork(&mut self) -> Option<String> {
        self.untold_fork.take()
    }

    /// Adds those that it lacks, at the end. Returns how many that were.
    pub(crate) fn import(&mut self, contents: Vec<Content>) -> usize {
        let count = self.designs.len();
        for content in contents {
            let earlier = &self.designs[..count];
            if earlier.iter().any(|design| design.content == content) {
                continue;
            }
            let id = self.new_id();
            let place = self.place_before(self.designs.len());
            self.put(Design::new(id, place, 0, content));
        }
        self.designs.len() - count
    }

    /// Chooses a design, and returns a copy of it.
    pub(crate) fn choose(&mut self, index: usize) -> Option<Design> {
        let design = self.designs.get(index)?;
        self.chosen = Some(design.id);
        self.renaming = false;
        Some(design.clone())
    }

    /// Lets the document be the design that holds its very scene, as after a reload.
    pub(crate) fn recognise(&self, document: &mut Document) {
        let is_on_shelf = document.design().is_some_and(|id| self.find(id).is_some());
        if is_on_shelf {
            return;
        }
        let scene = SceneJson::of_scene(document.scene());
        if let Some(design) = self.designs.iter().find(|design| design.holds(&scene)) {
            document.set_design(Some(design.id));
        }
    }

    /// Saves the document, if it is a design and has changed.
    pub(crate) fn follow(&mut self, document: &mut Document) {
        self.follow_provisional(document);
        let Some(id) = document.design() else {
            if self.open.is_some() {
                self.open = None;
                self.chosen = None;
            }
            return;
        };
        let mut open = OpenDesign {
            id,
            scene: SceneJson::of_scene(document.scene()),
        };
        if self.open.as_ref() == Some(&open) {
            return;
        }
        match self.find(id) {
            Some(old) if old.holds(&open.scene) => {}
            Some(old) => self.put_as_latest(id, old.place, open.scene.clone()),
            None => {
                let history = document.history();
                if history.is_in_group() && history.is_first_step_of(id) {
                    self.provisional = Some(id);
                }
                let name = names::distinct(open.scene.name(), &self.designs);
                if name != open.scene.name() {
                    document.rename(id, &name);
                    open.scene = open.scene.named(&name);
                }
                if self.changed_elsewhere.remove(&id) {
                    self.untold_fork = Some(name);
                }
                self.put_as_latest(id, self.place_before(0), open.scene.clone());
            }
        }
        self.chosen = Some(id);
        self.open = Some(open);
    }

    /// A provisional design goes if its first edit is taken back, and stays for good once that edit is over.
    fn follow_provisional(&mut self, document: &Document) {
        let Some(id) = self.provisional else {
            return;
        };
        if document.design() != Some(id) {
            // Going on to another system in the middle of typing does not take the edit back.
            if !document.history().has_just_left(id) {
                self.remove(id);
            }
            self.provisional = None;
        } else if !document.history().is_in_group() {
            self.provisional = None;
        }
    }

    /// Adds a scene as the latest work, unless it is there.
    pub(crate) fn adopt(&mut self, scene: SceneJson) {
        if !self.designs.iter().any(|design| design.holds(&scene)) {
            let id = self.new_id();
            self.put_as_latest(id, self.place_before(0), scene);
        }
    }

    fn put_as_latest(&mut self, id: u64, place: f64, scene: SceneJson) {
        let latest = self.designs.iter().map(|design| design.saved).max();
        let saved = latest.unwrap_or(0).saturating_add(1);
        self.put(Design::new(id, place, saved, Ok(scene)));
    }

    /// Renames the chosen design. A spell of typing is one step to undo.
    pub(crate) fn rename(&mut self, name: &str, document: &mut Document) {
        let Some(index) = self.chosen() else {
            return;
        };
        let old = self.designs[index].clone();
        if old.content.is_err() {
            return;
        }
        let name = name.replace(char::is_control, "");
        document.rename(old.id, &name);
        self.put(old.named(&name));
        if !self.renaming {
            self.past.push(PastEdit::Renamed(old));
            self.renaming = true;
        }
    }

    pub(crate) fn edit(&mut self, edit: ShelfEdit, document: &mut Document) {
        self.renaming = false;
        match (edit, self.chosen()) {
            (ShelfEdit::Undo, _) => self.undo(document),
            (ShelfEdit::Duplicate, Some(index)) => self.duplicate(index),
            (ShelfEdit::Delete, Some(index)) => self.delete(index, document),
            (ShelfEdit::Move(step), Some(index)) => self.move_by(index, step),
            (_, None) => {}
        }
    }

    fn duplicate(&mut self, index: usize) {
        let original = &self.designs[index];
        let name = names::distinct(&format!("{} copy", original.name()), &self.designs);
        let mut copy = original.named(&name);
        copy.id = self.new_id();
        copy.place = self.place_before(index + 1);
        self.past.push(PastEdit::Duplicated(copy.clone()));
        self.put(copy);
    }

    fn delete(&mut self, index: usize, document: &mut Document) {
        let old = self.designs[index].clone();
        self.take_out(old.id, document);
        self.past.push(PastEdit::Deleted(old));
    }

    fn move_by(&mut self, index: usize, step: isize) {
        let Some(target) = index.checked_add_signed(step) else {
            return;
        };
        if target >= self.designs.len() {
            return;
        }
        // It goes on the far side of the design that is there now.
        let next = if step > 0 { target + 1 } else { target };
        let mut design = self.designs[index].clone();
        self.past.push(PastEdit::Moved(design.clone()));
        design.place = self.place_before(next);
        self.put(design);
    }

    /// Takes back a name and a place, but no work that has been done since.
    fn undo(&mut self, document: &mut Document) {
        let Some(position) = self.next_to_undo() else {
            return;
        };
        match self.past.remove(position) {
            PastEdit::Duplicated(copy) => self.take_out(copy.id, document),
            PastEdit::Renamed(old) | PastEdit::Moved(old) | PastEdit::Deleted(old) => {
                self.restore(old, document)
            }
        }
    }

    fn restore(&mut self, old: Design, document: &mut Document) {
        if let Some(present) = self.find(old.id) {
            let mut design = present.named(old.name());
            design.place = old.place;
            document.rename(old.id, old.name());
            self.put(design);
        } else {
            self.chosen = Some(old.id);
            self.put(old);
            self.recognise(document);
        }
    }

    /// A design that has been worked on is saved later than it `was`.
    fn is_untouched(&self, was: &Design) -> bool {
        self.find(was.id)
            .is_some_and(|design| design.saved == was.saved)
    }

    fn take_out(&mut self, id: u64, document: &mut Document) {
        self.remove(id);
        document.forget_design(id);
    }

    /// A place between the design at `index` and the one before it. Places are fractions, so no other record changes.
    fn place_before(&self, index: usize) -> f64 {
        let before = self.designs[..index].last();
        let after = self.designs.get(index);
        match (before, after) {
            (Some(before), Some(after)) => before.place.midpoint(after.place),
            (Some(before), None) => before.place + 1.0,
            (None, Some(after)) => after.place - 1.0,
            (None, None) => 0.0,
        }
    }

    /// Puts a design in its place, instead of any with the same id.
    fn put(&mut self, mut design: Design) {
        self.remove(design.id);
        self.journal.add(&mut design);
        let index = self
            .designs
            .partition_point(|other| other.place <= design.place);
        self.designs.insert(index, design);
    }

    fn remove(&mut self, id: u64) {
        if let Some(index) = self.index_of(id) {
            self.journal.delete(self.designs.remove(index).key);
        }
    }

    fn find(&self, id: u64) -> Option<&Design> {
        self.designs.iter().find(|design| design.id == id)
    }

    pub(crate) fn index_of(&self, id: u64) -> Option<usize> {
        self.designs.iter().position(|design| design.id == id)
    }

    fn new_id(&mut self) -> u64 {
        self.last_id += 2;
        self.last_id
    }
}
