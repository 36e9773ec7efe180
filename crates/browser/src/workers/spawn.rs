//! Starts a Web Worker, also on a site that requires Trusted Types.
//!
//! Such a site lets no plain text be a script's address. The address must come from a policy, which vouches for it.
//! Ours is named `fern`, never leaves this file, and is given only blobs of our own script.

use js_sys::{Array, Function, Object, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::Worker;

use crate::{dom::Fallible, object_url::ObjectUrl};

#[wasm_bindgen]
extern "C" {
    type Policy;
    #[wasm_bindgen(catch, js_namespace = trustedTypes, js_name = createPolicy)]
    fn create_policy(name: &str, rules: &Object) -> Result<Policy, JsValue>;
    #[wasm_bindgen(method, js_name = createScriptURL)]
    fn vouch_for(this: &Policy, address: &str) -> JsValue;
}

thread_local! {
    /// A site may allow a name only once. `None` if it does not allow ours, or the browser has no Trusted Types.
    static POLICY: Option<Policy> = new_policy().ok();
}

pub(super) fn spawn(script: &ObjectUrl) -> Fallible<Worker> {
    let address = POLICY.with(|policy| match policy {
        Some(policy) => policy.vouch_for(script.address()),
        None => script.address().into(),
    });
    // web-sys's own constructor takes only text.
    let class: Function = Reflect::get(&js_sys::global(), &"Worker".into())?.unchecked_into();
    Ok(Reflect::construct(&class, &Array::of1(&address))?.unchecked_into())
}

fn new_policy() -> Fallible<Policy> {
    let unchanged = Closure::<dyn Fn(JsValue) -> JsValue>::new(|address| address).into_js_value();
    let rules = Object::new();
    Reflect::set(&rules, &"createScriptURL".into(), &unchanged)?;
    create_policy("fern", &rules)
}
