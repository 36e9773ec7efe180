//! The browser's history: its entries as the page writes them, and the moves among them.

use fern_browser::dom::{self, Fallible};
use fern_viewer::visits::{HistoryEntry, HistoryMove};
use js_sys::Date;
use wasm_bindgen::JsValue;

pub(crate) struct BrowserHistory {
    /// The entry that the browser is at.
    pub present: HistoryEntry,
    /// Starts the state of every entry that is written. Entries outlive a reload, and the numbers of visits do not.
    load_time: String,
}

impl BrowserHistory {
    pub(crate) fn new() -> Self {
        Self {
            present: HistoryEntry::default(),
            load_time: Date::now().to_string(),
        }
    }

    /// Returns whether the browser allowed it. A move back is only asked for here: `popstate` tells when it is made.
    pub(crate) fn make(&mut self, step: HistoryMove, address: &str) -> Fallible<bool> {
        let window = dom::window()?;
        let history = window.history()?;
        // Some browsers refuse by throwing and others by doing nothing, so only the result tells.
        let entry = match step {
            HistoryMove::Replace(entry) => {
                let state = self.state_of(entry);
                history
                    .replace_state_with_url(&state, "", Some(address))
                    .ok();
                entry
            }
            HistoryMove::Push(entry) => {
                let state = self.state_of(entry);
                history.push_state_with_url(&state, "", Some(address)).ok();
                entry
            }
            HistoryMove::Back => return Ok(history.back().is_ok()),
        };
        let is_made = self.read() == Some(entry) && window.location().href()? == address;
        if is_made {
            self.present = entry;
        }
        Ok(is_made)
    }

    /// What the browser's entry stands for, if it has been written since the page was loaded.
    pub(crate) fn read(&self) -> Option<HistoryEntry> {
        let history = dom::window().ok()?.history().ok()?;
        let state = history.state().ok()?.as_string()?;
        let words: Vec<&str> = state.split(' ').collect();
        let [load_time, visit, has_panel] = words[..] else {
            return None;
        };
        if load_time != self.load_time {
            return None;
        }
        Some(HistoryEntry {
            visit: visit.parse().ok()?,
            has_panel: has_panel.parse().ok()?,
        })
    }

    fn state_of(&self, entry: HistoryEntry) -> JsValue {
        format!("{} {} {}", self.load_time, entry.visit, entry.has_panel).into()
    }
}
