// Finds and starts the browsers that the tests and benchmarks drive.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

/**
 * @param {string} variable an environment variable that may name the program
 * @param {string[]} names what it may be called on PATH
 * @returns {string}
 */
export function findProgram(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = process.env[variable] ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`found none of ${names.join(", ")} on PATH; set ${variable} to the program`);
  return found;
}

export const chromiumPath = () => findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);

/** Software WebGL, and no traffic of the browser's own. */
export const chromiumFlags = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** @param {string[]} [flags] */
export const launchChromium = (flags = []) =>
  chromium.launch({ executablePath: chromiumPath(), args: [...chromiumFlags, ...flags] });
