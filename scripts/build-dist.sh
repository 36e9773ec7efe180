#!/usr/bin/env bash
# Builds dist/ from the built page and the element.
set -euo pipefail
source scripts/env.sh
source scripts/pack.sh

banner="// <fern-view> $FERN_VERSION, from Fern (MIT licence). Built by make."
package=target/npm
rm -rf dist "$package"
mkdir -p dist "$package"

zip -q -9 -j dist/fern.zip www/fern.html www/fern.js LICENSE

# The script goes in place of the tag that names it. It cannot be missing there, but a Content-Security-Policy can forbid
# it, unless that names the hash of all that lies between the tags.
hash=$({ echo && cat www/fern.js; } |
  node -p 'require("crypto").createHash("sha256").update(require("fs").readFileSync(0)).digest("base64")')
reason="This page’s script was not allowed to run. Save the file, and open it in a browser."
reason="$reason On a server, the script-src of its Content-Security-Policy needs <code>'sha256-$hash'</code>."
{
  sed '/<script src="fern.js">/,$d' www/fern.html
  echo '<script>'
  cat www/fern.js
  echo '</script>'
  sed -e '1,/<script src="fern.js">/d' -e "s|\(<p id=\"unbuilt-reason\">\).*|\1$reason</p>|" www/fern.html
} >dist/fern-standalone.html

if ! is_fresh target/element.js; then
  use_wasm_rust
  {
    module ELEMENT element
    compact www/js/load.js crates/element/js/markup.js crates/element/js/element.js
  } >target/element.part
  mv target/element.part target/element.js
fi
{ echo "$banner" && echo '(() => {' && cat target/element.js && echo '})();'; } >dist/fern-element.js

{ echo "$banner" && cat target/element.js && echo 'export { FernView };'; } >"$package/fern-view.js"
cp crates/element/js/fern-view.d.ts LICENSE "$package/"
cp docs/embedding.md "$package/README.md"
cat >"$package/package.json" <<EOF
{
  "name": "fern-ifs",
  "version": "$FERN_VERSION",
  "description": "<fern-view>, a custom element that draws iterated function systems",
  "license": "MIT",
  "type": "module",
  "exports": { ".": { "types": "./fern-view.d.ts", "default": "./fern-view.js" } },
  "types": "./fern-view.d.ts",
  "sideEffects": true
}
EOF
npm pack --silent --pack-destination dist "./$package" >/dev/null
ls dist/*
