// A soak test: whether the page's memory goes on growing while it is used, for two minutes or for SOAK_MINUTES.
import { launchChromium } from "../../tests/page/browser.js";
import { figure, report } from "../support/report.mjs";
import { MEBIBYTE, ON_THE_PICTURE, OUR_PAGE, newTab, readNumber, waitForStart } from "./pages.mjs";
import { watchMemory } from "./probes.mjs";

/** @import { Page } from "../../tests/page/browser.js" */

/** A fern grows for this many milliseconds, which is well into its histogram. With the clicks, that is 20 seconds. */
const GROWING_TIME = 19_000;
const TURNS_A_MINUTE = 3;
/** An odd number, so that it is the other fern that grows next. */
const CLICKS = 21;

export async function soak() {
  const minutes = Number(process.env.SOAK_MINUTES ?? 2);
  const browser = await launchChromium();
  const page = await newTab(browser, [watchMemory]);
  await page.goto(OUR_PAGE);
  await waitForStart(page);
  await page.keyboard.press("g");

  const byMinute = [];
  for (let minute = 0; minute < minutes; minute++) {
    await growAndSwapForAMinute(page);
    byMinute.push(await mebibytesInUse(page));
  }

  // A wasm module's memory never shrinks, so what matters is that it stops growing.
  const last = byMinute.length - 1;
  const growth = byMinute[last] / byMinute[Math.floor(last / 2)];
  const work = `memory after ${minutes} minutes of growing and swapping, against halfway`;
  report(work, `${figure(growth)}×`, `MiB by minute: ${byMinute.map(figure).join(" ")}`);
  await browser.close();
}

/** @param {Page} page */
async function growAndSwapForAMinute(page) {
  for (let turn = 0; turn < TURNS_A_MINUTE; turn++) {
    await page.waitForTimeout(GROWING_TIME);
    for (let click = 0; click < CLICKS; click++) {
      await page.mouse.click(ON_THE_PICTURE.x, ON_THE_PICTURE.y);
    }
  }
}

/**
 * The wasm memory and the JavaScript heap, without its garbage.
 * @param {Page} page
 */
async function mebibytesInUse(page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("HeapProfiler.collectGarbage");
  const heap = await devTools.send("Runtime.getHeapUsage");
  await devTools.detach();
  const wasmBytes = await readNumber(page, "wasmMemory.buffer.byteLength");
  return (wasmBytes + heap.usedSize) / MEBIBYTE;
}
