// Links written and read as docs/scene.md says, the panel's parts, and the ifs command to compare the page with.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { address, folder, root, settle } from "./harness.js";
import { picture } from "./pixels.js";

export const FERN_2 = [
  [0, 0, 0, 0.16, 0, 0, 0.01],
  [0.2, -0.26, 0.23, 0.22, 0, 1.6, 0.07],
  [-0.15, 0.28, 0.26, 0.24, 0, 0.44, 0.07],
  [0.85, 0.04, -0.04, 0.85, 0, 1.6, 0.85],
];
export const GASKET = [[0, 0], [0.5, 0], [0, 0.5]].map((shift) => [0.5, 0, 0, 0.5, ...shift, 1]);

/** Playwright's options for a phone. */
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

export const linkTo = (scene) => `${address}#scene=1.${deflateSync(JSON.stringify({ fern: 1, ...scene })).toString("base64url")}`;

export const sceneIn = (link) => JSON.parse(inflateSync(Buffer.from(link.split(/#scene=\d\./)[1], "base64url")));

/** The scene in the address bar, which may lag behind a gesture. */
export async function sceneOf(page) {
  await settle(page);
  await page.waitForTimeout(450);
  return sceneIn(await page.evaluate(() => location.href));
}

export async function visit(page, url) {
  await page.goto("about:blank");
  await page.goto(url);
  await settle(page);
}

export async function openTab(page, name) {
  if (await page.isHidden("#panel")) await page.click("#explore");
  await page.click(`#tab-${name}`);
  await settle(page);
}

export async function middleOf(page, selector) {
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Real touch input: `paths` has a list of points for each finger. */
export async function touch(page, paths) {
  const browser = await page.context().newCDPSession(page);
  const send = (type, touchPoints) => browser.send("Input.dispatchTouchEvent", { type, touchPoints });
  for (const step of paths[0].keys()) {
    await send(step ? "touchMove" : "touchStart", paths.map((path, id) => ({ x: path[step][0], y: path[step][1], id })));
    await page.evaluate(() => new Promise(window.nextFrame));
  }
  await send("touchEnd", []);
}

export async function downloadBy(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 170_000 }), page.click(button)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Runs a command line in a shell that has `ifs` on its path. */
export const shell = (line) =>
  execFileSync("sh", ["-c", line], {
    cwd: folder,
    encoding: "utf8",
    stdio: "pipe",
    env: { ...process.env, PATH: `${join(root, "target", "debug")}:${process.env.PATH}` },
  });

/** The picture that a command line writes. */
export function drawnBy(line) {
  shell(line);
  return picture(readFileSync(join(folder, line.split(" ").at(-1))));
}
