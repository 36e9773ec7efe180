// Runs whole processes for the benchmarks: their time, their peak memory, and a folder for their files.
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

/** @typedef {{ program: string, words: (string | number)[], env?: Record<string, string> }} Run */

/**
 * The path of a scratch file, which is written if `text` is given.
 * @param {string} name
 * @param {string} [text]
 */
export function scratch(name, text) {
  mkdirSync("target/bench", { recursive: true });
  const path = resolve("target/bench", name);
  if (text !== undefined) writeFileSync(path, text);
  return path;
}

/**
 * Milliseconds from start to exit. A run that fails or complains measured something else, so it throws.
 * @param {Run} run
 */
export function time({ program, words, env }) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, words.map(String), {
    env: { ...process.env, ...env },
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0 || stderr.includes("blank")) throw new Error(`${program} ${words.join(" ")}: ${error ?? stderr}`);
  return performance.now() - start;
}

/**
 * The most memory that the process held, in MiB: Linux's high-water mark, read every millisecond until it exits.
 * @param {Run} run
 * @returns {Promise<number>}
 */
export function peakMemory({ program, words }) {
  const child = spawn(program, words.map(String), { stdio: "ignore" });
  let peak = 0;
  // Until Node reports the exit the process is at least a zombie, whose status can be read and has no mark.
  const timer = setInterval(() => {
    const mark = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"));
    if (mark) peak = Number(mark[1]) / 1024;
  }, 1);
  return new Promise((done, fail) =>
    child.on("exit", (status) => {
      clearInterval(timer);
      if (status === 0) done(peak);
      else fail(new Error(`${program} ${words.join(" ")} ended with ${status}`));
    }),
  );
}
