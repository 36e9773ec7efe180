#!/usr/bin/env bash
# The checks that only a maintainer needs. `make test-more` sets up and builds before calling this.
set -euo pipefail
source scripts/env.sh
source scripts/setup/browsers.sh
find_browsers

step "the slow tests"
cargo test --locked --package fern --package fern-viewer --test integration -- --ignored slow_

if [ -n "${IFS_CORPUS:-}" ]; then
  step "the tests that read the corpus"
  cargo test --locked --package fern --package fern-viewer --test integration -- --ignored --skip slow_
else
  step "the tests that read the corpus are skipped, as IFS_CORPUS is not set"
fi

step "the packaged crate, by itself, with the oldest Rust that it promises"
cargo package --locked --package fern --allow-dirty --no-verify
unpacked=$(mktemp -d)
trap 'rm -rf "$unpacked"' EXIT
tar -xzf "target/package/fern-$FERN_VERSION.crate" -C "$unpacked" --strip-components 1
PATH=$FERN_CACHE/rust-$OLDEST_RUST/bin:$PATH \
  cargo check --locked --manifest-path "$unpacked/Cargo.toml" --lib --bins --examples --target-dir target/oldest

step "the page's crates, with that Rust"
PATH=$FERN_CACHE/rust-$OLDEST_RUST/bin:$PATH cargo check --locked --workspace --target-dir target/oldest

step "Firefox, videos, the packages of dist/, and the survey of every tab for accessibility and overflow"
display=()
if [ "$(uname)" = Linux ]; then display=(xvfb-run --auto-servernum); fi
${display[@]+"${display[@]}"} node --test --test-reporter=spec tests/more/*.test.js
step "done"
