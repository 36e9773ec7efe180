// The pages that are measured, and how they are opened.
import { pathToFileURL } from "node:url";
import { releasedPage } from "../support/release.mjs";

/** @import { Page } from "../../tests/page/browser.js" */
/** @typedef {Awaited<ReturnType<typeof import("../../tests/page/browser.js").launchChromium>>} Browser */

export const OUR_PAGE = pathToFileURL("www/fern.html").href;
export const MINIMAL_PAGE = pathToFileURL("benches/page/minimal.html").href;

/** The address of the earlier release's page. */
export function releasedPageAddress() {
  return pathToFileURL(releasedPage()).href;
}

export const LAPTOP_SCREEN = { width: 1366, height: 768 };
/** A point of the picture on that screen, clear of every control. */
export const ON_THE_PICTURE = { x: 600, y: 400 };

export const MEBIBYTE = 2 ** 20;

/**
 * A new tab, in which the probes will run ahead of any page's own scripts.
 * @param {Browser} browser
 * @param {(() => void)[]} probes
 * @param {{ width: number, height: number }} [viewport]
 */
export async function newTab(browser, probes, viewport = LAPTOP_SCREEN) {
  const page = await browser.newPage({ viewport });
  for (const probe of probes) {
    await page.addInitScript(probe);
  }
  return page;
}

/**
 * Waits until an expression is true in the page. It asks only ten times a second, so as to leave the page in peace.
 * @param {Page} page
 * @param {string} expression
 */
export async function waitUntil(page, expression) {
  await page.waitForFunction(expression, null, { polling: 100 });
}

/**
 * Waits until Fern has started, which it shows by writing its caption.
 * @param {Page} page
 */
export async function waitForStart(page) {
  await waitUntil(page, "caption.textContent");
}

/**
 * Waits until Fern has started and asks for no more frames. The tab must have the probe `watchTasks`.
 * @param {Page} page
 */
export async function waitForRest(page) {
  await waitUntil(page, "caption.textContent && tasks.framesOnOrder === 0");
}

/**
 * The value of an expression in the page.
 * @param {Page} page
 * @param {string} expression
 * @returns {Promise<number>}
 */
export function readNumber(page, expression) {
  return page.evaluate(expression);
}
