//! The designs on the shelf, in their order, and every way to change them.

use std::collections::HashMap;

use fern::{FormatError, internal::SceneJson};

use super::{
    journal::Journal,
    message::ShelfEdit,
    record::{self, Content, Design},
};
use crate::{document::Document, search::matches};

#[derive(Debug, Default)]
pub struct Shelf {
    designs: Vec<Design>,
    pub journal: Journal,
    /// The shelf makes even ids, and the document odd ones.
    last_id: u64,
    chosen: Option<u64>,
    /// The open design, and its scene when that was last looked at.
    open: Option<(u64, SceneJson)>,
    /// A design whose first edit is not over, and may yet be taken back.
    newborn: Option<u64>,
    /// Each edit of the shelf, as the design that it changed and what that was before.
    past: Vec<(u64, Option<Design>)>,
    renaming: bool,
    query: String,
}

impl Shelf {
    pub fn designs(&self) -> &[Design] {
        &self.designs
    }

    pub fn query(&self) -> &str {
        &self.query
    }

    pub fn search(&mut self, query: &str) {
        self.query = query.into();
    }

    /// The indices of the designs that the search finds.
    pub fn listed(&self) -> Vec<usize> {
        matches(self.designs.iter().map(Design::name), &self.query)
    }

    pub fn chosen(&self) -> Option<usize> {
        self.index_of(self.chosen?)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    /// The design that was worked on last.
    pub fn latest(&self) -> Option<usize> {
        (0..self.designs.len())
            .filter(|&index| self.designs[index].content.is_ok())
            .max_by_key(|&index| self.designs[index].saved)
    }

    pub fn file(&self) -> String {
        record::write_file(&self.designs)
    }

    pub fn fractint_file(&self) -> Result<String, FormatError> {
        record::write_fractint(&self.designs)
    }

    /// Takes in all that the store holds, by key. What has not reached the store yet stays.
    pub(crate) fn load(&mut self, records: Vec<(String, String)>) {
        let mut known: HashMap<String, Design> = self
            .designs
            .drain(..)
            .map(|design| (design.key.clone(), design))
            .collect();
        for (key, text) in records {
            let is_deleted = self.journal.deletes(&key);
            let design = known
                .remove(&key)
                .unwrap_or_else(|| Design::read(self.new_id(), key, text));
            self.designs.extend((!is_deleted).then_some(design));
        }
        self.designs.extend(
            known
                .into_values()
                .filter(|design| self.journal.adds(&design.key)),
        );
        self.designs.sort_by(|one, other| {
            one.place
                .total_cmp(&other.place)
                .then_with(|| one.key.cmp(&other.key))
        });
    }

    /// Adds those that it lacks, at the end. Returns how many that were.
    pub(crate) fn import(&mut self, contents: Vec<Content>) -> usize {
        let count = self.designs.len();
        for content in contents {
            if !self.designs[..count]
                .iter()
                .any(|design| design.content == content)
            {
                let (id, place) = (
                    self.new_id(),
                    self.designs.last().map_or(0.0, |last| last.place + 1.0),
                );
                self.put(Design {
                    id,
                    key: String::new(),
                    place,
                    saved: 0,
                    content,
                });
            }
        }
        self.designs.len() - count
    }

    /// Chooses a design, and returns its id with what it holds.
    pub(crate) fn choose(&mut self, index: usize) -> Option<(u64, Content)> {
        let design = self.designs.get(index)?;
        (self.chosen, self.renaming) = (Some(design.id), false);
        Some((design.id, design.content.clone()))
    }

    /// Lets the document be the design that holds its very scene, as after a reload.
    pub(crate) fn recognise(&mut self, document: &mut Document) {
        let scene = SceneJson::of_scene(document.scene());
        let is_lost = document
            .design()
            .is_none_or(|id| self.index_of(id).is_none());
        if let Some(design) = self
            .designs
            .iter()
            .find(|design| is_lost && design.content.as_ref() == Ok(&scene))
        {
            document.set_design(Some(design.id));
        }
    }

    /// Saves the document, if it is a design and has changed.
    pub(crate) fn follow(&mut self, document: &Document) {
        self.newborn
            .take_if(|&mut id| document.design() != Some(id))
            .into_iter()
            .for_each(|id| self.remove(id));
        self.newborn.take_if(|_| !document.history().is_in_group());
        let open = document
            .design()
            .map(|id| (id, SceneJson::of_scene(document.scene())));
        if self.open == open {
            return;
        }
        self.open = open.clone();
        let Some((id, scene)) = open else {
            self.chosen = None;
            return;
        };
        let old = self.index_of(id).map(|index| &self.designs[index]);
        self.chosen = Some(id);
        if old.is_none_or(|old| old.content.as_ref() != Ok(&scene)) {
            let place = old.map_or(self.place_before(0), |old| old.place);
            if old.is_none()
                && document.history().is_in_group()
                && document.history().is_first_step_of(id)
            {
                self.newborn = Some(id);
            }
            self.put_as_latest(id, place, scene);
        }
    }

    /// Adds a scene as the latest work, unless it is there.
    pub(crate) fn adopt(&mut self, scene: SceneJson) {
        if !self
            .designs
            .iter()
            .any(|design| design.content.as_ref() == Ok(&scene))
        {
            let id = self.new_id();
            self.put_as_latest(id, self.place_before(0), scene);
        }
    }

    fn put_as_latest(&mut self, id: u64, place: f64, scene: SceneJson) {
        let saved = self
            .designs
            .iter()
            .map(|design| design.saved)
            .max()
            .unwrap_or(0)
            .saturating_add(1);
        self.put(Design {
            id,
            key: String::new(),
            place,
            saved,
            content: Ok(scene),
        });
    }

    /// A spell of typing is one step to undo.
    pub(crate) fn rename(&mut self, name: &str, document: &mut Document) {
        let Some(old) = self.chosen().map(|index| self.designs[index].clone()) else {
            return;
        };
        let Ok(scene) = old.content.clone() else {
            return;
        };
        if !std::mem::replace(&mut self.renaming, true) {
            self.past.push((old.id, Some(old.clone())));
        }
        let name: String = name.chars().filter(|letter| !letter.is_control()).collect();
        document.rename(old.id, &name);
        self.put(Design {
            content: Ok(scene.named(&name)),
            ..old
        });
    }

    pub(crate) fn edit(&mut self, edit: ShelfEdit, document: &mut Document) {
        self.renaming = false;
        let chosen = self
            .chosen()
            .map(|index| (index, self.designs[index].clone()));
        match (edit, chosen) {
            (ShelfEdit::Undo, _) => self.undo(document),
            (ShelfEdit::Duplicate, Some((index, old))) => {
                let (id, name) = (self.new_id(), format!("{} copy", old.name()));
                self.put(Design {
                    id,
                    place: self.place_before(index + 1),
                    content: old.content.clone().map(|scene| scene.named(&name)),
                    ..old
                });
                self.past.push((id, None));
            }
            (ShelfEdit::Delete, Some((_, old))) => {
                self.take_out(old.id, document);
                self.past.push((old.id, Some(old)));
            }
            (ShelfEdit::Move(step), Some((index, old))) => {
                let Some(to) = index
                    .checked_add_signed(step)
                    .filter(|&to| to < self.designs.len())
                else {
                    return;
                };
                self.put(Design {
                    place: self.place_before(to + usize::from(step > 0)),
                    ..old.clone()
                });
                self.past.push((old.id, Some(old)));
            }
            (_, None) => {}
        }
    }

    /// Takes back a name and a place, but no work that has been done since.
    fn undo(&mut self, document: &mut Document) {
        let Some((id, old)) = self.past.pop() else {
            return;
        };
        let present = self.index_of(id).map(|index| self.designs[index].clone());
        match (old, present) {
            (Some(old), Some(present)) => {
                document.rename(id, old.name());
                self.put(Design {
                    place: old.place,
                    content: present.content.clone().map(|scene| scene.named(old.name())),
                    ..present
                });
            }
            (Some(old), None) => {
                self.chosen = Some(id);
                self.put(old);
                self.recognise(document);
            }
            // A copy that has been worked on is saved later than its original was.
            (None, Some(copy))
                if self
                    .designs
                    .iter()
                    .any(|design| design.id != id && design.saved == copy.saved) =>
            {
                self.take_out(id, document)
            }
            (None, _) => {}
        }
    }

    fn take_out(&mut self, id: u64, document: &mut Document) {
        self.remove(id);
        document.forget_design(id);
    }

    /// A place between the design at `index` and the one before it.
    fn place_before(&self, index: usize) -> f64 {
        match [index.wrapping_sub(1), index]
            .map(|index| self.designs.get(index).map(|design| design.place))
        {
            [Some(before), Some(after)] => before.midpoint(after),
            [Some(before), None] => before + 1.0,
            [None, after] => after.unwrap_or(1.0) - 1.0,
        }
    }

    fn put(&mut self, mut design: Design) {
        self.remove(design.id);
        self.journal.add(&mut design);
        self.designs.insert(
            self.designs
                .partition_point(|other| other.place <= design.place),
            design,
        );
    }

    fn remove(&mut self, id: u64) {
        if let Some(index) = self.index_of(id) {
            self.journal.delete(self.designs.remove(index).key);
        }
    }

    fn index_of(&self, id: u64) -> Option<usize> {
        self.designs.iter().position(|design| design.id == id)
    }

    fn new_id(&mut self) -> u64 {
        self.last_id += 2;
        self.last_id
    }
}
