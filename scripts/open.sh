#!/usr/bin/env bash
# Prints a page's address, and opens it if there is a desktop.
set -euo pipefail

# Prints a path as it stands in an address.
escape() { printf '%s\n' "$1" | sed -e 's/%/%25/g' -e 's/#/%23/g' -e 's/?/%3F/g' -e 's/ /%20/g'; }

page=$PWD/$1

# Under WSL the browser is Windows's, which knows the file as C:/… or as //wsl.localhost/….
if windows_page=$(wslpath -m "$page" 2>/dev/null); then
  case $windows_page in
  //*) echo "Fern is ready at file:$(escape "$windows_page")" ;;
  *) echo "Fern is ready at file:///$(escape "$windows_page")" ;;
  esac
  # Explorer reports a failure even when it has opened the page.
  explorer.exe "$(wslpath -w "$page")" 2>/dev/null || true
  exit
fi

echo "Fern is ready at file://$(escape "$page")"
if [ "$(uname)" = Darwin ]; then
  open "$page" || true
elif [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ] && command -v xdg-open >/dev/null; then
  xdg-open "$page" >/dev/null 2>&1 &
fi
