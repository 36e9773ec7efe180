#!/usr/bin/env bash
# The checks for every change. `make test` sets up and builds before calling this.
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

# The page's tests compare it with the command, which this builds too.
step "building the native tests"
cargo test --locked --package fern --package fern-viewer --no-run

# Browser tests spend much of their time waiting. Rust's checks fill those gaps, at a low priority.
log=target/test-rust.log
nice scripts/test-rust.sh >"$log" 2>&1 &
rust_checks=$!

step "the built page and element, end to end in Chromium, with a browser for each core"
page_status=0
CHROMIUM=${CHROMIUM_SHELL:-$CHROMIUM} node --test --test-concurrency="$(getconf _NPROCESSORS_ONLN)" \
  --test-reporter=spec tests/page/*.test.js || page_status=$?

step "Rust's checks, which have been running meanwhile"
rust_status=0
wait "$rust_checks" || rust_status=$?
cat "$log"

if [ "$page_status" != 0 ]; then step "FAILED: the end-to-end tests"; fi
if [ "$rust_status" != 0 ]; then step "FAILED: Rust's checks"; fi
if [ "$page_status" != 0 ] || [ "$rust_status" != 0 ]; then exit 1; fi
step "all passed"
