// New, games of corners, and their rules.
import assert from "node:assert/strict";
import { caption, folder, pageTest, settle, shot } from "./harness.js";
import { litShare, same } from "./pixels.js";
import { middleOf, openTab, PHONE, sceneOf, shell, touch, visit } from "./scenes.js";

const corner = (number) => `[aria-label="Move corner ${number}"]`;

async function newGame(page) {
  await openTab(page, "mine");
  await page.click("#mine-starts [value=corners]");
  await settle(page);
}

pageTest("five corners that just touch take three steps, each of which can be undone", async (page) => {
  await newGame(page);
  await page.fill("#corners", "5");
  await page.click("text=Just touching: 0.618");
  const { maps } = await sceneOf(page);
  assert.equal(maps.length, 5);
  assert.ok(Math.abs(maps[0][0] - (3 - Math.sqrt(5)) / 2) < 1e-12);
  assert.match(await page.textContent("#dimension"), /^1\.672/);

  await page.click("#halfway");
  await page.keyboard.press("Control+z");
  assert.equal(await page.inputValue("#jump-number"), "0.618");
  await page.click("#undo");
  assert.equal(await page.inputValue("#jump-number"), "0.5");
  await page.click("#undo");
  assert.equal(await page.locator("#discs button").count(), 3);
  assert.match(await caption(page), /^My corners/);
});

pageTest("a finger drags a corner, and the link opens as that game", async (page) => {
  await newGame(page);
  const [x, y] = await middleOf(page, corner(1));
  await touch(page, [[[x, y], [x + 20, y + 10], [x + 50, y + 30]]]);
  await sceneOf(page);
  const [movedX, movedY] = await middleOf(page, corner(1));
  assert.ok(Math.hypot(movedX - x - 50, movedY - y - 30) < 1);

  await visit(page, page.url());
  await openTab(page, "edit");
  await page.click("#make-regular");
  await settle(page);
  assert.deepEqual(await middleOf(page, corner(1)), [x, y]);
}, PHONE);

pageTest("the command's PNG opens as corners, which the keyboard moves", async (page) => {
  shell("ifs -corners 6 -centre -jump 0.7 -turn 10 -size 50 -output six.png");
  await page.setInputFiles("#file", `${folder}/six.png`);
  await openTab(page, "edit");
  assert.deepEqual(await Promise.all(["#corners", "#jump-number", "#turn-number"].map((id) => page.inputValue(id))), ["6", "0.7", "10"]);
  assert.ok(await page.isChecked("#centre"));

  const [x] = await middleOf(page, corner(1));
  await page.press("#to-corners", "Enter");
  await page.keyboard.press("Shift+ArrowRight");
  await settle(page);
  assert.ok(Math.abs((await middleOf(page, corner(1)))[0] - x - 20) < 1);
});

pageTest("the picture follows a rule from the buttons, the grid and the list alike", async (page) => {
  await newGame(page);
  await page.fill("#corners", "4");
  await page.check("[name=edit-part][value=rule]");
  const square = await shot(page);
  await page.click("#always [value=not-same]");
  const ruled = await shot(page);
  assert.ok(litShare(ruled) < 0.9 * litShare(square));
  assert.match(await page.textContent("#dimension"), /^1\.585/);
  await page.click("#no-rule");
  assert.ok(same(await shot(page), square));

  await page.focus('[aria-label="1 then 1"]');
  for (let cell = 0; cell < 4; cell++) {
    for (const key of ["Space", "ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
  }
  assert.ok(same(await shot(page), ruled));
  assert.equal(await page.inputValue("#rule-list"), "1-1, 2-2, 3-3, 4-4");

  await page.fill("#rule-list", "11, 12, 13, 14");
  assert.match(await page.textContent("#rule-problem"), /no map to follow map 1/);
  assert.ok(same(await shot(page), ruled));
  await page.fill("#rule-list", "13");
  assert.deepEqual(await page.$$eval("#rule-cells [aria-pressed=false]", (cells) => cells.map((cell) => cell.ariaLabel)), ["1 then 3"]);
  await page.keyboard.press("Control+z");
  assert.equal(await page.inputValue("#rule-list"), "1-1, 2-2, 3-3, 4-4");
});
