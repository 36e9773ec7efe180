# shellcheck shell=bash
# Installs system packages and npm's.

# is_system NAME: whether this is that Linux, by its own ID.
is_system() { grep -Eqsx "ID=\"?$1\"?" "${OS_RELEASE:-/etc/os-release}"; }

# is_like NAME: whether this is that Linux, or one that is made from it.
is_like() { is_system "$1" || grep -qs "^ID_LIKE=.*$1" "${OS_RELEASE:-/etc/os-release}"; }

# Takes Debian's names. It fails where there is no apt, and where apt would have to remove something.
apt_install() {
  have apt-get || return 1
  local as_root=env
  [ "$(id -u)" = 0 ] || as_root=sudo
  say "about to install these system packages as root, and remove none: $*"
  $as_root apt-get update -qq || say "could not refresh the package lists; trying the old ones"
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-remove --no-install-recommends "$@" >/dev/null
}

# need COMMAND DEBIAN_PACKAGES HOMEBREW_PACKAGE
need() {
  have "$1" && return
  local packages
  read -ra packages <<<"$2"
  if [ "$(uname)" = Darwin ]; then
    have brew && say "installing $3 with Homebrew" && brew install "$3" && return
    fail "$1 is missing. With Homebrew, run: brew install $3"
  fi
  apt_install "${packages[@]}" && return
  have apt-get || fail "$1 is missing. Install your system's package of it, which Debian calls $2."
  fail "$1 is missing. Run: sudo apt-get install $2"
}

# npm_install FOLDER PACKAGE
npm_install() {
  need npm "nodejs npm" node
  npm install --silent --no-audit --no-fund --prefix "$FERN_CACHE/$1" "$2"
  hash -r
}

# conda_install FOLDER PACKAGE. It fails without micromamba.
conda_install() {
  have micromamba && say "fetching $2 from conda-forge" &&
    micromamba create --quiet --yes --prefix "$FERN_CACHE/$1" --override-channels --channel conda-forge "$2" >/dev/null
}
