// The assignment of MIT 6.837, against a student's solution in C++, which COURSE_PEER names.
import { COURSE_STEPS, IFS, courseWords, drawing } from "../support/ifs.mjs";
import { timeProcess } from "../support/process.mjs";
import { race } from "../support/race.mjs";
import { reportRatio, reportSkipped } from "../support/report.mjs";
import { raceSlowRivals, reportAgainstRelease, timeBothBuilds } from "./comparison.mjs";
import { textbookTimer } from "./textbook.mjs";

const PEER = process.env.COURSE_PEER;

export async function course() {
  await coursesOwnCommand();
  await tenMillionDots();
}

/** The command just as the assignment gives it. It is over in milliseconds, so many rounds cost little. */
async function coursesOwnCommand() {
  const rounds = 101;
  const words = courseWords(50_000, 400);
  console.log("the course's own command: 50,000 points of 30 steps, 400 pixels, the whole process");

  if (PEER) {
    const { ours, peer } = await race(rounds, {
      ours: () => timeProcess(IFS, words),
      peer: () => timeProcess(PEER, words),
    });
    reportRatio("  against the C++ peer", peer, ours, "faster");
  } else {
    reportSkipped("  against the C++ peer", "COURSE_PEER");
  }

  const { timing } = await timeBothBuilds(rounds, { timing: words });
  reportAgainstRelease("  the same", timing);
}

/**
 * Two hundred times the assignment's points. The rivals take every step of every dot, and we do not, so the heading
 * says so. The size of the cloud is set in src/render/.
 */
async function tenMillionDots() {
  const points = 1e7;
  const size = 1000;
  const words = courseWords(points, size);
  console.log("10,000,000 points of 30 steps, 1000 pixels, one thread");
  console.log("(our dots share the inner steps of a stored cloud of 18,432 orbits; the rivals take every step)");

  /** @type {Record<string, () => number>} */
  const rivals = { textbook: textbookTimer({ style: "dots", points, steps: COURSE_STEPS, size }) };
  if (PEER) rivals.peer = () => timeProcess(PEER, words);
  const times = await raceSlowRivals(drawing(...words), rivals);
  if (PEER) {
    reportRatio("  against the C++ peer", times.peer, times.ours, "faster");
  } else {
    reportSkipped("  against the C++ peer", "COURSE_PEER");
  }
  reportRatio("  against the textbook loop", times.textbook, times.ours, "faster");

  const { timing } = await timeBothBuilds(21, { timing: drawing(...words) });
  reportAgainstRelease("  the same", timing);
}
