// Twenty <fern-view> elements on a page, against one.
import { pathToFileURL } from "node:url";
import { launchChromium } from "../../tests/page/browser.js";
import { median, takeTurns } from "../support/race.mjs";
import { figure, report, reportRatio } from "../support/report.mjs";
import { writeScratch } from "../support/scratch.mjs";
import { MEBIBYTE, newTab, readNumber, waitUntil } from "./pages.mjs";
import { watchElements, watchMemory } from "./probes.mjs";

/** @import { Browser } from "./pages.mjs" */

/**
 * @typedef {object} Cost
 * @property {number} milliseconds from opening the page to the last picture
 * @property {number} mebibytes the main thread's wasm memory, heap and canvases
 */

/** Each element is a square of this many pixels a side, and the screen has all twenty in sight. */
const SIDE = 256;
const SCREEN = { width: 1366, height: 1100 };
const CANVAS_BYTES = 4 * SIDE * SIDE;

export async function element() {
  // These flags let the page measure its heap exactly, and collect its garbage first.
  const browser = await launchChromium(["--enable-precise-memory-info", "--js-flags=--expose-gc"]);
  const visits = await takeTurns(9, {
    one: () => visit(browser, 1),
    twenty: () => visit(browser, 20),
  });
  await browser.close();

  const one = medianCost(visits.one);
  const twenty = medianCost(visits.twenty);
  const work = "twenty elements against one, from opening to the last picture";
  reportRatio(work, twenty.milliseconds, one.milliseconds, "the time");
  const both = `${figure(twenty.mebibytes)} MiB / ${figure(one.mebibytes)} MiB`;
  report("  the main thread's wasm, heap and canvases", `${figure(twenty.mebibytes / one.mebibytes)}×`, both);
}

/**
 * Writes a page with so many elements, and returns its address.
 * @param {number} count
 */
function writePage(count) {
  const script = `<script src="${pathToFileURL("dist/fern-element.js")}"></script>`;
  const view = `<fern-view preset="fern2" style="display: inline-block; width: ${SIDE}px"></fern-view>`;
  const path = writeScratch("elements.html", `<!doctype html>${script}${view.repeat(count)}`);
  return pathToFileURL(path).href;
}

/**
 * @param {Browser} browser
 * @param {number} count
 * @returns {Promise<Cost>}
 */
async function visit(browser, count) {
  const page = await newTab(browser, [watchElements, watchMemory], SCREEN);
  await page.goto(writePage(count));
  await waitUntil(page, `drawnTimes.length >= ${count}`);
  const milliseconds = await readNumber(page, "drawnTimes.at(-1)");

  await page.evaluate("gc()");
  const wasmBytes = await readNumber(page, "wasmMemory.buffer.byteLength");
  const heapBytes = await readNumber(page, "performance.memory.usedJSHeapSize");
  await page.close();
  return { milliseconds, mebibytes: (wasmBytes + heapBytes + count * CANVAS_BYTES) / MEBIBYTE };
}

/**
 * @param {Cost[]} costs
 * @returns {Cost}
 */
function medianCost(costs) {
  return {
    milliseconds: median(costs.map((cost) => cost.milliseconds)),
    mebibytes: median(costs.map((cost) => cost.mebibytes)),
  };
}
