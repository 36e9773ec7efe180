// Prints the benchmark's rows: the work, the result, and the figures that the result came from.

const WORK_COLUMNS = 80;
const RESULT_COLUMNS = 16;

/**
 * The ratio that a row must reach, and the better one that it aims for.
 * @typedef {{ must: number, aim: number }} Goal
 */

/**
 * Three significant digits, or a whole number.
 * @param {number} value
 */
export function figure(value) {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/**
 * @param {string} work
 * @param {string} result
 * @param {string} [detail]
 */
export function report(work, result, detail = "") {
  const row = `${work.padEnd(WORK_COLUMNS)} ${result.padStart(RESULT_COLUMNS)}  ${detail}`;
  console.log(row.trimEnd());
}

/**
 * @param {string} work
 * @param {string} variable the environment variable that the work needs
 */
export function reportSkipped(work, variable) {
  report(work, "skipped", `${variable} is not set`);
}

/**
 * Prints the ratio of two times in milliseconds, and the times themselves.
 * @param {string} work
 * @param {number} numerator
 * @param {number} denominator
 * @param {string} meaning what follows the ratio, such as "faster" or "the time"
 * @param {string} [verdict]
 */
export function reportRatio(work, numerator, denominator, meaning, verdict = "") {
  const times = `${figure(numerator)} ms / ${figure(denominator)} ms`;
  report(work, `${figure(numerator / denominator)}× ${meaning}`, `${times}  ${verdict}`);
}

/**
 * Says how a ratio stands to its goal. Whether more or less is better follows from which side the aim is on.
 * @param {number} ratio
 * @param {Goal} goal
 */
export function goalVerdict(ratio, { must, aim }) {
  const moreIsBetter = aim > must;
  /** @param {number} mark */
  const verdictAt = (mark) => {
    const isMet = moreIsBetter ? ratio >= mark : ratio <= mark;
    return isMet ? "met" : "MISSED";
  };
  return `must ${must}×: ${verdictAt(must)}; aim ${aim}×: ${verdictAt(aim)}`;
}
