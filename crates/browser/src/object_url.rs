//! Addresses for bytes that the page has made.

use js_sys::Array;
use web_sys::{Blob, BlobPropertyBag, Url};

use crate::dom::Fallible;

/// The address of a blob, whose bytes the browser keeps until this is dropped.
pub struct ObjectUrl(String);

/// `parts` are strings or byte arrays, and `kind` is their media type.
pub fn blob(parts: &Array, kind: &str) -> Fallible<Blob> {
    let options = BlobPropertyBag::new();
    options.set_type(kind);
    Blob::new_with_u8_array_sequence_and_options(parts, &options)
}

impl ObjectUrl {
    pub fn new(blob: &Blob) -> Fallible<Self> {
        Url::create_object_url_with_blob(blob).map(Self)
    }

    pub fn address(&self) -> &str {
        &self.0
    }
}

impl Drop for ObjectUrl {
    fn drop(&mut self) {
        Url::revoke_object_url(&self.0).ok();
    }
}
