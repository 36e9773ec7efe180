#!/usr/bin/env bash
# Installs what is missing: `setup.sh command`, `page`, `dist`, `test` or `test-more`. Each covers those
# before it.
# Like all the scripts, it keeps to what macOS's bash 3.2 has.
set -euo pipefail
source scripts/env.sh
source scripts/setup/packages.sh
source scripts/setup/rust.sh
source scripts/setup/wasm-tools.sh
source scripts/setup/browsers.sh

install_rust
[ "$1" != command ] || exit 0

install_wasm_target
install_wasm_pack
install_wasm_bindgen
[ "$1" != page ] || exit 0

need zip zip zip
need npm "nodejs npm" node
[ "$1" != dist ] || exit 0

install_lints
need shellcheck shellcheck shellcheck
need git git git
need ffmpeg ffmpeg ffmpeg
# Debian 12 has Node 18, which is too old for the test libraries.
if ! is_recent node 20.19; then
  say "installing Node 22 into $FERN_CACHE"
  npm_install node node@22
fi
if [ ! tests/node_modules/.package-lock.json -nt tests/package-lock.json ]; then
  say "installing the page's test libraries into tests/node_modules"
  npm ci --silent --no-audit --no-fund --prefix tests
fi
install_chromium
[ "$1" != test ] || exit 0

install_oldest_rust
install_firefox
