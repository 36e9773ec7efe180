// Builds and runs benches/textbook.rs, the chaos game as a textbook gives it.
import { execFileSync } from "node:child_process";
import { COURSE_FERN } from "../support/ifs.mjs";
import { timeProcess } from "../support/process.mjs";
import { scratchPath } from "../support/scratch.mjs";

/**
 * Compiles the program, and returns a function that times it on a picture of the course's fern.
 * @param {{ style: "dots" | "smooth", points: number, steps: number, size: number }} picture
 */
export function textbookTimer({ style, points, steps, size }) {
  const program = scratchPath("textbook");
  execFileSync("rustc", ["--edition", "2024", "-O", "benches/textbook.rs", "-o", program]);
  const words = [style, COURSE_FERN, points, steps, size, scratchPath("textbook.tga")];
  return () => timeProcess(program, words);
}
