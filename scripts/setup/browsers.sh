# shellcheck shell=bash
# Finds the browsers that the tests drive, and installs those that are missing.

# The first of these names or paths that is a program, and is no snap: a snap cannot read the tests' temporary files.
first_program() {
  local name path
  for name; do
    path=$(command -v "$name") || continue
    case $path in /snap/*) continue ;; esac
    [ "$(head -c 2 "$path")" != '#!' ] || ! grep -qs /snap/bin/ "$path" || continue
    echo "$path"
    return
  done
}

# macOS keeps its programs in bundles, which are not on PATH.
in_bundle() { first_program {,"$HOME"}/Applications/"$1".app/Contents/MacOS/"$2"; }
fetched() { cat "$FERN_CACHE/browsers/$1.path" 2>/dev/null || true; }
major_version() { version_of "$1" | cut -d. -f1; }

# Sets CHROMIUM, CHROMIUM_SHELL, FIREFOX and CHROMEDRIVER, where the user has not. Those that are not found stay empty.
find_browsers() {
  local driver
  : "${CHROMIUM:=$(first_program chromium chromium-browser google-chrome "$(in_bundle "Google Chrome" "Google Chrome")" \
    "$(in_bundle Chromium Chromium)" "$(fetched chrome)")}"
  : "${CHROMIUM_SHELL:=$(first_program chromium-headless-shell chrome-headless-shell)}"
  : "${FIREFOX:=$(first_program firefox-esr firefox "$(in_bundle Firefox firefox)" "$(fetched firefox)")}"
  # A driver suits only its own major version.
  for driver in "$(first_program chromedriver)" "$(fetched chromedriver)"; do
    if [ -n "$CHROMIUM" ] && [ "$(major_version "$driver")" = "$(major_version "$CHROMIUM")" ]; then : "${CHROMEDRIVER:=$driver}"; fi
  done
  export CHROMIUM CHROMIUM_SHELL FIREFOX CHROMEDRIVER=${CHROMEDRIVER:-}
}

# Ubuntu has Debian's names for these packages, but they only lead to snaps.
from_debian() { is_system debian && apt_install "$1"; }

# fetch_browser NAME VERSION VARIABLE: the build that its makers publish for testing.
fetch_browser() {
  local path
  say "fetching $1 into $FERN_CACHE"
  path=$("${BROWSER_FETCHER:-tests/node_modules/.bin/browsers}" install "$1@$2" --path "$FERN_CACHE/browsers" --format '{{path}}') ||
    fail "$1 is missing. Set $3 to the path that this prints: npx @puppeteer/browsers install $1@$2"
  mkdir -p "$FERN_CACHE/browsers"
  echo "$path" >"$FERN_CACHE/browsers/$1.path"
}

install_chromium() {
  find_browsers
  [ -n "$CHROMIUM" ] || from_debian chromium || fetch_browser chrome stable CHROMIUM
  find_browsers
  if [ -z "$CHROMEDRIVER" ] && [ "$CHROMIUM" = /usr/bin/chromium ] && from_debian chromium-driver; then find_browsers; fi
  [ -n "$CHROMEDRIVER" ] || fetch_browser chromedriver "$(major_version "$CHROMIUM")" CHROMEDRIVER
  # Chromium without its windows runs the page's tests in about half the time. They pass without it too.
  if [ -z "$CHROMIUM_SHELL" ] && [ "$CHROMIUM" = /usr/bin/chromium ]; then from_debian chromium-headless-shell || true; fi
}

install_firefox() {
  find_browsers
  [ -n "$FIREFOX" ] || from_debian firefox-esr || fetch_browser firefox stable FIREFOX
  if [ "$(uname)" = Linux ]; then
    # Firefox has WebGL only with a display.
    need xvfb-run xvfb xvfb
    need xauth xauth xauth
  fi
}
