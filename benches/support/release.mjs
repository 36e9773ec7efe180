// The earlier release that the command and the page are compared with.
//
// It is built from this repository's history. That takes many minutes, so the three files that come of it are kept
// beside the tools in FERN_CACHE, where they outlive `make clean` and serve every clone.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";

export const RELEASE = "46f2fa5";

const COMMAND = "target/release/ifs";
const PAGE = "www/fern.html";
const BUILT_FILES = [COMMAND, PAGE, "www/fern.js"];

/** The path of the release's `ifs`. */
export function releasedCommand() {
  return join(releaseFolder(), COMMAND);
}

/** The path of the release's page. */
export function releasedPage() {
  return join(releaseFolder(), PAGE);
}

/** The built checkout that RELEASE_FOLDER names, or else the cache, which is filled if need be. */
function releaseFolder() {
  const { RELEASE_FOLDER, FERN_CACHE } = process.env;
  if (RELEASE_FOLDER) return resolve(RELEASE_FOLDER);
  if (!FERN_CACHE) throw new Error("FERN_CACHE is not set. Start the benchmark with make bench.");

  const cache = resolve(FERN_CACHE, `release-${RELEASE}`);
  const isComplete = BUILT_FILES.every((file) => existsSync(join(cache, file)));
  if (!isComplete) buildInto(cache);
  return cache;
}

/** @param {string} cache */
function buildInto(cache) {
  console.error(`building ${RELEASE} into ${cache}, which takes many minutes, but only once`);
  // The checkout is outside this repository, or cargo would take it for a stray member of the workspace.
  const checkout = `${cache}-build`;
  mkdirSync(checkout, { recursive: true });
  const archive = join(checkout, "source.tar");
  execFileSync("git", ["archive", "--output", archive, RELEASE]);
  execFileSync("tar", ["-x", "-f", archive, "-C", checkout]);
  // What make prints goes to stderr, apart from the results.
  execFileSync("make", ["-C", checkout, "all"], { stdio: ["inherit", process.stderr, "inherit"] });

  // The files are gathered first and then moved in one step, so that an interruption cannot leave half a cache.
  const gathered = join(checkout, "gathered");
  for (const file of BUILT_FILES) {
    cpSync(join(checkout, file), join(gathered, file));
  }
  rmSync(cache, { recursive: true, force: true });
  renameSync(gathered, cache);
  rmSync(checkout, { recursive: true });
}
