// Screen readers, the keyboard, and screens from 360 pixels wide to 4K.
import assert from "node:assert/strict";
import axe from "axe-core";
import { caption, pageTest, settle } from "../page/harness.js";
import { openTab, sceneOf } from "../page/scenes.js";

const TABS = ["gallery", "mine", "edit", "look", "film", "fit", "open", "save"];

async function assertAccessible(page, state) {
  await settle(page);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(violations.map(({ id, nodes }) => `${state}: ${id} at ${nodes.map((node) => node.target)}`), []);
}

for (const [ground, viewport] of [["dark", { width: 1280, height: 720 }], ["light", { width: 360, height: 640 }]]) {
  pageTest(`axe finds no violation on a ${ground} ground, ${viewport.width} wide`, async (page) => {
    await page.evaluate(axe.source);
    await assertAccessible(page, "first screen");
    await openTab(page, "look");
    await page.check(`[name=ground][value=${ground}]`);
    await page.setInputFiles("#file", "examples/curves.ifs");
    await page.click("#keep");
    for (const tab of TABS) {
      await openTab(page, tab);
      if (tab === "edit") await page.fill('[aria-label="Map 1 a"]', "x");
      await assertAccessible(page, tab);
    }
    await openTab(page, "edit");
    await page.check("[name=edit-part][value=corners]");
    await page.click("#offer-starts");
    await assertAccessible(page, "new");
    await page.click("#starts [value=corners]");
    await page.check("#middles");
    await assertAccessible(page, "corners");
    await page.check("[name=edit-part][value=rule]");
    await page.click("#always [value=not-same]");
    for (const list of ["1-3, 2-4=0.5", "1-"]) await page.fill("#rule-list", list);
    await assertAccessible(page, "rule");
    await page.click("#no-rule");
    await openTab(page, "gallery");
    await page.click("#vary");
    await assertAccessible(page, "relatives");
    await openTab(page, "film");
    for (const film of ["morph", "loop", "lesson", "none"]) {
      await page.check(`[name=film][value=${film}]`);
      await assertAccessible(page, film);
    }
    await openTab(page, "look");
    for (const ink of ["maps", "structure"]) {
      await page.check(`[name=ink][value=${ink}]`);
      await assertAccessible(page, ink);
    }
    for (const keys of ["s", "s", "gp", "+", "?", "q"]) {
      await page.keyboard.type(keys);
      await assertAccessible(page, `after ${keys}`);
    }
  }, { viewport, reducedMotion: "reduce" });
}

pageTest("the keyboard alone chooses, edits and gets help, with the focus always in sight", async (page) => {
  const tabTo = async (label) => {
    for (let presses = 0; presses < 120; presses++) {
      await page.keyboard.press("Tab");
      const { name, outline } = await page.evaluate(() => {
        const focused = document.activeElement;
        const ringed = focused.type === "radio" ? focused.nextElementSibling : focused;
        const outline = focused === document.body ? "solid" : getComputedStyle(ringed).outlineStyle;
        return { name: focused.ariaLabel ?? focused.textContent, outline };
      });
      assert.equal(outline, "solid", name);
      if (name === label) return;
    }
    assert.fail(`Tab never reaches ${label}`);
  };
  await tabTo("e explore");
  await page.keyboard.press("Enter");
  await tabTo("Koch curve");
  await page.keyboard.press("Enter");
  await tabTo("Edit");
  await page.keyboard.press("Space");
  await tabTo("Go to the handles");
  await page.keyboard.press("Enter");
  await page.keyboard.press("ArrowUp");
  assert.ok((await sceneOf(page)).maps[0][5] > 0);

  await page.keyboard.press("?");
  assert.ok(await page.isVisible("#help"));
  for (const gone of ["#help", "#panel"]) {
    await page.keyboard.press("Escape");
    assert.ok(await page.isHidden(gone));
  }
  assert.equal(await page.evaluate(() => document.activeElement.id), "explore");
  assert.match(await caption(page), /Koch curve \(edited\)/);
});

pageTest("the largest game and its rule fit a small phone", async (page) => {
  await openTab(page, "mine");
  await page.click("#mine-starts [value=corners]");
  await page.fill("#corners", "12");
  for (const box of ["#middles", "#centre"]) await page.check(box);
  for (const part of ["corners", "rule"]) {
    await page.check(`[name=edit-part][value=${part}]`);
    await page.click("#offer-starts");
    await settle(page);
    assert.ok(await page.$eval("#part-edit", (section) => section.scrollWidth <= section.clientWidth), part);
  }
}, { viewport: { width: 360, height: 640 } });

pageTest("nothing overflows or overlaps, from 360 wide to 4K", async (page) => {
  await page.keyboard.press("+");
  for (const [width, height] of [[360, 640], [360, 340], [640, 360], [768, 1024], [1024, 768], [3840, 2160]]) {
    await page.setViewportSize({ width, height });
    for (const tab of TABS) {
      await openTab(page, tab);
      const faults = await page.evaluate(() => {
        const parts = [...document.querySelectorAll("#stage, #title, #zoom, .hints, #panel")];
        const boxes = parts.map((part) => part.getBoundingClientRect());
        const overlap = (p, q) => p.left < q.right - 1 && q.left < p.right - 1 && p.top < q.bottom - 1 && q.top < p.bottom - 1;
        const crowded = parts.filter((_, at) => boxes.slice(0, at).some((box) => overlap(box, boxes[at])));
        const wide = [...document.querySelectorAll("body, #panel-bar, .tabs, section")].filter((part) => part.scrollWidth > part.clientWidth);
        return [...crowded, ...wide].map((part) => part.id || part.className);
      });
      assert.deepEqual(faults, [], `${tab} at ${width} by ${height}`);
    }
  }
});
