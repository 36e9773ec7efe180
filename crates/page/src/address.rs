//! Keeps the address bar in step with the scene. Times are in milliseconds.

use fern::Scene;
use fern_browser::dom::{self, Fallible};
use fern_viewer::{Viewer, save::RateLimit};
use wasm_bindgen::JsValue;

/// The retries outlast Safari's 30 seconds. They do end, since a sandboxed frame refuses for ever.
const RETRY_DELAY: f64 = 2000.0;
const RETRIES: u32 = 20;

/// Browsers limit how often a page may change its address, so writes are spaced out, and a refused one is tried again.
pub(crate) struct AddressBar {
    /// The scene that was last written. The browser may have refused it.
    written: Scene,
    retries_left: u32,
    retry_at: f64,
    limit: RateLimit,
}

impl AddressBar {
    /// The address is taken to stand for `scene` already.
    pub(crate) fn new(scene: &Scene) -> Self {
        Self {
            written: scene.clone(),
            retries_left: 0,
            retry_at: 0.0,
            limit: RateLimit::default(),
        }
    }

    /// How long until the next write is due, or `None` if the address is up to date.
    pub(crate) fn wait(&self, viewer: &Viewer) -> Option<f64> {
        let due = if self.written != *viewer.scene() {
            // A finished change is urgent, so that reloading at once keeps it.
            let is_urgent = !viewer.history().is_in_group();
            self.limit.next_at(is_urgent)
        } else if self.retries_left > 0 {
            self.retry_at
        } else {
            return None;
        };
        Some((due - dom::now()).max(0.0))
    }

    pub(crate) fn write(&mut self, viewer: &Viewer) -> Fallible {
        let address = with_fragment(viewer.address_fragment().as_deref())?;
        let is_retry = self.written == *viewer.scene();
        self.retries_left = if replace(&address)? {
            0
        } else if is_retry {
            self.retries_left.saturating_sub(1)
        } else {
            RETRIES
        };
        self.written = viewer.scene().clone();
        self.retry_at = dom::now() + RETRY_DELAY;
        self.limit.record(dom::now());
        Ok(())
    }
}

/// Changes the address without adding to the Back button, and returns whether the browser allowed it.
fn replace(address: &str) -> Fallible<bool> {
    let window = dom::window()?;
    let history = window.history()?;
    // Some browsers refuse by throwing and others by doing nothing, so only the result tells.
    history
        .replace_state_with_url(&JsValue::NULL, "", Some(address))
        .ok();
    Ok(window.location().href()? == address)
}

/// What follows the `#` in the page's address.
pub(crate) fn fragment() -> Fallible<String> {
    let hash = dom::window()?.location().hash()?;
    Ok(hash.trim_start_matches('#').into())
}

/// The page's own address, with this fragment from its `#` on, or none.
pub(crate) fn with_fragment(fragment: Option<&str>) -> Fallible<String> {
    let address = dom::window()?.location().href()?;
    let bare = address.split('#').next().unwrap_or_default();
    Ok(format!("{bare}{}", fragment.unwrap_or_default()))
}
