// The browser's Back and Forward.
import assert from "node:assert/strict";
import { address, caption, pageTest, settle } from "./harness.js";
import { GASKET, PHONE, linkTo, openTab, sceneOf } from "./scenes.js";

const entries = (page) => settle(page).then(() => page.evaluate(() => history.length));

/** Goes some entries back or forward, and waits until the page has followed. */
async function go(page, steps) {
  await settle(page);
  await page.evaluate((steps) => new Promise((resolve) => {
    addEventListener("popstate", () => resolve(), { once: true });
    history.go(steps);
  }), steps);
  await settle(page);
}

pageTest("Back and Forward go through the systems, and through nothing else", async (page) => {
  const before = await entries(page);
  for (let clicks = 0; clicks < 2; clicks++) await page.mouse.click(450, 300);
  await openTab(page, "gallery");
  await page.click("text=Koch curve");
  await openTab(page, "edit");
  await page.fill('[aria-label="Map 2 a"]', "0.2");
  await openTab(page, "gallery");
  await page.keyboard.press("+");
  const work = await sceneOf(page);
  await page.click("text=Maple leaf");
  assert.equal(await entries(page), before + 2);

  await go(page, -1);
  assert.deepEqual(await sceneOf(page), work);
  await go(page, -1);
  assert.match(await caption(page), /^Fern 1 · 100,000/);
  assert.equal(await page.evaluate(() => location.href), address);
  await go(page, 2);
  assert.match(await caption(page), /^Maple/);

  await page.reload();
  await go(page, -1);
  assert.deepEqual(await sceneOf(page), work);
  assert.equal(await entries(page), before + 2);
});

pageTest("Back returns from a link that was typed over the address", async (page) => {
  await page.goto(linkTo({ name: "Typed", maps: GASKET }));
  await page.locator("#caption", { hasText: "Typed" }).waitFor();
  await go(page, -1);
  assert.match(await caption(page), /^Fern 1/);
  await go(page, 1);
  assert.match(await caption(page), /^Typed/);
});

pageTest("on a phone, Back shuts the panel and keeps what was chosen in it", async (page) => {
  const before = await entries(page);
  for (let times = 0; times < 3; times++) {
    await page.tap("#explore");
    await page.tap("#shut");
  }
  await page.tap("#explore");
  await page.tap("text=Fishbone");
  await page.keyboard.press("+");
  const chosen = await sceneOf(page);
  assert.equal(await entries(page), before + 2);

  await go(page, -1);
  assert.ok(await page.isHidden("#panel"));
  assert.deepEqual(await sceneOf(page), chosen);
  await go(page, 1);
  assert.ok(await page.isVisible("#panel"));

  // Shutting it by its button takes its entry off, so that the next Back is not wasted.
  await page.tap("#shut");
  assert.deepEqual(await sceneOf(page), chosen);
  await go(page, -1);
  assert.match(await caption(page), /^Fern 1/);
}, PHONE);
