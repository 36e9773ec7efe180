#!/usr/bin/env bash
# Runs the benchmarks that are named, or all. `make bench` sets up and builds before calling this.
set -euo pipefail
source scripts/env.sh
source scripts/setup/browsers.sh
find_browsers
# The earlier release is built once, and kept there.
export FERN_CACHE
node benches/run.mjs "$@"
