// The command's peak memory in each style. POSTER=1 adds pictures of 16,384 pixels a side, which take minutes.
import { IFS, drawing } from "../support/ifs.mjs";
import { peakMemory } from "../support/process.mjs";
import { RELEASE, releasedCommand } from "../support/release.mjs";
import { figure, report } from "../support/report.mjs";

/** @import { Words } from "../support/process.mjs" */

export async function memory() {
  if (process.platform !== "linux") {
    report("peak memory", "skipped", "it is read from Linux's /proc");
    return;
  }
  await reportPeaks(1000, 2e8);
  if (process.env.POSTER) await reportPeaks(16384, 1e9);
}

/**
 * @param {number} size
 * @param {number} points
 */
async function reportPeaks(size, points) {
  for (const style of ["dots", "smooth", "steps"]) {
    const amount = style === "steps" ? ["-iters", 5] : ["-points", points];
    // The carpet reaches every row and column, so it needs the most.
    const flags = ["-preset", "carpet", "-style", style, "-size", size, ...amount];

    const peaks = await measurePeaks(IFS, flags);
    const ours = Math.max(...peaks);
    const detail = `one colour and a colour a map, on 1 and 256 threads: ${peaks.map(figure).join(", ")}`;
    report(`peak memory at ${size}×${size}, ${style}`, `${figure(ours)} MiB`, detail);

    const released = Math.max(...(await measurePeaks(releasedCommand(), flags)));
    const both = `${figure(ours)} MiB / ${figure(released)} MiB`;
    report(`  against ${RELEASE}`, `${figure(ours / released)}× as much`, both);
  }
}

/**
 * The peaks in MiB with one colour and with a colour a map, each on 1 and on 256 threads.
 * @param {string} program
 * @param {Words} flags
 */
async function measurePeaks(program, flags) {
  const peaks = [];
  for (const colour of ["black", "maps"]) {
    for (const threads of [1, 256]) {
      peaks.push(await peakMemory(program, drawing(...flags, "-color", colour, "-threads", threads)));
    }
  }
  return peaks;
}
