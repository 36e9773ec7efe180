//! Tests in a real browser.

mod mounting;
mod painting;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
