// The main flows in Firefox: with WebGL 2, for which it needs a display, and with the 2D canvas.
import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { findProgram } from "../page/browser.js";
import { address, calls, caption, fixSeed, folder, root, settle, shot, spy } from "../page/harness.js";
import { likeness, litShare, picture, same, strongest } from "../page/pixels.js";
import { drawnBy } from "../page/scenes.js";

async function mainFlows(page, webgl) {
  const first = await shot(page);
  assert.ok(litShare(first) > 0.03);
  assert.deepEqual((await calls(page)).draws.slice(-1), webgl ? [[0, 100_000]] : []);
  await page.keyboard.press("c");
  assert.notDeepEqual(strongest(await shot(page)), strongest(first));
  await page.mouse.click(450, 300);
  assert.match(await caption(page), /Fern 2/);

  // Smooth, zoomed, and kept through a reload.
  await page.keyboard.press("s");
  await page.mouse.move(450, 300);
  await page.mouse.wheel({ deltaY: -300 });
  await page.waitForSelector("#zoom", { visible: true });
  const zoomed = await shot(page);
  await sleep(450);
  await page.reload();
  assert.ok(litShare(zoomed) > 0.1 && same(await shot(page), zoomed));

  // A drag of a handle, and its undoing.
  for (const key of "0sse") await page.keyboard.press(key);
  await page.click("#tab-edit");
  const [before, { x, y }] = [await shot(page), await (await page.$('[aria-label="Move map 2"]')).boundingBox()];
  await page.mouse.move(x + 13, y + 13);
  await page.mouse.down();
  await page.mouse.move(x - 40, y, { steps: 4 });
  await page.mouse.up();
  assert.ok(likeness(await shot(page), before) < 0.95);
  await page.click("#undo");
  assert.match(await caption(page), /^Fern 2 ·/);

  // A file in, and a picture out.
  await (await page.$("#file")).uploadFile(join(root, "examples", "dragon.txt"));
  await page.waitForFunction(() => document.getElementById("caption").textContent.includes("dragon"));
  await page.click("#tab-save");
  await settle(page);
  const path = join(folder, "dragon-txt.png");
  rmSync(path, { force: true });
  await page.click("#save-png");
  while (!existsSync(path) || statSync(path).size === 0) await sleep(100);
  const saved = picture(readFileSync(path));
  assert.ok(same(saved, drawnBy(await page.$eval("#command", (field) => field.value))));

  // Back and Forward, and what Mine says of a page that is a file.
  for (const [steps, name] of [[-1, "Fern 2"], [1, "dragon"]]) {
    await page.evaluate((steps) => history.go(steps), steps);
    await page.waitForFunction((name) => document.getElementById("caption").textContent.includes(name), {}, name);
  }
  await page.click("#tab-mine");
  assert.match(await page.$eval("#safety", (note) => note.textContent), /same folder and name/);

  // Grow never ends, but a hidden tab does nothing.
  await page.click("#shut");
  await page.keyboard.press("g");
  const other = await page.browser().newPage();
  await other.bringToFront();
  const watch = () => page.evaluate(() => [document.hidden, document.getElementById("counter").textContent]);
  await sleep(500);
  const [, count] = await watch();
  await sleep(2500);
  assert.deepEqual(await watch(), [true, count]);
  await other.close();
  await page.bringToFront();
  await page.waitForFunction((count) => document.getElementById("counter").textContent !== count, {}, count);

  await page.keyboard.press("q");
  await page.waitForSelector("#reopen", { visible: true });
}

for (const webgl of [true, false]) {
  test(`Firefox ${webgl ? "with" : "without"} WebGL`, { timeout: 180_000 }, async (context) => {
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]),
      headless: !webgl,
      defaultViewport: { width: 900, height: 640 },
      extraPrefsFirefox: {
        "webgl.disabled": !webgl,
        "browser.download.folderList": 2,
        "browser.download.dir": folder,
        "browser.download.alwaysOpenPanel": false,
      },
    });
    context.after(() => browser.close());
    const [page, problems] = [await browser.newPage(), []];
    page.on("pageerror", (error) => problems.push(String(error)));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    await page.evaluateOnNewDocument(spy);
    await page.evaluateOnNewDocument(fixSeed);
    await page.goto(address);
    await mainFlows(page, webgl);
    assert.deepEqual(problems, []);
  });
}
