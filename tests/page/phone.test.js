// The page under a finger, on a small screen.
import assert from "node:assert/strict";
import { pageTest, settle } from "./harness.js";
import { PHONE, openTab } from "./scenes.js";

const boxOf = (page, selector) => page.$eval(selector, (part) => part.getBoundingClientRect().toJSON());

pageTest("each button of the panel's bar is 44 pixels a side, and no other close lies near its own", async (page) => {
  for (const [width, height] of [[390, 844], [360, 640], [844, 390], [768, 1024]]) {
    await page.setViewportSize({ width, height });
    await openTab(page, "gallery");
    const unfit = await page.$$eval("#panel-bar button, #ask, #swap, #green", (buttons) => buttons.filter((button) => {
      const { x, y, width, height } = button.getBoundingClientRect();
      const isCovered = [0.1, 0.9].some((share) => !button.contains(document.elementFromPoint(x + share * width, y + height / 2)));
      return isCovered || (button.closest("#panel-bar") && Math.min(width, height) < 44);
    }).map((button) => button.id));
    assert.deepEqual(unfit, [], `${width} by ${height}`);
    assert.ok(await page.isHidden("#close"));
  }
  await page.tap("#shut");
  assert.ok(await page.isVisible("#close"));
}, PHONE);

pageTest("the help lists the gestures", async (page) => {
  await page.tap("#ask");
  assert.match(await page.innerText("#help"), /tap.*long press.*pinch.*drag.*Back/s);
}, PHONE);

pageTest("beside the open panel the lesson's picture has room, and its first ring is whole", async (page) => {
  await openTab(page, "film");
  await page.check("[name=film][value=lesson]");
  await settle(page);
  const [stage, ring] = [await boxOf(page, "#stage"), await boxOf(page, "#arrow")];
  assert.ok(stage.height > 0.4 * PHONE.viewport.height, `${stage.height}`);
  assert.ok(ring.height > 20 && ring.bottom + 2 < stage.bottom, `${ring.bottom} ${stage.bottom}`);
}, { ...PHONE, reducedMotion: "reduce" });
