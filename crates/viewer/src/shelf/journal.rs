//! The changes that the browser's store does not have yet.
//!
//! No record is ever overwritten. A change adds a record under a new key and deletes the one that it was made from, in one
//! transaction. So where two tabs change one design, both delete the old record, and both new ones survive.

use std::collections::VecDeque;

use super::record::Design;

/// One transaction for the store.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    /// Keys, with their records.
    pub add: Vec<(String, String)>,
    /// Keys.
    pub delete: Vec<String>,
}

impl Changes {
    fn adds(&self, key: &str) -> bool {
        self.add.iter().any(|(added, _)| added == key)
    }

    fn deletes(&self, key: &str) -> bool {
        self.delete.iter().any(|deleted| deleted == key)
    }
}

/// Changes wait here until they are taken, and are then under way until the store answers.
#[derive(Debug, Default)]
pub struct Journal {
    /// Starts every key, and differs from any other tab's.
    prefix: String,
    keys_made: u64,
    waiting: Changes,
    /// Handed to the store, oldest first.
    under_way: VecDeque<Changes>,
    /// Whether the store refused the last changes, and nothing has changed since.
    refused: bool,
}

impl Journal {
    /// Sets the start of this tab's keys.
    pub fn set_prefix(&mut self, prefix: String) {
        self.prefix = prefix;
    }

    /// Gives the design a new key.
    pub(super) fn add(&mut self, design: &mut Design) {
        self.keys_made += 1;
        design.key = format!("{}-{}", self.prefix, self.keys_made);
        self.waiting.add.push((design.key.clone(), design.text()));
        self.refused = false;
    }

    pub(super) fn delete(&mut self, key: String) {
        if self.waiting.adds(&key) {
            // The store need never hear of this record.
            self.waiting.add.retain(|(added, _)| *added != key);
        } else {
            self.waiting.delete.push(key);
        }
        self.refused = false;
    }

    /// Whether there are changes to hand to the store.
    pub fn is_due(&self) -> bool {
        !self.refused && (!self.waiting.add.is_empty() || !self.waiting.delete.is_empty())
    }

    /// Whether the store has every record that has been added.
    pub fn is_settled(&self) -> bool {
        self.under_way.is_empty() && self.waiting.add.is_empty()
    }

    /// The changes that are to be handed over next.
    pub fn waiting(&self) -> &Changes {
        &self.waiting
    }

    /// Hands over the waiting changes.
    pub fn take(&mut self) -> Changes {
        self.under_way.push_back(self.waiting.clone());
        std::mem::take(&mut self.waiting)
    }

    /// The oldest changes under way are stored.
    pub(crate) fn note_saved(&mut self) {
        self.under_way.pop_front();
    }

    /// The oldest changes under way were refused, and go back to wait for the next try.
    pub(crate) fn note_refused(&mut self) {
        let Some(mut changes) = self.under_way.pop_front() else {
            return;
        };
        changes.add.retain(|(key, _)| !self.deletes(key));
        self.waiting.add.extend(changes.add);
        self.waiting.delete.extend(changes.delete);
        self.refused = true;
    }

    /// Whether this tab made the key.
    pub(super) fn has_made(&self, key: &str) -> bool {
        key.rsplit_once('-')
            .is_some_and(|(prefix, _)| prefix == self.prefix)
    }

    /// Whether a record is still on its way into the store.
    pub(super) fn adds(&self, key: &str) -> bool {
        self.waiting.adds(key) || self.under_way.iter().any(|changes| changes.adds(key))
    }

    /// Whether a record is still on its way out of the store.
    pub(super) fn deletes(&self, key: &str) -> bool {
        self.waiting.deletes(key) || self.under_way.iter().any(|changes| changes.deletes(key))
    }
}
