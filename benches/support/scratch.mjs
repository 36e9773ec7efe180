// The folder in which the benchmark keeps the files that it makes.
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const FOLDER = "target/bench";

/**
 * Where a scratch file of this name goes.
 * @param {string} name
 */
export function scratchPath(name) {
  mkdirSync(FOLDER, { recursive: true });
  return resolve(FOLDER, name);
}

/**
 * Writes a scratch file, and returns its path.
 * @param {string} name
 * @param {string} text
 */
export function writeScratch(name, text) {
  const path = scratchPath(name);
  writeFileSync(path, text);
  return path;
}
