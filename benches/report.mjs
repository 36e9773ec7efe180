// Timing and printing, shared by the benchmarks.

/** @param {number[]} values */
export const median = (values) => values.toSorted((p, q) => p - q)[values.length >> 1];

/**
 * Runs the contenders in turn, several times over, so that a noisy moment hits them alike.
 * @param {number} rounds
 * @param {(() => number | Promise<number>)[]} contenders each returns its time
 * @returns {Promise<number[]>} each one's median
 */
export async function race(rounds, contenders) {
  /** @type {number[][]} */
  const times = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) times[index].push(await contender());
  }
  return times.map(median);
}

/** @param {number} value */
export const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

/**
 * @param {string} work
 * @param {string} result
 * @param {string} [detail]
 */
export function report(work, result, detail = "") {
  console.log(`${work.padEnd(66)} ${result.padStart(14)}  ${detail}`);
}

/**
 * Prints `over / under` as a ratio, with both times in milliseconds.
 * @param {string} work
 * @param {number} over
 * @param {number} under
 * @param {string} [word]
 */
export function reportRatio(work, over, under, word = "") {
  report(work, `${figure(over / under)}×${word && ` ${word}`}`, `${figure(over)} ms / ${figure(under)} ms`);
}
