// How soon the page draws its first fern and obeys a click, against the earlier release and a minimal page.
import { launchChromium } from "../../tests/page/browser.js";
import { median, race, takeTurns } from "../support/race.mjs";
import { RELEASE } from "../support/release.mjs";
import { goalVerdict, reportRatio } from "../support/report.mjs";
import {
  MINIMAL_PAGE,
  ON_THE_PICTURE,
  OUR_PAGE,
  newTab,
  readNumber,
  releasedPageAddress,
  waitForStart,
  waitUntil,
} from "./pages.mjs";
import { clickUntilObeyed, watchDraws } from "./probes.mjs";

/** @import { Browser } from "./pages.mjs" */
/** @import { Draw } from "./probes.mjs" */

const VISITS = 21;
/** Milliseconds in which the browser finishes opening a tab or starting a page, so that this is not measured too. */
const PAUSE = 500;

/** How many times sooner than by the release a click is to be obeyed. */
const OBEYING_GOAL = { must: 1.7, aim: 2.5 };
/** How many times the release's time the first fern may take. */
const FIRST_FERN_GOAL = { must: 1.4, aim: 1.1 };

/** From opening the page. Clicking would slow the first fern down, so the two are timed in separate visits. */
export async function opening() {
  const releasedPage = releasedPageAddress();
  const browser = await launchChromium();

  const { ours, released } = await race(VISITS, {
    ours: () => timeUntilObeyed(browser, OUR_PAGE),
    released: () => timeUntilObeyed(browser, releasedPage),
  });
  const obeying = goalVerdict(released / ours, OBEYING_GOAL);
  reportRatio(`from opening until a click is obeyed, against ${RELEASE}`, released, ours, "sooner", obeying);

  const draws = await medianDraws((address) => firstDraw(browser, address));
  const firstFern = goalVerdict(draws.ours.toPixels / draws.released.toPixels, FIRST_FERN_GOAL);
  reportDraws("from opening to the first fern's pixels", draws, firstFern);
  await browser.close();
}

/** From a click on a page that is at rest. */
export async function click() {
  const browser = await launchChromium();
  const draws = await medianDraws((address) => drawAfterClick(browser, address));
  reportDraws("from a click to the other fern's pixels", draws);
  await browser.close();
}

/**
 * @param {Browser} browser
 * @param {string} address
 * @param {() => void} probe
 */
async function openWithProbe(browser, address, probe) {
  const page = await newTab(browser, [probe]);
  await page.waitForTimeout(PAUSE);
  await page.goto(address);
  return page;
}

/**
 * @param {Browser} browser
 * @param {string} address
 */
async function timeUntilObeyed(browser, address) {
  const page = await openWithProbe(browser, address, clickUntilObeyed);
  await waitUntil(page, "window.secondFernShown");
  const milliseconds = await readNumber(page, "secondFernShown");
  await page.close();
  return milliseconds;
}

/**
 * @param {Browser} browser
 * @param {string} address
 */
async function firstDraw(browser, address) {
  const page = await openWithProbe(browser, address, watchDraws);
  await waitUntil(page, "draws.length > 0");
  /** @type {Draw} */
  const draw = await page.evaluate("draws[0]");
  await page.close();
  return draw;
}

/**
 * @param {Browser} browser
 * @param {string} address
 */
async function drawAfterClick(browser, address) {
  const page = await openWithProbe(browser, address, watchDraws);
  // The minimal page has no caption, and has started once it has loaded.
  if (address !== MINIMAL_PAGE) await waitForStart(page);
  await page.waitForTimeout(PAUSE);

  const drawsBefore = await readNumber(page, "draws.length");
  await page.mouse.click(ON_THE_PICTURE.x, ON_THE_PICTURE.y);
  await waitUntil(page, `draws.length > ${drawsBefore}`);
  /** @type {Draw} */
  const draw = await page.evaluate(`draws[${drawsBefore}]`);
  await page.close();
  return draw;
}

/**
 * Visits the three pages in turn, and returns the median times of `ours`, `released` and `minimal`.
 * @param {(address: string) => Promise<Draw>} visit
 */
async function medianDraws(visit) {
  const releasedPage = releasedPageAddress();
  const visits = await takeTurns(VISITS, {
    ours: () => visit(OUR_PAGE),
    released: () => visit(releasedPage),
    minimal: () => visit(MINIMAL_PAGE),
  });

  /** @type {Record<string, Draw>} */
  const medians = {};
  for (const [name, draws] of Object.entries(visits)) {
    medians[name] = {
      toCall: median(draws.map((draw) => draw.toCall)),
      toPixels: median(draws.map((draw) => draw.toPixels)),
    };
  }
  return medians;
}

/**
 * @param {string} work
 * @param {Record<string, Draw>} draws
 * @param {string} [verdict] on the first row
 */
function reportDraws(work, { ours, released, minimal }, verdict) {
  reportRatio(`${work}, against ${RELEASE}`, ours.toPixels, released.toPixels, "the time", verdict);
  reportRatio("  against a minimal JavaScript page", ours.toPixels, minimal.toPixels, "the time");
  reportRatio(`  only to the draw call, against ${RELEASE}`, ours.toCall, released.toCall, "the time");
  reportRatio("  only to the draw call, against the minimal page", ours.toCall, minimal.toCall, "the time");
}
