# shellcheck shell=bash
# What build-page.sh and build-dist.sh share. A page opened from file:// can neither fetch nor import, so wasm travels
# inside a script, as gzip in base64.

# Whether a built file is newer than all that it is made from.
is_fresh() {
  [ -f "$1" ] && [ -z "$(find src crates www/js Cargo.toml Cargo.lock .cargo scripts/pack.sh "$0" -newer "$1")" ]
}

# Prints scripts without their indentation, block comments and empty lines.
compact() { sed -e 's/^ *//' -e '/^\/\{0,1\}\*/d' -e '/^$/d' "$@"; }

# module NAME CRATE: builds the wasm module of a folder of crates/, and prints it as a JavaScript constant.
module() {
  local package=$PWD/target/package-$2
  echo "compiling the $2's wasm module" >&2
  wasm-pack --log-level error build "crates/$2" --profile page --target no-modules --mode no-install \
    --no-typescript --no-pack --out-dir "$package" --out-name fern -- --locked >&2
  printf 'const %s = { base64: "%s",\n' "$1" "$(gzip -9 -n <"$package/fern_bg.wasm" | base64 | tr -d '\n')"
  # In a function of its own, wasm-bindgen's glue has a source text that workers can be made from.
  echo 'loadGlue: function () {'
  compact "$package/fern.js"
  echo 'return wasm_bindgen; } };'
}
