// The longest that the page holds the main thread while it is being used. For so long, it cannot answer.
import { launchChromium } from "../../tests/page/browser.js";
import { figure, report } from "../support/report.mjs";
import { LAPTOP_SCREEN, OUR_PAGE, newTab, readNumber, waitForRest } from "./pages.mjs";
import { watchTasks } from "./probes.mjs";

/** @import { Page } from "../../tests/page/browser.js" */

/**
 * @typedef {object} Activity
 * @property {string} name
 * @property {string} keys what is typed beforehand: s for smooth, e for the editor, and + for more points
 * @property {string} [tab] the tab that is then opened
 * @property {(page: Page) => Promise<void>} perform
 */

/** @type {Activity[]} */
const ACTIVITIES = [
  { name: "zooming dots", keys: "", perform: zoomInAndOut },
  { name: "zooming smooth", keys: "s", perform: zoomInAndOut },
  { name: "refining", keys: "+++", perform: (page) => page.keyboard.press("s") },
  { name: "dragging a handle, dots", keys: "e", tab: "#tab-edit", perform: dragHandle },
  { name: "dragging a handle, smooth", keys: "se", tab: "#tab-edit", perform: dragHandle },
];

const SCREENS = [LAPTOP_SCREEN, { width: 3840, height: 2160 }];
/** Milliseconds in which the work that the keys set off comes to an end, so that it is not measured too. */
const PAUSE = 1000;

/** @param {Page} page */
async function zoomInAndOut(page) {
  const { width, height } = page.viewportSize() ?? LAPTOP_SCREEN;
  // The view is centred on the fern's bounds, and its stem stands a 77th of the view's height left of that.
  await page.mouse.move(width / 2 - height / 77, 0.65 * height);
  for (const pixels of [-40, 40]) {
    for (let turn = 0; turn < 30; turn++) {
      await page.mouse.wheel(0, pixels);
    }
  }
}

/** @param {Page} page */
async function dragHandle(page) {
  await page.hover('[aria-label="Move map 2"]');
  await page.mouse.down();
  await page.mouse.move(300, 400, { steps: 60 });
  await page.mouse.up();
}

/**
 * Brings the page to where the activity starts, and forgets the tasks so far.
 * @param {Page} page
 * @param {Activity} activity
 */
async function prepare(page, { keys, tab }) {
  await page.goto(OUR_PAGE);
  await waitForRest(page);
  await page.keyboard.type(keys);
  if (tab) await page.click(tab);
  await waitForRest(page);
  await page.waitForTimeout(PAUSE);
  await page.evaluate("tasks.longest = 0; tasks.longestInGl = 0");
}

export async function tasks() {
  const browser = await launchChromium();
  for (const screen of SCREENS) {
    for (const activity of ACTIVITIES) {
      const page = await newTab(browser, [watchTasks], screen);
      await prepare(page, activity);
      await activity.perform(page);
      await waitForRest(page);

      const longest = await readNumber(page, "tasks.longest");
      const longestInGl = await readNumber(page, "tasks.longestInGl");
      const work = `longest task while ${activity.name}, ${screen.width}×${screen.height}`;
      report(work, `${figure(longest)} ms`, `GL apart: ${figure(longestInGl)} ms`);
      await page.close();
    }
  }
  await browser.close();
}
