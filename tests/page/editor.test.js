// The gallery, the handles, the table, and undo.
import assert from "node:assert/strict";
import { caption, pageTest, settle, shot } from "./harness.js";
import { likeness, litShare, picture, same } from "./pixels.js";
import { GASKET, linkTo, middleOf, openTab, sceneOf, shell, touch } from "./scenes.js";

const field = (map, column) => `[aria-label="Map ${map} ${column}"]`;
const disc = (map) => `[aria-label="Move map ${map}"]`;
const rowOf = (page, map, columns = [..."abcdef"]) => Promise.all(columns.map((column) => page.inputValue(field(map, column)).then(Number)));

pageTest("the gallery is the command's list, with a thumbnail of each, and the way back stays in sight", async (page) => {
  const fern = await shot(page);
  await openTab(page, "gallery");
  const titles = shell("ifs presets").trim().split("\n").map((line) => line.replace(/^\S+\s+/, ""));
  assert.deepEqual(await page.locator("#gallery button").allTextContents(), titles);
  const images = await page.$$eval("#gallery img", (images) => images.map((image) => image.src));
  assert.ok(titles.length >= 16 && new Set(images).size === titles.length);
  for (const image of images) assert.ok(litShare(picture(Buffer.from(image.split(",")[1], "base64"))) > 0.01);

  await page.check("[value=same]");
  await page.click("text=Sierpinski carpet");
  await page.keyboard.press("Escape");
  await page.mouse.click(450, 300);
  assert.match(await caption(page), /carpet/);
  await page.click("text=back to the ferns");
  assert.ok(same(await shot(page), fern));
});

pageTest("the plant follows a dragged leaflet live, the view holds still, and the drag is one undo step", async (page) => {
  await openTab(page, "edit");
  const [before, [x, y], frame] = [await shot(page), await middleOf(page, disc(2)), await page.getAttribute("#frame", "points")];
  await page.mouse.move(x, y);
  await page.mouse.down();
  // Shift keeps it from snapping.
  await page.keyboard.down("Shift");
  await page.mouse.move(x - 60, y - 30, { steps: 8 });
  assert.ok(likeness(await shot(page), before) < 0.9);
  assert.equal(await page.getAttribute("#frame", "points"), frame);
  const [[movedX, movedY], [a, b, c, d, e, f]] = [await middleOf(page, disc(2)), await rowOf(page, 2)];
  assert.ok(Math.hypot(movedX - (x - 60), movedY - (y - 30)) < 1);
  assert.ok(String([a, b, c, d]) === "0.2,-0.26,0.23,0.22" && Math.abs(e / (1.6 - f) - 2) < 0.02);
  await page.mouse.up();
  await page.keyboard.up("Shift");

  const edited = await shot(page);
  await page.keyboard.press("Control+z");
  assert.deepEqual(await rowOf(page, 2), [0.2, -0.26, 0.23, 0.22, 0, 1.6]);
  assert.equal(await page.getAttribute("#undo", "aria-disabled"), "true");
  await page.click("#redo");
  assert.ok(same(await shot(page), edited));

  await page.keyboard.press("Escape");
  await page.mouse.click(450, 300);
  assert.match(await caption(page), /Fern 1 \(edited\)/);
});

pageTest("keys scale, rotate and shear, and the table shows it", async (page) => {
  await openTab(page, "edit");
  await page.check("[name=edit-part][value=maps]");
  await page.check("[value=polar]");
  const polar = () => rowOf(page, 1, ["scale x", "scale y", "angle°", "skew°"]);
  const near = (found, expected) => assert.ok(found.every((value, at) => Math.abs(value - expected[at]) < [0.002, 0.2][at >> 1]), `${found}`);
  await page.press("[data-handle=scale]", "Shift+ArrowDown");
  near(await polar(), [0.45, 0.45, 0, 0]);
  await page.press("[data-handle=rotate]", "Shift+ArrowLeft");
  near(await polar(), [0.45, 0.45, 10, 0]);
  await page.press("[data-handle=top]", "Shift+ArrowRight");
  const [across, , angle, skew] = await polar();
  assert.ok(Math.abs(across - 0.45) < 0.002 && Math.abs(angle - 10) < 0.2 && skew < -3);
}, { url: linkTo({ maps: GASKET }) });

pageTest("on a phone the panel is a sheet under the picture, and a finger can drag the flat stem", async (page) => {
  await openTab(page, "edit");
  const [stage, panel] = [await page.locator("#stage").boundingBox(), await page.locator("#panel").boundingBox()];
  assert.ok(panel.width === 360 && panel.y >= stage.y + stage.height && stage.height > 240);
  const [x, y] = await middleOf(page, disc(1));
  await touch(page, [[[x, y], [x + 20, y], [x + 40, y]]]);
  const [a, b, c, d, e] = (await sceneOf(page)).maps[0];
  assert.ok(String([a, b, c, d]) === "0,0,0,0.16" && e > 1);
}, { hasTouch: true, isMobile: true, viewport: { width: 360, height: 640 } });

pageTest("the table takes typed numbers, explains faults beside the field, and fires no shortcut", async (page) => {
  await openTab(page, "edit");
  for (const [column, text] of [["a", "1/3"], ["b", "-25%"], ["c", "0,125"]]) {
    await page.click(field(2, column), { clickCount: 3 });
    await page.keyboard.type(text);
  }
  const good = await sceneOf(page);
  assert.deepEqual(good.maps[1], [1 / 3, -0.25, 0.125, 0.22, 0, 1.6, 0.08]);

  await page.click(field(4, "d"), { clickCount: 3 });
  const before = await shot(page);
  await page.keyboard.type("qcsef?+-");
  assert.match(await page.innerText("#problem-4"), /Not a number/);
  await page.fill(field(4, "d"), "3");
  assert.match(await page.innerText("#problem-4"), /diverges: map 4/);
  assert.ok(same(await shot(page), before));
  assert.deepEqual(await sceneOf(page), good);

  await page.keyboard.press("Escape");
  assert.ok((await page.inputValue(field(4, "d"))) === "0.85" && (await page.isHidden("#problem-4")));
  await page.keyboard.press("Escape");
  assert.ok((await page.isHidden("#panel")) && (await page.isVisible("#canvas")));
});

pageTest("maps are added, duplicated, muted and removed, and the readouts follow", async (page) => {
  await openTab(page, "gallery");
  await page.click("text=Sierpinski triangle");
  await openTab(page, "edit");
  assert.match(await page.innerText("#facts"), /x from 0 to 1, y from 0 to 0.866.*1\.585 \(similarity dimension\).*overlap/s);
  await page.click('[aria-label="Select map 3"]');
  await page.click("#mute");
  assert.match(await page.innerText("#facts"), /y from 0 to 0\s.*1\.000/s);
  for (const button of ["#mute", "#duplicate", "#add"]) await page.click(button);
  assert.equal(await page.locator("#figures polygon").count(), 5);
  await page.check("#automatic");
  assert.ok((await sceneOf(page)).maps.every((map) => map[6] === null));
  for (const button of ["#undo", "#remove", "#remove"]) await page.click(button);
  assert.match(await caption(page), /^Sierpinski triangle ·/);
});

pageTest("a thousand maps are edited a page at a time", async (page) => {
  await openTab(page, "edit");
  await page.click("#map-later");
  await page.fill(field(70, "e"), "-1");
  await settle(page);
  assert.equal(await page.textContent("#map-range"), "65 to 128 of 1,024");
  assert.equal((await sceneOf(page)).maps[69][4], -1);
}, { url: linkTo({ maps: Array.from({ length: 1024 }, (_, at) => [0.02, 0, 0, 0.02, (at % 32) / 32, (at >> 5) / 32, 1]) }) });
