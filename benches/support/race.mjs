// Measures contenders fairly on a noisy machine: they take turns, so that a bad moment hits them alike, and each is
// judged by its median.

/**
 * The middle value, or the greater of the middle two.
 * @param {number[]} values
 */
export function median(values) {
  const sorted = values.toSorted((p, q) => p - q);
  return sorted[Math.floor(sorted.length / 2)];
}

/**
 * Runs the contenders in turn, several times over, and returns all that each one measured.
 * @template Measurement
 * @param {number} rounds
 * @param {Record<string, (round: number) => Measurement | Promise<Measurement>>} contenders
 * @returns {Promise<Record<string, Measurement[]>>}
 */
export async function takeTurns(rounds, contenders) {
  /** @type {Record<string, Measurement[]>} */
  const measurements = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(contenders)) {
      measurements[name] ??= [];
      measurements[name].push(await measure(round));
    }
  }
  return measurements;
}

/**
 * Runs contenders that each return a time, and returns each one's median.
 * @param {number} rounds
 * @param {Record<string, () => number | Promise<number>>} contenders
 * @returns {Promise<Record<string, number>>}
 */
export async function race(rounds, contenders) {
  /** @type {Record<string, number>} */
  const medians = {};
  for (const [name, times] of Object.entries(await takeTurns(rounds, contenders))) {
    medians[name] = median(times);
  }
  return medians;
}
