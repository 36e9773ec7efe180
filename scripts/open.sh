#!/usr/bin/env bash
# Prints a page's address, and opens it if there is a desktop.
set -euo pipefail

page=$PWD/$1
address=${page//%/%25}
address=${address//#/%23}
echo "Fern is ready at file://${address// /%20}"

if [ "$(uname)" = Darwin ]; then
  open "$page" || true
elif [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ] && command -v xdg-open >/dev/null; then
  xdg-open "$page" >/dev/null 2>&1 &
fi
