//! The changes that the browser's store does not have yet.
//!
//! No record is ever overwritten. A change adds a record under a new key and deletes the one that it was made from, in one
//! transaction. So where two tabs change one design, both delete the old record, and both new ones survive.

use std::collections::VecDeque;

use super::record::Design;

#[derive(Clone, Debug, Default)]
pub struct Changes {
    /// Keys, with their records.
    pub add: Vec<(String, String)>,
    pub delete: Vec<String>,
}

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
        let waiting = self
            .waiting
            .add
            .extract_if(.., |record| record.0 == key)
            .count();
        self.waiting.delete.extend((waiting == 0).then_some(key));
        self.refused = false;
    }

    pub fn is_due(&self) -> bool {
        !self.refused && (!self.waiting.add.is_empty() || !self.waiting.delete.is_empty())
    }

    pub fn is_settled(&self) -> bool {
        self.under_way.is_empty() && self.waiting.add.is_empty()
    }

    pub fn take(&mut self) -> Changes {
        self.under_way.push_back(self.waiting.clone());
        std::mem::take(&mut self.waiting)
    }

    /// The oldest changes under way are stored, or else go back to wait for the next try.
    pub fn settle(&mut self, stored: bool) {
        if let Some(mut changes) = self.under_way.pop_front().filter(|_| !stored) {
            changes.add.retain(|record| !self.deletes(&record.0));
            self.waiting.add.extend(changes.add);
            self.waiting.delete.extend(changes.delete);
            self.refused = true;
        }
    }

    pub(super) fn adds(&self, key: &str) -> bool {
        self.under_way
            .iter()
            .chain([&self.waiting])
            .flat_map(|changes| &changes.add)
            .any(|record| record.0 == key)
    }

    pub(super) fn deletes(&self, key: &str) -> bool {
        self.under_way
            .iter()
            .chain([&self.waiting])
            .flat_map(|changes| &changes.delete)
            .any(|deleted| deleted == key)
    }
}
