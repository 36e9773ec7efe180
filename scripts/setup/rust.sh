# shellcheck shell=bash
# Installs Rust: with rustup, and failing that from Debian's packages. Elsewhere it names the command that would.

RUSTUP_INSTALLER="curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path"

# Whether the rustc in use is one that rustup looks after. Homebrew's is not, even with a rustup beside it.
rust_is_from_rustup() {
  have rustup && [ "$(rustup which rustc 2>/dev/null)" -ef "$(rustc --print sysroot 2>/dev/null)/bin/rustc" ]
}

# fail_for_part WHAT RUSTUP_WORDS FEDORA_PACKAGES ARCH_PACKAGES: says how to add a part to the Rust that is in use.
fail_for_part() {
  if rust_is_from_rustup; then
    fail "rustup could not add $1. Run: rustup ${RUSTUP_TOOLCHAIN:++$RUSTUP_TOOLCHAIN }$2"
  elif is_like fedora; then
    fail "your system's Rust lacks $1. Run: sudo dnf install $3"
  elif is_like arch; then
    fail "your system's Rust lacks $1. Run: sudo pacman -S $4"
  fi
  # env.sh finds rustup's Rust first, so the user's PATH can stay as it is.
  fail "$(command -v rustc) lacks $1, and is not rustup's. To get one beside it that is, run: $RUSTUP_INSTALLER"
}

# Debian has a recent Rust under this name, and so have a few systems that are made from it. Ubuntu has not.
has_debian_rust() { is_system debian || apt-cache show rustc-web >/dev/null 2>&1; }

private_rust_is_current() {
  [ -f "$PRIVATE_RUST/version" ] && [ "$(/usr/bin/rustc -V 2>/dev/null)" = "$(cat "$PRIVATE_RUST/version")" ]
}

install_private_rust() {
  say "rustup could not supply it; trying Debian's Rust packages"
  scripts/setup/debian-rust.sh
  rust_is_recent || PATH=$PRIVATE_RUST/bin:$PATH
}

install_rust() {
  if [ "$(uname)" = Darwin ]; then
    xcode-select --print-path >/dev/null 2>&1 || fail "Rust needs Apple's linker. Run: xcode-select --install"
  else
    need cc "gcc libc6-dev" gcc
  fi
  rust_is_recent && return

  if have rustup; then
    say "updating stable Rust with rustup"
    rustup update stable || true
    prefer_stable_rust
  else
    need curl "curl ca-certificates" curl
    say "installing Rust with rustup"
    curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal --no-modify-path || true
  fi
  hash -r
  rust_is_recent && return

  if has_debian_rust; then
    install_private_rust
    return
  fi
  local found problem
  found=$(version_of rustc)
  problem="Fern needs Rust $OLDEST_RUST or later, and found ${found:-none}."
  if rust_is_from_rustup; then fail "$problem Run: rustup update stable"; fi
  fail "$problem To get it from rustup, run: $RUSTUP_INSTALLER"
}

install_wasm_target() {
  if has_wasm_target || private_rust_is_current; then return; fi
  if rust_is_from_rustup; then
    say "adding Rust's wasm target"
    RUSTUP_MAX_RETRIES=0 rustup target add "$WASM_TARGET" 2>/dev/null && return
  fi
  has_debian_rust ||
    fail_for_part "the wasm target" "target add $WASM_TARGET" "rust-std-static-$WASM_TARGET" rust-wasm
  install_private_rust
}

install_lints() {
  if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
    say "installing clippy and rustfmt"
    { rust_is_from_rustup && rustup component add clippy rustfmt; } ||
      { has_debian_rust && apt_install rust-web-clippy rustfmt-web; } ||
      fail_for_part "clippy and rustfmt" "component add clippy rustfmt" "clippy rustfmt" rust
  fi
  has_wasm_target || [ -x /usr/bin/cargo-clippy ] || apt_install rust-web-clippy
}

# The tests build with it too. It is kept apart from the user's own toolchains.
install_oldest_rust() {
  local folder=$FERN_CACHE/rust-$OLDEST_RUST
  [ ! -x "$folder/bin/cargo" ] || return 0
  say "installing Rust $OLDEST_RUST into $FERN_CACHE, to check that the crate builds with it"
  if RUSTUP_HOME=$folder-rustup RUSTUP_MAX_RETRIES=0 \
    rustup toolchain install "$OLDEST_RUST" --profile minimal --no-self-update 2>/dev/null; then
    ln -s "$folder-rustup/toolchains/$OLDEST_RUST"-* "$folder"
  else
    conda_install "rust-$OLDEST_RUST" "rust=$OLDEST_RUST" ||
      fail "found no way to get Rust $OLDEST_RUST. It takes rustup or micromamba, with their servers in reach."
  fi
}
