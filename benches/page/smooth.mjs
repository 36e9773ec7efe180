// How soon the page finishes a smooth fern 2 that fills a large screen, against the earlier release at equal noise.
import { deflateSync } from "node:zlib";
import { launchChromium } from "../../tests/page/browser.js";
import { FERN_2, systemInfo } from "../support/ifs.mjs";
import { matchReleasedNoise } from "../support/noise.mjs";
import { race } from "../support/race.mjs";
import { RELEASE } from "../support/release.mjs";
import { reportRatio } from "../support/report.mjs";
import { OUR_PAGE, newTab, readNumber, releasedPageAddress, waitForRest, waitUntil } from "./pages.mjs";
import { watchTasks } from "./probes.mjs";

/** @import { Browser } from "./pages.mjs" */

const SCREEN = { width: 1920, height: 1080 };
/** Milliseconds in which a page that has started finishes what it does in the background. */
const PAUSE = 1500;
/** The scene's name, which the caption shows once the link has been followed. */
const NAME = "linked";

export async function smooth() {
  const { samples } = matchReleasedNoise([...FERN_2, "-size", `${SCREEN.width}x${SCREEN.height}`]);
  const defaultLink = linkToSmoothFern();
  const equalNoiseLink = linkToSmoothFern(samples);

  const browser = await launchChromium();
  const { released, atEqualNoise, byDefault } = await race(7, {
    released: () => timeLink(browser, releasedPageAddress(), defaultLink),
    atEqualNoise: () => timeLink(browser, OUR_PAGE, equalNoiseLink),
    byDefault: () => timeLink(browser, OUR_PAGE, defaultLink),
  });
  const work = `the page's smooth fern 2 at ${SCREEN.width}×${SCREEN.height}, at equal noise, against ${RELEASE}`;
  reportRatio(work, atEqualNoise, released, "the time");
  reportRatio("  with the default samples", byDefault, released, "the time");
  await browser.close();
}

/**
 * What follows the # in a link to the scene, with so many samples or else with the page's default.
 * @param {number} [points]
 */
function linkToSmoothFern(points) {
  const { maps } = systemInfo(FERN_2);
  const scene = JSON.stringify({ fern: 1, name: NAME, maps, style: "smooth", points });
  return `scene=1.${deflateSync(scene).toString("base64url")}`;
}

/**
 * The milliseconds from following a link on an open page to the last draw of its scene.
 * @param {Browser} browser
 * @param {string} address
 * @param {string} link
 */
async function timeLink(browser, address, link) {
  const page = await newTab(browser, [watchTasks], SCREEN);
  await page.goto(address);
  await waitForRest(page);
  await page.waitForTimeout(PAUSE);

  const start = await page.evaluate((hash) => {
    location.hash = hash;
    return performance.now();
  }, link);
  await waitUntil(page, `caption.textContent.includes("${NAME}")`);
  await waitForRest(page);
  const end = await readNumber(page, "tasks.lastDraw");
  await page.close();
  return end - start;
}
