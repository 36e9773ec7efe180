//! Short texts in localStorage, which a browser may block.

use web_sys::Storage;

pub(super) fn read(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

/// A note only saves a question or a step, so it does not matter if it cannot be kept.
pub(super) fn write(key: &str, text: &str) {
    if let Some(storage) = storage() {
        storage.set_item(key, text).ok();
    }
}

fn storage() -> Option<Storage> {
    web_sys::window()?.local_storage().ok()?
}
