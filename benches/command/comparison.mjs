// Times the command together with the earlier release on the same words. No row of the command may get slower.
import { IFS } from "../support/ifs.mjs";
import { timeProcess } from "../support/process.mjs";
import { median, race, takeTurns } from "../support/race.mjs";
import { RELEASE, releasedCommand } from "../support/release.mjs";
import { reportRatio } from "../support/report.mjs";

/** @import { Words } from "../support/process.mjs" */

/**
 * The milliseconds that the two builds take for one piece of work.
 * @typedef {{ ours: number, released: number }} Timing
 */

/** Even one program's medians differ from run to run, so up to this ratio a row is in doubt rather than slower. */
const DOUBTFUL_UP_TO = 1.1;

/** Slow rivals get few rounds. One noisy moment could then decide our time, so each of our turns is several runs. */
const ROUNDS_AGAINST_RIVALS = 3;
const RUNS_A_TURN = 9;

/**
 * Times each piece of work with both builds, all taking turns.
 * @param {number} rounds
 * @param {Record<string, Words>} works
 * @returns {Promise<Record<string, Timing>>}
 */
export async function timeBothBuilds(rounds, works) {
  /** @type {Record<string, (round: number) => Timing>} */
  const contenders = {};
  for (const [name, words] of Object.entries(works)) {
    contenders[name] = (round) => timeOnce(words, round);
  }

  /** @type {Record<string, Timing>} */
  const medians = {};
  for (const [name, timings] of Object.entries(await takeTurns(rounds, contenders))) {
    medians[name] = {
      ours: median(timings.map((timing) => timing.ours)),
      released: median(timings.map((timing) => timing.released)),
    };
  }
  return medians;
}

/**
 * The build that runs second finds the files in the cache, so they go first in alternate rounds.
 * @param {Words} words
 * @param {number} round
 * @returns {Timing}
 */
function timeOnce(words, round) {
  if (round % 2 === 0) {
    const ours = timeProcess(IFS, words);
    const released = timeProcess(releasedCommand(), words);
    return { ours, released };
  }
  const released = timeProcess(releasedCommand(), words);
  const ours = timeProcess(IFS, words);
  return { ours, released };
}

/**
 * Races ours against rivals that take many times as long. Returns each one's median by its name, and ours as `ours`.
 * @param {Words} words
 * @param {Record<string, () => number>} rivals
 */
export function raceSlowRivals(words, rivals) {
  const ours = () => {
    const times = [];
    for (let run = 0; run < RUNS_A_TURN; run++) {
      times.push(timeProcess(IFS, words));
    }
    return median(times);
  };
  return race(ROUNDS_AGAINST_RIVALS, { ours, ...rivals });
}

/**
 * Prints our time over the release's, and whether that is slower.
 * @param {string} work
 * @param {Timing} timing
 */
export function reportAgainstRelease(work, { ours, released }) {
  reportRatio(`${work}, against ${RELEASE}`, ours, released, "the time", slownessVerdict(ours / released));
}

/** @param {number} ratio */
function slownessVerdict(ratio) {
  if (ratio <= 1) return "no slower";
  if (ratio <= DOUBTFUL_UP_TO) return "within the noise";
  return "SLOWER";
}
