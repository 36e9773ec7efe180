// The first screen's 100,000 points: the page's plain loop in wasm, against the loop that a JavaScript tutorial has.
import { launchChromium } from "../../tests/page/browser.js";
import { race } from "../support/race.mjs";
import { goalVerdict, reportRatio } from "../support/report.mjs";
import { OUR_PAGE, newTab, readNumber, waitUntil } from "./pages.mjs";

/** How many times faster ours is to be. */
const GOAL = { must: 2, aim: 4 };

/** Browsers optimise code only once it has run for a while, so the first rounds do not count. */
const WARM_UP_ROUNDS = 3;
const ROUNDS = 21;

/**
 * Runs in the page, and returns the milliseconds for one set of points.
 * @param {number} sets how many to take the mean of
 */
function timeJavaScriptLoop(sets) {
  const points = new Float32Array(200_000);
  const start = performance.now();
  for (let set = 0; set < sets; set++) {
    let x = 0;
    let y = 0;
    for (let index = 0; index < 100_000; index++) {
      const roll = Math.random();
      const oldX = x;
      if (roll < 0.1) {
        x = 0;
        y = 0.16 * y;
      } else if (roll < 0.18) {
        x = 0.2 * oldX - 0.26 * y;
        y = 0.23 * oldX + 0.22 * y + 1.6;
      } else if (roll < 0.26) {
        x = -0.15 * oldX + 0.28 * y;
        y = 0.26 * oldX + 0.24 * y + 0.44;
      } else {
        x = 0.75 * oldX + 0.04 * y;
        y = -0.04 * oldX + 0.85 * y + 1.6;
      }
      // To clip space: the fern's centre is at (0.14, 5.115), and this scale just fits it in.
      points[2 * index] = (x - 0.14) * 0.181;
      points[2 * index + 1] = (y - 5.115) * 0.181;
    }
  }
  // The points are kept, so that the optimiser cannot drop the loop as useless.
  Object.assign(window, { points });
  return (performance.now() - start) / sets;
}

/**
 * Runs in the page, and returns the milliseconds for one set of points.
 * @param {number} sets how many to take the mean of
 */
function timeWasmLoop(sets) {
  // Fern 1's mean height, 4.24287, in clip space. It proves that the points which were timed are the fern's.
  const MEAN_HEIGHT = (4.24287 - 5.115) * 0.181;
  const TOLERANCE = 0.02;
  const { wasm } = /** @type {any} */ (document.querySelector(".fern"));

  /** @param {number} count */
  function timeCall(count) {
    const start = performance.now();
    const mean = wasm.fern_points(count);
    const milliseconds = performance.now() - start;
    const isTheFern = Math.abs(mean - MEAN_HEIGHT) <= TOLERANCE;
    if (!isTheFern) throw new Error(`the mean height is ${mean}`);
    return milliseconds;
  }

  // Each call also builds the system and takes the mean, once. Taking off a call for one set leaves only the loop.
  const one = timeCall(1);
  const many = timeCall(1 + sets);
  return (many - one) / sets;
}

export async function points() {
  const browser = await launchChromium();
  const page = await newTab(browser, []);
  await page.goto(OUR_PAGE);
  await waitUntil(page, "document.querySelector('.fern').wasm !== undefined");
  // The functions are sent once. Sent anew for each round, they would be compiled anew, and never get warm.
  await page.addScriptTag({ content: `${timeJavaScriptLoop}\n${timeWasmLoop}` });

  const contenders = {
    javaScript: () => readNumber(page, "timeJavaScriptLoop(50)"),
    ours: () => readNumber(page, "timeWasmLoop(200)"),
  };
  await race(WARM_UP_ROUNDS, contenders);
  const { javaScript, ours } = await race(ROUNDS, contenders);
  const work = "the first screen's 10⁵ points, by the plain loop, against the JavaScript loop";
  reportRatio(work, javaScript, ours, "faster", goalVerdict(javaScript / ours, GOAL));
  await browser.close();
}
