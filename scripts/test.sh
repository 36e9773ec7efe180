#!/usr/bin/env bash
# The checks for every change, quickest first. `make test` sets up and builds before calling this.
set -euo pipefail
source scripts/env.sh
source scripts/setup/browsers.sh
find_browsers
PATH=$PWD/tests/node_modules/.bin:$PATH

step "formatting, and the scripts' lints"
cargo fmt --all --check
shellcheck --external-sources scripts/*.sh scripts/setup/*.sh .ci/run
eslint --config tests/eslint.config.js --max-warnings 0 www/js crates/element/js benches tests
tsc --project tests/tsconfig.json

step "set-up's choices"
node --test --test-reporter=spec tests/setup.test.js

step "clippy and rustdoc, for this machine"
cargo clippy --locked --package fern --package fern-viewer --all-targets -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc --locked --package fern --package fern-viewer --lib --no-deps

step "clippy, for wasm"
(
  use_wasm_rust
  cargo clippy --locked --profile page --target "$WASM_TARGET" --package fern-page --package fern-element --package fern-browser \
    --all-targets -- -D warnings
)

step "native tests"
cargo test --locked --package fern --package fern-viewer

step "wasm tests in Chromium"
(
  use_wasm_rust
  node tests/page/webdriver.js >target/webdriver.json
  WASM_BINDGEN_TEST_WEBDRIVER_JSON=$PWD/target/webdriver.json WASM_BINDGEN_TEST_TIMEOUT=180 \
    wasm-pack --log-level error test --headless --chrome --chromedriver "$CHROMEDRIVER" --mode no-install \
    crates/page --locked --profile page
)

step "the built page and element, end to end in Chromium"
# Each file has a browser of its own. A test spends much of its time waiting, so there is one more than there are cores.
CHROMIUM=${CHROMIUM_SHELL:-$CHROMIUM} \
  node --test --test-concurrency=$(($(getconf _NPROCESSORS_ONLN) + 1)) --test-reporter=spec tests/page/*.test.js
step "done"
