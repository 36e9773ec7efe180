//! Keeps the address bar and the browser's storage in step with the scene.

use wasm_bindgen::JsValue;
use web_sys::{Event, Storage};

use super::{Fallible, dom, events};
use crate::{scene::Scene, viewer::Viewer};

/// The stored text is a link's fragment, so it has the link's version.
const KEY: &str = "fern.work";
/// The least time between writes, in milliseconds. Safari allows a page 100 changes of address in 30 seconds.
const PAUSE: i32 = 350;
/// A finished change skips the pause, so that reloading at once keeps it, but only this many times in a row.
const BURST: u32 = 16;

pub(super) struct Memory {
    /// The scene in the address, and the text in storage, as far as this page knows.
    written: Scene,
    stored: Option<String>,
    pausing: bool,
    skips_left: u32,
    storage_refused: bool,
}

impl Memory {
    /// Opens the page's link, if it has one.
    pub(super) fn recall(viewer: &mut Viewer) -> Fallible<Self> {
        let window = dom::window()?;
        events::listen(&window, "hashchange", |app, _: Event| {
            app.viewer.open_link(&fragment()?);
            Ok(())
        })?;
        events::listen(&window, "pagehide", |app, _: Event| {
            app.memory.pausing = false;
            Ok(())
        })?;

        let fragment = fragment()?;
        if !fragment.is_empty() {
            viewer.arrive(&fragment);
        }
        let written = viewer.scene().clone();
        Ok(Self { written, stored: None, pausing: false, skips_left: BURST, storage_refused: false })
    }

    /// Offers what the last visit left.
    pub(super) fn offer(&mut self, viewer: &mut Viewer) -> Fallible {
        self.stored = storage().and_then(|storage| storage.get_item(KEY)).ok().flatten();
        if let Some(stored) = &self.stored {
            viewer.recall(stored, fragment()?.is_empty());
        }
        Ok(())
    }

    /// Writes the scene down if it has changed: at once, or when the pause after the last write is over.
    pub(super) fn write(&mut self, viewer: &mut Viewer) -> Fallible {
        let may_skip = self.skips_left > 0 && !viewer.history().is_in_run();
        if (self.pausing && !may_skip) || self.written == *viewer.scene() {
            return Ok(());
        }
        self.written = viewer.scene().clone();
        if std::mem::replace(&mut self.pausing, true) {
            self.skips_left -= 1;
        } else {
            events::after(PAUSE, |app, _| {
                app.memory.pausing = false;
                if app.memory.written == *app.viewer.scene() {
                    app.memory.skips_left = BURST;
                }
                Ok(())
            })?;
        }

        // Replacing adds nothing to the Back button. Where it is refused, as in a sandboxed frame, Copy link remains.
        let address = address_with(viewer.address_fragment().as_deref())?;
        dom::window()?.history()?.replace_state_with_url(&JsValue::NULL, "", Some(&address)).ok();
        self.store(viewer);
        Ok(())
    }

    pub(super) fn store(&mut self, viewer: &mut Viewer) {
        let text = viewer.worth_keeping();
        if text == self.stored {
            return;
        }
        let write = |storage: Storage| {
            text.as_ref().map_or_else(|| storage.remove_item(KEY), |text| storage.set_item(KEY, text))
        };
        if storage().and_then(write).is_ok() {
            self.stored = text;
        } else if !std::mem::replace(&mut self.storage_refused, true) {
            viewer.complain("This browser’s storage is blocked or full. To keep your work, save it or copy its link.");
        }
    }
}

fn storage() -> Fallible<Storage> {
    dom::window()?.local_storage()?.ok_or(JsValue::NULL)
}

fn fragment() -> Fallible<String> {
    Ok(dom::window()?.location().hash()?.trim_start_matches('#').into())
}

/// The page's own address, with this fragment or none.
pub(super) fn address_with(fragment: Option<&str>) -> Fallible<String> {
    let address = dom::window()?.location().href()?;
    let bare = address.split('#').next().unwrap_or_default();
    Ok(fragment.map_or(bare.into(), |fragment| format!("{bare}#{fragment}")))
}
