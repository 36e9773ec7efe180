// A file of 5,000 entries: how soon its first thumbnails show, and what scrolling through it all costs.
import { launchChromium } from "../../tests/page/browser.js";
import { figure, report } from "../support/report.mjs";
import { MEBIBYTE, OUR_PAGE, newTab, readNumber, waitForRest } from "./pages.mjs";
import { watchMemory, watchTasks } from "./probes.mjs";

const ENTRIES = 5000;
/** The rows of thumbnails that count as a screenful. */
const ROWS_IN_SIGHT = 4;
/** The turns of the wheel, and the pixels that each scrolls. */
const WHEEL_TURNS = 300;
const WHEEL_PIXELS = 450;
/** Milliseconds in which a page that has started finishes what it does in the background. */
const PAUSE = 1500;

/** A Fractint collection of ferns, each of which leans a little further than the last. */
function manyFerns() {
  const lines = [];
  for (let index = 0; index < ENTRIES; index++) {
    const lean = index / (10 * ENTRIES);
    lines.push(
      `e${index} {`,
      "0 0 0 .16 0 0 .01",
      ".2 -.26 .23 .22 0 1.6 .07",
      "-.15 .28 .26 .24 0 .44 .07",
      `.8 ${lean} -.04 .85 0 1.6 .85`,
      "}",
    );
  }
  return { name: "many.ifs", mimeType: "text/plain", buffer: Buffer.from(lines.join("\n")) };
}

export async function collection() {
  const file = manyFerns();
  const browser = await launchChromium();
  const page = await newTab(browser, [watchTasks, watchMemory]);
  await page.goto(OUR_PAGE);
  await waitForRest(page);
  await page.waitForTimeout(PAUSE);

  const start = performance.now();
  await page.setInputFiles("#file", file);
  const isScreenFull = `entries.querySelectorAll("img[src]").length >= ${ROWS_IN_SIGHT} * entries.dataset.columns`;
  // This wait ends the timing, so it asks more often than the others do.
  await page.waitForFunction(isScreenFull, null, { polling: 20 });
  report("the first screenful of a collection of 5,000", `${figure(performance.now() - start)} ms`);

  await waitForRest(page);
  const bytesBefore = await readNumber(page, "wasmMemory.buffer.byteLength");
  await page.evaluate("tasks.longest = 0");
  await page.hover("#entries");
  for (let turn = 0; turn < WHEEL_TURNS; turn++) {
    await page.mouse.wheel(0, WHEEL_PIXELS);
  }
  await waitForRest(page);
  const bytesAfter = await readNumber(page, "wasmMemory.buffer.byteLength");
  const longestTask = await readNumber(page, "tasks.longest");

  const growth = `${figure(bytesAfter / bytesBefore)}×`;
  report("  memory after scrolling through it, against before", growth, `from ${figure(bytesBefore / MEBIBYTE)} MiB`);
  report("  longest task while scrolling", `${figure(longestTask)} ms`);
  await browser.close();
}
