// Starts the surveys, which are the Rust program in this folder. It prints its own results.
import { execFileSync } from "node:child_process";
import { releasedCommand } from "../support/release.mjs";
import { reportSkipped } from "../support/report.mjs";

/** @param {string[]} words */
function runSurvey(words) {
  const cargoWords = ["bench", "--quiet", "--locked", "--bench", "surveys", "--", ...words];
  execFileSync("scripts/cargo.sh", cargoWords, { stdio: "inherit" });
}

/** Zoomed views of real systems. */
export function survey() {
  if (!process.env.IFS_CORPUS) {
    reportSkipped("the survey of zoomed views", "IFS_CORPUS");
    return;
  }
  runSurvey(["zoom"]);
}

/** Zoomed views of random systems with rules. */
export function ruleSurvey() {
  runSurvey(["rules"]);
}

/** Morphs between all pairs of presets that have no rule. */
export function morphs() {
  runSurvey(["morphs"]);
}

/** Fits of exact attractors and of real leaves. */
export function fits() {
  runSurvey(["fits", releasedCommand()]);
}

/** Real systems, recovered from their printed points. */
export function recovery() {
  if (!process.env.IFS_CORPUS) {
    reportSkipped("the recovery of maps from points", "IFS_CORPUS");
    return;
  }
  runSurvey(["recovery"]);
}
