// The `ifs` command that is measured, and the words that most parts of the benchmark give it.
import { execFileSync } from "node:child_process";
import { scratchPath, writeScratch } from "./scratch.mjs";

/** @import { Words } from "./process.mjs" */

/**
 * @typedef {object} System
 * @property {number[][]} maps a, b, c, d, e, f and the probability of each
 * @property {number[]} bounds the attractor's least x, least y, greatest x and greatest y
 */

export const IFS = process.env.IFS_COMMAND ?? "target/release/ifs";

export const FERN_2 = ["-preset", "fern2"];
/** A smooth picture of 10⁸ samples. */
export const SMOOTH = ["-style", "smooth", "-points", 1e8];
/** The presets on which smooth pictures are measured. */
export const SMOOTH_PRESETS = ["fern2", "dragon", "maple", "sierpinski"];

/**
 * The words for a 1000×1000 PNG on one thread, unless `flags` say otherwise: of two like flags, the later counts.
 * @param {Words} flags
 * @returns {Words}
 */
export function drawing(...flags) {
  return ["-threads", 1, "-seed", 1, "-size", 1000, "-output", scratchPath("ifs.png"), ...flags];
}

/** The course's file for fern 2, which has it moved into the unit square. */
export const COURSE_FERN = "examples/fern.txt";
export const COURSE_STEPS = 30;

/**
 * The words of the course's assignment, which its C++ solutions take too.
 * @param {number} points
 * @param {number} size
 * @returns {Words}
 */
export function courseWords(points, size) {
  const output = scratchPath("course.tga");
  return ["-input", COURSE_FERN, "-points", points, "-iters", COURSE_STEPS, "-size", size, "-output", output];
}

/**
 * What `ifs info` knows of a system.
 * @param {string[]} source a file, or `-preset` and a name
 * @returns {System}
 */
export function systemInfo(source) {
  const json = execFileSync(IFS, ["info", "--json", ...source], { encoding: "utf8" });
  return JSON.parse(json)[0];
}

/**
 * Writes maps as a table that `ifs` reads, and returns its path.
 * @param {string} name
 * @param {number[][]} maps
 */
export function writeTable(name, maps) {
  const rows = maps.map((map) => map.join(","));
  return writeScratch(`${name}.csv`, ["a,b,c,d,e,f,p", ...rows].join("\n"));
}
