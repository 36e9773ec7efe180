//! Keeps the address bar in step with the scene. Times are in milliseconds.

use fern::Scene;
use fern_browser::dom::{self, Fallible};
use fern_viewer::{Viewer, save::RateLimit};
use wasm_bindgen::JsValue;

/// The retries outlast Safari's 30 seconds. They do end, since a sandboxed frame refuses for ever.
const RETRY_DELAY: f64 = 2000.0;
const RETRIES: u32 = 20;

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
            self.limit.next_at(!viewer.history().is_in_group())
        } else {
            (self.retries_left > 0).then_some(self.retry_at)?
        };
        Some((due - dom::now()).max(0.0))
    }

    pub(crate) fn write(&mut self, viewer: &Viewer) -> Fallible {
        let (window, address) = (
            dom::window()?,
            with_fragment(viewer.address_fragment().as_deref())?,
        );
        // Replacing adds nothing to the Back button. Some browsers refuse by throwing and others by doing nothing.
        window
            .history()?
            .replace_state_with_url(&JsValue::NULL, "", Some(&address))
            .ok();
        self.retries_left = match window.location().href()? == address {
            true => 0,
            false if self.written == *viewer.scene() => self.retries_left.saturating_sub(1),
            false => RETRIES,
        };
        (self.written, self.retry_at) = (viewer.scene().clone(), dom::now() + RETRY_DELAY);
        self.limit.record(dom::now());
        Ok(())
    }
}

pub(crate) fn fragment() -> Fallible<String> {
    Ok(dom::window()?
        .location()
        .hash()?
        .trim_start_matches('#')
        .into())
}

/// The page's own address, with this fragment from its `#` on, or none.
pub(crate) fn with_fragment(fragment: Option<&str>) -> Fallible<String> {
    let address = dom::window()?.location().href()?;
    let bare = address.split('#').next().unwrap_or_default();
    Ok(fragment.map_or(bare.into(), |fragment| format!("{bare}{fragment}")))
}
