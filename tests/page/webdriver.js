// Prints the WebDriver settings with which wasm-bindgen-test starts Chromium.
import { chromiumFlags, chromiumPath } from "./browser.js";

const args = process.getuid?.() === 0 ? [...chromiumFlags, "--no-sandbox"] : chromiumFlags;
console.log(JSON.stringify({ "goog:chromeOptions": { binary: chromiumPath(), args } }));
