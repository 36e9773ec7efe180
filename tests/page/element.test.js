// <fern-view>, as a guest.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { SCRIPT, drawing, heard, hostTest, quiet } from "./guest.js";
import { root } from "./harness.js";
import { likeness, litShare, same, strongest } from "./pixels.js";
import { GASKET, drawnBy, linkTo, sceneIn, touch } from "./scenes.js";

const set = (page, properties) => page.locator("fern-view").evaluate((view, properties) => void Object.assign(view, properties), properties);
const sceneOf = async (page) => sceneIn(await page.locator("fern-view").evaluate((view) => view.link));
const hears = async (page) => (await quiet(page), heard(page));
const byCommand = (flags) => drawnBy(`ifs ${flags} --style smooth --size 300x200 --background dark --seed 0 --output theirs.png`);

hostTest("a game of corners is the command's, and follows each of its properties", `${SCRIPT}
  <style>fern-view { width: 300px; height: 200px }</style>
  <fern-view corners="4" middles jump="touch" look="smooth"></fern-view>`, async (page) => {
  const view = page.locator("fern-view");
  await hears(page);
  assert.ok(same(await drawing(view), byCommand("--corners 4 --middles --jump touch")));
  await view.evaluate((view) => Object.assign(view, { corners: 6, jump: 0.7, turn: 20, middles: false }));
  await hears(page);
  await view.evaluate((view) => (view.centre = true));
  assert.deepEqual(await hears(page), ["change", "drawn"]);
  assert.ok(same(await drawing(view), byCommand("--corners 6 --jump 0.7 --turn 20 --centre")));
});

hostTest("attributes give the command's very picture, and can change at any time", `${SCRIPT}${SCRIPT}
  <style>fern-view { width: 300px; height: 200px } canvas, div { display: none }</style>
  <fern-view preset="fern2" look="smooth"></fern-view>`, async (page) => {
  const view = page.locator("fern-view");
  assert.deepEqual(await hears(page), ["drawn"]);
  assert.ok(same(await drawing(view), byCommand("--preset fern2")));
  assert.ok(await page.getByRole("img", { name: "Fern 2 · smooth" }).isVisible());

  await set(page, { preset: null, system: GASKET.join("\n"), view: "0.25,0.25,0.5", color: "#ff0000", alt: "<b>A</b> gasket" });
  assert.deepEqual(await hears(page), ["change", "drawn"]);
  assert.ok(same(await drawing(view), byCommand(`--maps "${GASKET.join(";")}" --view 0.25,0.25,0.5 --color ff0000`)));
  assert.equal(await view.getAttribute("color"), "#ff0000");
  assert.ok(await page.getByRole("img", { name: "<b>A</b> gasket" }).isVisible());

  await set(page, { system: null, view: null, color: null, look: null, scene: linkTo({ maps: GASKET, style: "steps", iters: 2 }) });
  await hears(page);
  assert.equal((await sceneOf(page)).iters, 2);
  await view.evaluate((view) => (view.style.width = "450px"));
  assert.deepEqual([await hears(page), (await drawing(view)).width], [["drawn"], 450]);
  assert.equal(await page.evaluate(() => window.modules), 1);
});

hostTest("an error shows in its own box as text, and goes when it is mended", `${SCRIPT}<fern-view preset="<i>oak</i>"></fern-view>`, async (page) => {
  assert.match((await hears(page)).join("|"), /^preset: found no preset "<i>oak<\/i>", expected one of fern1[^|]*$/);
  assert.match(await page.getByRole("alert").textContent(), /<i>oak<\/i>/);
  for (const [properties, expected] of [
    [{ preset: "koch", system: "1 2 3" }, /preset and system/],
    [{ preset: null }, /^system: /],
    [{ system: null, view: "0,0,-1" }, /^view: /],
    [{ view: null, src: "fern.txt" }, /^src: .*opened as a file/],
  ]) {
    await set(page, properties);
    assert.match((await hears(page))[0], expected);
  }
  await set(page, { src: null });
  assert.ok((await hears(page)).includes("drawn") && (await page.getByRole("alert").count()) === 0);
}, { allow: /host-|fern-element|fern\.txt|Failed to load/ });

hostTest("the host keeps its wheel, swipes and keys until the user engages, and its address and storage always", `${SCRIPT}
  <main><h1>Notes</h1><fern-view preset="fern2" controls></fern-view><div style="height: 3000px"></div></main>`, async (page) => {
  const state = () => page.evaluate(async () => [location.href, document.title, localStorage.length, await indexedDB.databases(), document.styleSheets.length]);
  const scrollsBy = async (gesture) => {
    await page.evaluate(() => scrollTo(0, 0));
    await gesture();
    await page.waitForTimeout(700);
    return page.evaluate(() => scrollY);
  };
  const wheel = () => page.mouse.move(160, 220).then(() => page.mouse.wheel(0, 60));
  const swipe = () => touch(page, [[300, 280, 260, 240, 240, 240, 240].map((y) => [160, y])]);
  const before = await state();
  await hears(page);
  await page.keyboard.press("+");
  assert.ok((await scrollsBy(wheel)) > 0 && (await scrollsBy(swipe)) > 0);
  assert.deepEqual(await heard(page), []);

  await page.mouse.click(160, 220);
  assert.deepEqual([await scrollsBy(wheel), await scrollsBy(swipe), await scrollsBy(() => page.keyboard.press("ArrowDown"))], [0, 0, 0]);
  assert.ok((await hears(page)).includes("change"));
  const moved = await sceneOf(page);
  assert.ok(Array.isArray(moved.view) && moved.name === "Fern 2");
  // The user's view outlasts a change of colour.
  await set(page, { color: "#0000ff" });
  await hears(page);
  assert.deepEqual((await sceneOf(page)).view, moved.view);
  assert.ok(strongest(await drawing(page.locator("fern-view")))[2] > 200);
  await page.getByRole("button", { name: "Fit" }).click();
  assert.equal((await sceneOf(page)).view, "fit");
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core"), "utf8"));
  assert.deepEqual(await page.evaluate(async () => (await window.axe.run()).violations.map(({ id }) => id)), []);

  await page.keyboard.press("Escape");
  assert.ok((await scrollsBy(wheel)) > 0);
  await set(page, { controls: false });
  await page.mouse.click(160, 220);
  assert.ok((await scrollsBy(wheel)) > 0 && (await page.getByRole("button").count()) === 0);
  assert.deepEqual(await state(), before);
}, { hasTouch: true });

hostTest("a film plays on screen, and rests when it is paused or scrolled away", `${SCRIPT}
  <fern-view preset="fern2" film="morph maple"></fern-view><div style="height: 3000px"></div>`, async (page) => {
  const view = page.locator("fern-view");
  await page.waitForFunction(() => window.heard.length > 0);
  const first = await drawing(view);
  while (likeness(first, await drawing(view)) > 0.8) await page.waitForTimeout(200);
  await page.evaluate(() => scrollTo(0, 2000));
  await quiet(page);
  await page.evaluate(() => scrollTo(0, 0));
  await page.waitForFunction(() => window.calls.waiting > 0);
  await set(page, { paused: true });
  await quiet(page);
  assert.ok(litShare(await drawing(view)) > 0.03);
});

hostTest("a lesson has its dots and its words", `${SCRIPT}<fern-view preset="fern2" film="lesson" controls paused></fern-view>`, async (page) => {
  await quiet(page);
  await page.getByRole("slider").fill("1");
  await quiet(page);
  assert.ok(litShare(await drawing(page.locator("fern-view"))) > 0.03 && (await page.getByText("Any shape ends here").isVisible()));
});

hostTest("twenty all draw, with one module and one pool, and free it all when they go", `${SCRIPT}
  <style>fern-view { display: inline-block; width: 140px }</style>
  ${["fern2", "dragon", "maple", "carpet"].map((preset) => `<fern-view preset="${preset}" look="best"></fern-view>`.repeat(5)).join("")}`, async (page) => {
  await page.waitForFunction(() => new Set(window.heard.map(({ target }) => target)).size === 20 && window.workersAnswer);
  await quiet(page);
  for (const view of await page.locator("fern-view").all()) assert.ok(litShare(await drawing(view)) > 0.05);
  assert.deepEqual(await page.evaluate(() => [window.modules, window.workers === Math.min(navigator.hardwareConcurrency, 8)]), [1, true]);

  await page.evaluate(() => {
    window.kept = document.querySelector("fern-view");
    for (const view of document.querySelectorAll("fern-view")) view.remove();
    window.heard.length = 0;
  });
  await page.waitForFunction(() => window.workers === 0);
  await page.evaluate(() => document.body.append(window.kept));
  assert.ok((await hears(page)).includes("drawn") && litShare(await drawing(page.locator("fern-view"))) > 0.05);
});

const examples = [...readFileSync(join(root, "docs", "embedding.md"), "utf8").matchAll(/```html\n([^]*?)```/g)].map(([, markup]) => markup);
hostTest("the manual's examples draw", examples.join(""), async (page) => {
  const count = await page.locator("fern-view").count();
  assert.ok(count >= 4);
  await page.waitForFunction((count) => new Set(window.heard.map(({ target }) => target)).size === count, count);
  assert.deepEqual((await heard(page)).filter((kind) => kind !== "drawn"), []);
  await page.click("text=Next");
  await page.waitForFunction(() => window.heard.some(({ kind }) => kind === "change"));
  assert.match(await page.textContent("output"), /^#scene=1/);
});

/** A built script, with its wasm module unpacked, as text in which to look for names and messages. */
function contentsOf(path) {
  const script = readFileSync(join(root, path), "latin1");
  const [packed] = script.match(/(?<=base64: ")[^"]+/);
  return script.replace(packed, "") + gunzipSync(Buffer.from(packed, "base64")).toString("latin1");
}

test("the element holds no editor, shelf or fit", () => {
  const page = contentsOf("www/fern.js");
  const element = contentsOf("dist/fern-element.js");
  const ofEditor = ["The map goes no further", "A probability cannot be negative"];
  const ofShelf = ["indexedDB", "localStorage", "fern_shelf", "It is in Mine"];
  const ofFit = ["serve_fits", "Refine takes", "found no clear shape"];
  const ofPage = ["replaceState", "VideoEncoder"];
  for (const words of [...ofEditor, ...ofShelf, ...ofFit, ...ofPage]) {
    assert.ok(page.includes(words), `the page has lost "${words}", so this test must look for something else`);
    assert.ok(!element.includes(words), `the element holds "${words}"`);
  }
});
