# shellcheck shell=bash
# Where the tools live. Sourced by the other scripts, from the project's root.

FERN_CACHE=${FERN_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/fern}
WASM_TARGET=wasm32-unknown-unknown

# The private Rust that setup-debian.sh builds where rustup cannot add the wasm target.
PRIVATE_RUST=$FERN_CACHE/rust

# The wasm-bindgen command must be exactly the version of the crate.
BINDGEN_VERSION=$(sed -n '/^name = "wasm-bindgen"$/{n;s/[^0-9.]//g;p;}' Cargo.lock)
BINDGEN_ROOT=$FERN_CACHE/wasm-bindgen-$BINDGEN_VERSION

export PATH=$BINDGEN_ROOT/bin:${CARGO_HOME:-$HOME/.cargo}/bin:$PATH:$FERN_CACHE/bin:$FERN_CACHE/binaryen/node_modules/.bin
PATH=$FERN_CACHE/node/node_modules/.bin:$PATH
export WASM_PACK_CACHE=$FERN_CACHE/wasm-pack

have() { command -v "$1" >/dev/null 2>&1; }
say() { printf 'setup: %s\n' "$*" >&2; }
fail() {
  say "$*"
  exit 1
}

rust_is_recent() {
  local wanted found
  wanted=$(sed -n 's/^rust-version = "1\.\([0-9]*\)"/\1/p' Cargo.toml)
  found=$(rustc -V 2>/dev/null | cut -d. -f2) || return 1
  have cargo && [ "${found:-0}" -ge "$wanted" ]
}

has_wasm_target() {
  compgen -G "$(rustc --print target-libdir --target "$WASM_TARGET" 2>/dev/null)/libstd-*" >/dev/null
}

# Installs system packages by their Debian names; fails where there is no apt.
apt_install() {
  have apt-get || return 1
  local as_root=(env)
  [ "$(id -u)" = 0 ] || as_root=(sudo env)
  say "installing the system packages: $*"
  "${as_root[@]}" apt-get update -qq || say "could not refresh the package lists; trying the old ones"
  "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

# Makes the rest of this shell use a Rust that can build wasm.
use_wasm_rust() {
  has_wasm_target && return
  export PATH=$PRIVATE_RUST/bin:$PATH SYSROOT=$PRIVATE_RUST
  # Two compilers sharing one folder would keep undoing each other's work.
  export CARGO_TARGET_DIR=target/debian
}

# A machine with no Rust of its own, or too old a one, uses the private one for everything.
if ! rust_is_recent && [ -f "$PRIVATE_RUST/version" ]; then export PATH=$PRIVATE_RUST/bin:$PATH; fi
