#!/usr/bin/env bash
# Rust's lints and tests, native and wasm. test.sh calls this.
set -euo pipefail
source scripts/env.sh
source scripts/setup/browsers.sh
find_browsers

step "clippy and rustdoc, for this machine"
cargo clippy --locked --package fern --package fern-viewer --all-targets -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc --locked --package fern --package fern-viewer --lib --no-deps

step "native tests"
cargo test --locked --package fern --package fern-viewer

use_wasm_rust

step "clippy, for wasm"
cargo clippy --locked --profile page --target "$WASM_TARGET" \
  --package fern-page --package fern-element --package fern-browser --all-targets -- -D warnings

step "wasm tests in Chromium"
node tests/page/webdriver.js >target/webdriver.json
WASM_BINDGEN_TEST_WEBDRIVER_JSON=$PWD/target/webdriver.json WASM_BINDGEN_TEST_TIMEOUT=180 \
  wasm-pack --log-level error test --headless --chrome --chromedriver "$CHROMEDRIVER" --mode no-install \
  crates/page --locked --profile page
