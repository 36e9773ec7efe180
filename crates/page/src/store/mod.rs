//! What the browser keeps between visits: the shelf in IndexedDB, and a few notes in localStorage.

mod database;
mod notes;
mod old_work;
mod persistence;
mod sync;

pub(crate) use sync::{Store, StoreOwner, key_prefix, open, save};
