// Surprise me and Vary.
import assert from "node:assert/strict";
import { caption, pageTest, settle, shot } from "./harness.js";
import { litShare, same } from "./pixels.js";
import { openTab } from "./scenes.js";

const thumbnails = (page) => settle(page).then(() => page.$$eval("#relatives img", (images) => images.map((image) => image.src)));

pageTest("a surprise is varied by keyboard, and each step is undone", async (page) => {
  await openTab(page, "gallery");
  await page.press("#surprise", "Enter");
  const surprise = await shot(page);
  assert.ok(litShare(surprise) > 0.05);

  await page.press("#vary", "Enter");
  const relatives = await thumbnails(page);
  assert.equal(new Set(relatives.filter(Boolean)).size, 6);
  await page.press('[aria-label="Relative 3"]', "Enter");
  assert.match(await caption(page), /\(varied\)/);
  assert.ok(!same(await shot(page), surprise));
  assert.notDeepEqual(await thumbnails(page), relatives);

  await page.click("#undo");
  assert.ok(same(await shot(page), surprise));
  assert.deepEqual(await thumbnails(page), relatives);
  await page.check("[name=distance][value=far]");
  assert.notDeepEqual(await thumbnails(page), relatives);
  await page.click("#undo");
  assert.match(await caption(page), /^Fern 1/);
});
