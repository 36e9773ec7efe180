// The fern, the click, the green, and closing.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { calls, caption, folder, pageTest, shot } from "./harness.js";
import { brightness, likeness, litBox, litShare, same, strongest } from "./pixels.js";

const GL_POINTS = 0;

function assertFitted(fern) {
  const box = litBox(fern);
  assert.ok(Math.abs(box.width / box.height - 4.9514 / 10.2302) < 0.02, `shape ${box.width} by ${box.height}`);
  assert.ok(Math.abs(box.left + box.right - fern.width) < 0.03 * box.height, "centred across");
  assert.ok(Math.abs(box.top + box.bottom - fern.height) < 0.03 * box.height, "centred up and down");
  const filled = Math.max(box.width / fern.width, box.height / fern.height);
  assert.ok(filled > 0.88 && filled < 0.96, `fills ${filled}`);
}

test("the two files are small", () => {
  assert.ok(statSync(join(folder, "fern.html")).size + statSync(join(folder, "fern.js")).size < 1_700_000);
});

pageTest("it opens on 100,000 GL_POINTS of fern 1, drawn once, and then rests", async (page) => {
  const opening = await calls(page);
  assert.deepEqual([opening.draws, opening.uploads], [[[GL_POINTS, 100_000]], 1]);
  assert.match(await caption(page), /Fern 1/);
  await page.mouse.move(300, 300);
  await page.waitForTimeout(400);
  assert.deepEqual(await calls(page), opening);
});

pageTest("each visit has its own points", async (page) => {
  const first = await shot(page);
  await page.reload();
  const second = await shot(page);
  assert.ok(!same(first, second) && likeness(first, second) > 0.99);
}, { seeded: false });

pageTest("the fern is whole, centred and undistorted in any window", async (page) => {
  for (const [width, height] of [[900, 640], [360, 900], [1500, 400]]) {
    await page.setViewportSize({ width, height });
    assertFitted(await shot(page));
  }
});

const brightnessAt = new Map();
for (const deviceScaleFactor of [1, 1.5, 2, 3]) {
  pageTest(`it is sharp and as bright as ever at pixel ratio ${deviceScaleFactor}`, async (page) => {
    const fern = await shot(page);
    assert.equal(fern.width, 900 * deviceScaleFactor);
    brightnessAt.set(deviceScaleFactor, brightness(fern));
    assert.ok(Math.abs(brightness(fern) / brightnessAt.get(1) - 1) < 0.05, String([...brightnessAt]));
  }, { deviceScaleFactor });
}

pageTest("a click swaps the ferns, back and forth, and keeps the shade", async (page) => {
  await page.keyboard.press("c");
  const first = await shot(page);
  await page.mouse.click(450, 300);
  const second = await shot(page);
  assert.match(await caption(page), /Fern 2/);
  assert.ok(likeness(first, second) < 0.9);
  assert.ok(strongest(second).every((value, channel) => Math.abs(value - strongest(first)[channel]) <= 2));
  assert.deepEqual((await calls(page)).draws.at(-1), [GL_POINTS, 100_000]);
  await page.mouse.click(450, 300);
  assert.ok(same(await shot(page), first));
});

pageTest("a tap swaps once", async (page) => {
  await page.touchscreen.tap(180, 300);
  assert.match(await caption(page), /Fern 2/);
}, { hasTouch: true, isMobile: true, viewport: { width: 360, height: 640 } });

pageTest("c goes round the greens without a new upload", async (page) => {
  const first = await shot(page);
  const seen = new Set();
  for (let press = 0; press < 7; press++) {
    await page.keyboard.press(press % 2 ? "C" : "c");
    const [r, g, b] = strongest(await shot(page));
    assert.ok(g > r && g > b);
    seen.add(String([r, g, b]));
  }
  assert.equal(seen.size, 7);
  for (const chord of ["Control+c", "Meta+c", "Alt+c"]) await page.keyboard.press(chord);
  assert.ok(same(await shot(page), first));
  assert.equal((await calls(page)).uploads, 1);
});

pageTest("a right click changes the green, with no menu and no swap", async (page) => {
  const first = await shot(page);
  await page.evaluate(() => addEventListener("contextmenu", (event) => (window.prevented = event.defaultPrevented)));
  await page.mouse.click(450, 300, { button: "right" });
  assert.notDeepEqual(strongest(await shot(page)), strongest(first));
  assert.match(await caption(page), /Fern 1/);
  assert.equal(await page.evaluate(() => window.prevented), true);
});

pageTest("q and Esc close the viewer, and Reopen brings back the same picture", async (page) => {
  await page.click("#swap");
  await page.click("#green");
  const before = await shot(page);
  for (const key of ["q", "Escape"]) {
    await page.keyboard.press(key);
    const { draws } = await calls(page);
    await page.keyboard.press("c");
    assert.ok(await page.isHidden("#canvas"));
    assert.deepEqual((await calls(page)).draws, draws);
    await page.keyboard.press("Enter");
    assert.ok(same(await shot(page), before));
  }
});

pageTest("it works from a static server", async (page) => {
  const server = createServer((request, response) => response.end(readFileSync(join(folder, request.url))));
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/fern.html`);
    assert.ok(litShare(await shot(page)) > 0.03);
  } finally {
    server.close();
  }
});
