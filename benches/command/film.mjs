// A morph of fern 2 into the maple leaf, against the earlier release and the flam3-animate that FLAM3_ANIMATE names.
//
// To be fair to flam3, it first gets the tone that looks most like ours, and then just the samples that leave its
// middle frame as noisy as ours is by default.
import { execFileSync } from "node:child_process";
import { IFS, systemInfo } from "../support/ifs.mjs";
import { rmsDifference } from "../support/noise.mjs";
import { timeProcess } from "../support/process.mjs";
import { figure, report, reportRatio, reportSkipped } from "../support/report.mjs";
import { scratchPath, writeScratch } from "../support/scratch.mjs";
import { reportAgainstRelease, timeBothBuilds } from "./comparison.mjs";
import { NO_BLUR, framing, xform } from "./flam3.mjs";

/** @import { Words } from "../support/process.mjs" */

/**
 * @typedef {object} Flam3
 * @property {string} program
 * @property {string} tone the attributes that set gamma and brightness
 * @property {number} quality samples a pixel
 */

const FRAMES = 48;
const MIDDLE_FRAME = FRAMES / 2;
/** The size of our films, unless another is asked for. */
const WIDTH = 640;
const HEIGHT = 480;

/** The tones that are tried, and a quality that is enough to compare them. */
const GAMMAS = [1, 1.5, 2, 3, 4];
const BRIGHTNESSES = [0.1, 0.25, 0.5, 1, 2, 4];
const DRAFT_QUALITY = 10;
/** The qualities that are tried rise by a quarter at a time, within these. */
const LEAST_QUALITY = 4;
const MOST_QUALITY = 400;
/** So many samples that what noise is left hardly counts. */
const CONVERGED_QUALITY = 1000;
const CONVERGED_SAMPLES = 1e9;

export async function film() {
  const work = `a ${FRAMES}-frame morph at ${WIDTH}×${HEIGHT}`;
  const { timing } = await timeBothBuilds(3, { timing: ourWords() });
  reportAgainstRelease(work, timing);

  const program = process.env.FLAM3_ANIMATE;
  if (!program) {
    reportSkipped(`${work}, against flam3-animate`, "FLAM3_ANIMATE");
    return;
  }
  const tone = toneMostLikeOurs(program);
  const converged = ourFrame(MIDDLE_FRAME, ["-points", CONVERGED_SAMPLES, "-seed", 1]);
  const noise = relativeError(ourFrame(MIDDLE_FRAME), converged);
  const quality = qualityForNoise(program, tone, noise);
  const theirTime = timeFlam3({ program, tone, quality }, 0, FRAMES - 1);
  reportRatio(`${work}, against flam3-animate at equal noise`, theirTime, timing.ours, "faster");
  report("  the noise, and flam3's samples a pixel for it", `${figure(100 * noise)}%`, `${quality}, at ${tone}`);
}

/** @returns {Words} */
function ourWords() {
  const morph = ["animate", "-preset", "fern2", "-to", "maple", "-frames", FRAMES];
  const look = ["-color", "structure", "-background", "black"];
  return [...morph, ...look, "-threads", 1, "-output", scratchPath("ours%d.png")];
}

/**
 * @param {number} index from 0, though the command counts frames from 1
 * @param {Words} [flags]
 */
function ourFrame(index, flags = []) {
  timeProcess(IFS, [...ourWords(), "-range", index + 1, ...flags]);
  return readPixels(scratchPath(`ours${index + 1}.png`));
}

/**
 * @param {Flam3} flam3
 * @param {number} index
 */
function theirFrame(flam3, index) {
  timeFlam3(flam3, index, index);
  return readPixels(scratchPath(`theirs${String(index).padStart(5, "0")}.png`));
}

/**
 * Has flam3 draw the frames from `first` to `last`, and returns the time that it took.
 * @param {Flam3} flam3
 * @param {number} first
 * @param {number} last
 */
function timeFlam3(flam3, first, last) {
  const keyframes = keyframe(flam3, "fern2", 0) + keyframe(flam3, "maple", FRAMES - 1);
  return timeProcess(flam3.program, [], {
    in: writeScratch("morph.flam3", `<flames>${keyframes}</flames>`),
    prefix: scratchPath("theirs"),
    begin: String(first),
    end: String(last),
    nthreads: "1",
    verbose: "0",
  });
}

/**
 * A preset as one of flam3's keyframes, with no blur of any kind, not even of motion.
 * @param {Flam3} flam3
 * @param {string} preset
 * @param {number} frame
 */
function keyframe({ quality, tone }, preset, frame) {
  const system = systemInfo(["-preset", preset]);
  const xforms = system.maps.map((map, index) => xform(map, index / (system.maps.length - 1)));
  const view = framing(system, WIDTH, HEIGHT);
  const attributes = `time="${frame}" ${view} quality="${quality}" ${NO_BLUR} temporal_samples="1" ${tone}`;
  return `<flame ${attributes}>${xforms.join("")}${palette()}</flame>`;
}

/** A straight ramp that is close to our first palette, from a dark green to a pale yellow. */
function palette() {
  let colours = "";
  for (let index = 0; index < 256; index++) {
    const red = 11 + 0.9 * index;
    const green = 107 + 0.54 * index;
    const blue = 82 + 0.2 * index;
    colours += `<color index="${index}" rgb="${red} ${green} ${blue}"/>`;
  }
  return colours;
}

/**
 * flam3's usual tone saturates, which hides noise. This finds the one whose first frame has levels most like ours.
 * @param {string} program
 */
function toneMostLikeOurs(program) {
  const ourLevels = sortedGreens(ourFrame(0));
  let best = { tone: "", error: Infinity };
  for (const gamma of GAMMAS) {
    for (const brightness of BRIGHTNESSES) {
      const tone = `gamma="${gamma}" brightness="${brightness}"`;
      const theirLevels = sortedGreens(theirFrame({ program, tone, quality: DRAFT_QUALITY }, 0));
      const error = relativeError(theirLevels, ourLevels);
      if (error < best.error) best = { tone, error };
    }
  }
  return best.tone;
}

/**
 * The least quality at which flam3's middle frame has no more than this noise.
 * @param {string} program
 * @param {string} tone
 * @param {number} noise
 */
function qualityForNoise(program, tone, noise) {
  const converged = theirFrame({ program, tone, quality: CONVERGED_QUALITY }, MIDDLE_FRAME);
  let quality = LEAST_QUALITY;
  while (quality < MOST_QUALITY) {
    const frame = theirFrame({ program, tone, quality }, MIDDLE_FRAME);
    if (relativeError(frame, converged) <= noise) break;
    quality = Math.ceil(quality * 1.25);
  }
  return quality;
}

/**
 * The red, green and blue of each pixel of a picture file.
 * @param {string} path
 */
function readPixels(path) {
  return execFileSync("ffmpeg", ["-v", "error", "-i", path, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"]);
}

/**
 * Sorting keeps how bright a picture is and forgets where, so that two pictures need not line up to be compared.
 * @param {Uint8Array} pixels
 */
function sortedGreens(pixels) {
  return pixels.filter((_, index) => index % 3 === 1).sort();
}

/**
 * The RMS difference of some levels from the true ones, as a share of the true ones' own RMS. The two programs tone
 * differently, so their errors cannot be compared in levels.
 * @param {Uint8Array} levels
 * @param {Uint8Array} truth
 */
function relativeError(levels, truth) {
  const black = new Uint8Array(truth.length);
  return rmsDifference(levels, truth) / rmsDifference(black, truth);
}
