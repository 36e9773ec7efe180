// Measures a whole process from outside: its time, or its peak memory.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";

/**
 * A program's arguments.
 * @typedef {(string | number)[]} Words
 */

/**
 * Runs a program, and returns the milliseconds from its start to its exit.
 * A run that fails, or warns of a blank picture, has measured something else, so it throws.
 * @param {string} program
 * @param {Words} words
 * @param {Record<string, string>} [variables] added to its environment
 */
export function timeProcess(program, words, variables = {}) {
  const env = { ...process.env, ...variables };
  const start = performance.now();
  const result = spawnSync(program, words.map(String), { env, stdio: ["ignore", "ignore", "pipe"] });
  const milliseconds = performance.now() - start;
  if (result.status !== 0 || result.stderr.includes("blank")) {
    throw new Error(`${program} ${words.join(" ")}: ${result.error ?? result.stderr}`);
  }
  return milliseconds;
}

/**
 * Runs a program, and returns the most memory that it held, in MiB.
 * That is Linux's high-water mark, which goes when the process ends, so it is read every millisecond until then.
 * @param {string} program
 * @param {Words} words
 */
export async function peakMemory(program, words) {
  const child = spawn(program, words.map(String), { stdio: "ignore" });
  await once(child, "spawn");

  let kibibytes = 0;
  const timer = setInterval(() => {
    // Until Node reports the exit the process is at least a zombie, whose status can be read but has no mark.
    const status = readFileSync(`/proc/${child.pid}/status`, "utf8");
    const mark = /VmHWM:\s*(\d+)/.exec(status);
    if (mark) kibibytes = Number(mark[1]);
  }, 1);
  const [exitCode] = await once(child, "exit");
  clearInterval(timer);

  if (exitCode !== 0) throw new Error(`${program} ${words.join(" ")} ended with ${exitCode}`);
  return kibibytes / 1024;
}
