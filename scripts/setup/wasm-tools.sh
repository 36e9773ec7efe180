# shellcheck shell=bash
# Installs the two tools that make the page's wasm. A tool is compiled only where no ready-made one can be had.

# fetch_release TOOL VERSION TAG: the programs that its makers publish for this system.
fetch_release() {
  local target folder=$FERN_CACHE/$1-$2/bin
  case $(uname -sm) in
  "Linux x86_64") target=x86_64-unknown-linux-musl ;;
  "Linux aarch64") target=aarch64-unknown-linux-musl ;;
  "Darwin x86_64") target=x86_64-apple-darwin ;;
  "Darwin arm64") target=aarch64-apple-darwin ;;
  *) return 1 ;;
  esac
  say "fetching $1 $2 into $FERN_CACHE"
  mkdir -p "$folder"
  curl --proto '=https' -sfL --connect-timeout 10 "https://github.com/wasm-bindgen/$1/releases/download/$3/$1-$3-$target.tar.gz" |
    tar -xzf - -C "$folder" --strip-components 1 2>/dev/null
  hash -r
  [ "$(version_of "$folder/$1")" = "$2" ] || { rm -rf "${folder%/bin}" && false; }
}

# compile TOOL VERSION CRATE [FLAG]. These tools do little work, so they are compiled for a short wait, not for speed.
compile() {
  say "compiling $1 $2, since no ready-made one could be had (a minute or two)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    cargo install "$3" --version "$2" --root "$FERN_CACHE/$1-$2" ${4:+"$4"}
}

install_wasm_pack() {
  is_recent wasm-pack "$WASM_PACK_VERSION" ||
    fetch_release wasm-pack "$WASM_PACK_VERSION" "v$WASM_PACK_VERSION" ||
    conda_install "wasm-pack-$WASM_PACK_VERSION" "wasm-pack=$WASM_PACK_VERSION" ||
    compile wasm-pack "$WASM_PACK_VERSION" wasm-pack --locked
  hash -r
}

install_wasm_bindgen() {
  [ "$(version_of wasm-bindgen)" = "$BINDGEN_VERSION" ] ||
    fetch_release wasm-bindgen "$BINDGEN_VERSION" "$BINDGEN_VERSION" ||
    compile wasm-bindgen "$BINDGEN_VERSION" wasm-bindgen-cli
  hash -r
}
