# shellcheck shell=bash
# Where the tools live. Sourced by the other scripts, from the project's root.

FERN_CACHE=${FERN_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/fern}
WASM_TARGET=wasm32-unknown-unknown

# The private Rust that setup/debian-rust.sh builds where rustup cannot add the wasm target.
PRIVATE_RUST=$FERN_CACHE/rust

# The versions that set-up installs. The wasm-bindgen command must be exactly the version of the crate. wasm-pack
# may be this one or any later.
BINDGEN_VERSION=$(sed -n '/^name = "wasm-bindgen"$/{n;s/[^0-9.]//g;p;}' Cargo.lock)
WASM_PACK_VERSION=0.14.0
FERN_VERSION=$(sed -n '/^\[package\]/,/^$/s/^version = "\(.*\)"/\1/p' Cargo.toml)
export FERN_VERSION
# The oldest Rust that the crate claims to build with.
OLDEST_RUST=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

# Our own come first, since they are installed only where the user's will not do.
PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH
PATH=$FERN_CACHE/wasm-bindgen-$BINDGEN_VERSION/bin:$FERN_CACHE/wasm-pack-$WASM_PACK_VERSION/bin:$PATH
export PATH=$FERN_CACHE/node/node_modules/.bin:$PATH
export WASM_PACK_CACHE=$FERN_CACHE/wasm-pack

have() { command -v "$1" >/dev/null 2>&1; }
say() { printf 'setup: %s\n' "$*" >&2; }
# Announces a part of the tests, with the time since they began.
step() { printf '\n== %d:%02d %s\n' $((SECONDS / 60)) $((SECONDS % 60)) "$*"; }
fail() {
  say "$*"
  exit 1
}

# The first number that a program prints for --version. Nothing if it is missing.
version_of() {
  { "$1" --version 2>/dev/null || true; } | sed -n '1s/^[^0-9]*\([0-9][0-9.]*\).*/\1/p'
}

# is_recent PROGRAM VERSION
is_recent() {
  local found
  found=$(version_of "$1")
  [ -n "$found" ] && printf '%s\n' "$2" "$found" | sort -C -t. -k1,1n -k2,2n -k3,3n
}

rust_is_recent() { have cargo && is_recent rustc "$OLDEST_RUST"; }

has_wasm_target() {
  compgen -G "$(rustc --print target-libdir --target "$WASM_TARGET" 2>/dev/null)/libstd-*" >/dev/null
}

# Makes the rest of this shell use a Rust that can build wasm.
use_wasm_rust() {
  # Panic messages name source files; this keeps the builder's home folder out of them.
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
  has_wasm_target && return
  export PATH=$PRIVATE_RUST/bin:$PATH SYSROOT=$PRIVATE_RUST
  # Two compilers sharing one folder would keep undoing each other's work.
  export CARGO_TARGET_DIR=$PWD/target/debian
}

# Where rustup is pinned to too old a Rust, these scripts use its stable one. The user's own choice stays as it is.
prefer_stable_rust() {
  rustup run stable rustc --version >/dev/null 2>&1 || return 0
  if RUSTUP_TOOLCHAIN=stable rust_is_recent; then export RUSTUP_TOOLCHAIN=stable; fi
}

rust_is_recent || prefer_stable_rust
# A machine with no Rust of its own, or too old a one, uses the private one for everything.
if [ -f "$PRIVATE_RUST/version" ] && ! rust_is_recent; then export PATH=$PRIVATE_RUST/bin:$PATH; fi
