import js from "@eslint/js";
import globals from "globals";

const configs = [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["www/js/**", "crates/element/js/**"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
  // Tests and benchmarks run in Node, and hand functions to the browser.
  { files: ["tests/**", "benches/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
].map((config) => ({ ...config, files: (config.files ?? ["**"]).map((folder) => `${folder}/*.{js,mjs}`) }));

// The programs that the readers are tested on are data, and some have faults on purpose.
export default [{ ignores: ["**/fixtures/programs/"] }, ...configs];
