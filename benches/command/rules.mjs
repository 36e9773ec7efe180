// What a rule costs a smooth picture.
import { IFS, drawing } from "../support/ifs.mjs";
import { timeProcess } from "../support/process.mjs";
import { race } from "../support/race.mjs";
import { goalVerdict, reportRatio } from "../support/report.mjs";

const GOAL = { must: 1.5, aim: 1.2 };

/** Games of corners, from one whose rule has 5 states to one whose rule has 37. */
const GAMES = [
  { corners: 4, jump: 0.5, rule: "not-same" },
  { corners: 5, jump: 0.5, rule: "not-neighbour-after-repeat" },
  { corners: 6, jump: 0.5, rule: "not-same,not-opposite" },
  { corners: 12, jump: 0.75, rule: "not-neighbour-after-repeat" },
];

/** Each game against itself without the rule. A rule lights fewer pixels, so they are also given equal samples. */
export async function rules() {
  for (const { corners, jump, rule } of GAMES) {
    const plain = drawing("-corners", corners, "-jump", jump);
    const ruled = [...plain, "-rule", rule];
    const times = await race(11, {
      ruled: () => timeProcess(IFS, [...ruled, "-points", 5e7]),
      plain: () => timeProcess(IFS, [...plain, "-points", 5e7]),
      ruledByDefault: () => timeProcess(IFS, ruled),
      plainByDefault: () => timeProcess(IFS, plain),
    });
    reportCost(`${corners} corners, ${rule}, 5·10⁷ samples`, times.ruled, times.plain);
    reportCost("  with the default samples", times.ruledByDefault, times.plainByDefault);
  }
}

/**
 * @param {string} work
 * @param {number} ruled the time with the rule
 * @param {number} plain the time without it
 */
function reportCost(work, ruled, plain) {
  reportRatio(work, ruled, plain, "the time", goalVerdict(ruled / plain, GOAL));
}
