#!/usr/bin/env bash
# Builds www/fern.js: the page's wasm module, and the few lines that start it.
set -euo pipefail
source scripts/env.sh
source scripts/pack.sh

if is_fresh www/fern.js; then exit; fi
use_wasm_rust

mkdir -p target
{
  echo '// Fern (MIT licence). Built by make, from src/, crates/ and www/js/.'
  echo '(() => {'
  module PAGE page
  compact www/js/load.js www/js/start.js
  echo '})();'
} >target/page.js
mv target/page.js www/fern.js
