// Measures the noise of smooth pictures, so that two programs can be timed at equal quality. Otherwise the one that
// took fewer samples would simply look faster.
import { readFileSync } from "node:fs";
import { IFS } from "./ifs.mjs";
import { timeProcess } from "./process.mjs";
import { releasedCommand } from "./release.mjs";
import { scratchPath } from "./scratch.mjs";

/** @import { Words } from "./process.mjs" */

/** So many samples that what noise is left hardly counts. */
const CONVERGED_SAMPLES = 3e9;
/** The search for equal noise starts from this many samples, and ends when it is sure to within this ratio. */
const FEWEST_SAMPLES = 1e6;
const PRECISION = 1.01;

const TGA_HEADER_BYTES = 18;

/**
 * The root of the mean square difference between two pictures' levels.
 * @param {Uint8Array} one
 * @param {Uint8Array} other
 */
export function rmsDifference(one, other) {
  let sum = 0;
  for (let index = 0; index < one.length; index++) {
    sum += (one[index] - other[index]) ** 2;
  }
  return Math.sqrt(sum / one.length);
}

/**
 * Draws a smooth picture in white on black, and returns its grey levels.
 * @param {string} program
 * @param {Words} flags
 */
function greyLevels(program, flags) {
  const output = scratchPath("noise.tga");
  timeProcess(program, ["-style", "smooth", "-color", "white", "-background", "black", "-output", output, ...flags]);
  const channels = readFileSync(output).subarray(TGA_HEADER_BYTES);
  // A grey pixel's three channels are equal.
  return channels.filter((_, index) => index % 3 === 0);
}

/** Measures one program's pictures of a scene against the same program's converged picture. */
class NoiseMeter {
  /**
   * @param {string} program
   * @param {Words} scene
   */
  constructor(program, scene) {
    this.program = program;
    this.scene = scene;
    // With the seed of the measured pictures, this would share some of their noise.
    this.converged = greyLevels(program, [...scene, "-seed", 2, "-points", CONVERGED_SAMPLES]);
  }

  /**
   * The RMS error in levels of 255, with so many samples or else with the program's default.
   * @param {number} [samples]
   */
  noise(samples) {
    const flags = [...this.scene, "-seed", 1];
    if (samples !== undefined) flags.push("-points", samples);
    return rmsDifference(greyLevels(this.program, flags), this.converged);
  }

  /**
   * The fewest samples that leave no more than this noise. It doubles them until they do, and then bisects.
   * @param {number} target
   */
  samplesFor(target) {
    let enough = FEWEST_SAMPLES;
    while (this.noise(enough) > target) {
      enough *= 2;
      if (enough > CONVERGED_SAMPLES) throw new Error(`${this.program} never gets its noise down to ${target}`);
    }
    let tooFew = enough / 2;
    while (enough / tooFew > PRECISION) {
      const middle = Math.round((tooFew + enough) / 2);
      if (this.noise(middle) > target) {
        tooFew = middle;
      } else {
        enough = middle;
      }
    }
    return enough;
  }
}

/**
 * The samples with which our picture of a scene is no noisier than the release's default one, and the noise of both
 * programs' defaults.
 * @param {Words} scene
 */
export function matchReleasedNoise(scene) {
  const releasedNoise = new NoiseMeter(releasedCommand(), scene).noise();
  const ours = new NoiseMeter(IFS, scene);
  return { samples: ours.samplesFor(releasedNoise), releasedNoise, ourNoise: ours.noise() };
}
