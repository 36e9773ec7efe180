//! A callback that the browser holds, and the way to take it back.

use wasm_bindgen::closure::Closure;

/// Keeps a callback alive. When dropped, it first cancels the call, so that the browser never calls a freed function.
pub(crate) struct Subscription {
    cancel: Box<dyn Fn()>,
    _callback: Closure<dyn FnMut()>,
}

impl Subscription {
    pub(crate) fn new(callback: Closure<dyn FnMut()>, cancel: impl Fn() + 'static) -> Self {
        Self {
            cancel: Box::new(cancel),
            _callback: callback,
        }
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        (self.cancel)();
    }
}
