// Fern on other people's pages: in a slide show, and under their security policies.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { SCRIPT, heard, quiet, watchGuests } from "../page/guest.js";
import { folder, root, shot } from "../page/harness.js";
import { likeness, litShare, picture } from "../page/pixels.js";
import { sceneIn } from "../page/scenes.js";
import { testInBoth } from "./both-browsers.js";

async function open(page, markup) {
  writeFileSync(join(folder, "host.html"), markup);
  await page.goto(pathToFileURL(join(folder, "host.html")).href);
}

const policyTag = (policy) => `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
const screenshotOf = async (element) => picture(Buffer.from(await element.screenshot()));

/** Opens a slide of 300 × 200 pixels with this style, which one element fills. */
async function openSlide(page, style) {
  await open(page, `<!doctype html>${SCRIPT}<body style="margin: 200px 280px"><div style="width: 300px; ${style}">
    <fern-view preset="maple" look="smooth" controls style="width: 300px; height: 200px"></fern-view></div>`);
  await quiet(page);
  return page.$("fern-view");
}

testInBoth("a scaled element shows the whole picture, and sharply", async (page) => {
  await page.evaluateOnNewDocument(watchGuests);
  const plain = await screenshotOf(await openSlide(page, ""));
  for (const [style, pixels] of [["transform: scale(2)", 600], ["zoom: 1.5", 450], ["transform: scale(0.6)", 300]]) {
    const view = await openSlide(page, style);
    const alike = likeness(await screenshotOf(view), plain, 20);
    assert.ok(alike > 0.97, `${style}: ${alike}`);
    assert.equal(await view.evaluate((view) => view.shadowRoot.querySelector("canvas").width), pixels, style);
  }
});

testInBoth("the wheel zooms about the point under the pointer, however the element is transformed", async (page) => {
  await page.evaluateOnNewDocument(watchGuests);
  /** `right` and `down` lead from the element's middle to the pointer, in the window's pixels. */
  const viewAfterWheel = async (style, right, down) => {
    const view = await openSlide(page, style);
    const { x, y, width, height } = await view.boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
    await page.mouse.move(x + width / 2 + right, y + height / 2 + down);
    await page.mouse.wheel({ deltaY: -120 });
    await page.waitForFunction(() => window.heard.some(({ kind }) => kind === "change"));
    return sceneIn(await view.evaluate((view) => view.link)).view;
  };
  const [x, y, height] = await viewAfterWheel("", 40, -30);
  for (const [style, right, down] of [
    ["transform: scale(2)", 80, -60],
    ["transform: scale(0.5)", 20, -15],
    ["zoom: 1.5", 60, -45],
    ["transform: rotate(90deg)", 30, 40],
  ]) {
    const view = await viewAfterWheel(style, right, down);
    const error = Math.hypot(view[0] - x, view[1] - y, view[2] - height) / height;
    assert.ok(error < 0.01, `${style}: ${view}, not ${[x, y, height]}`);
  }
});

testInBoth("under Trusted Types the element draws, on workers if its policy is allowed", async (page) => {
  await page.evaluateOnNewDocument(watchGuests);
  for (const [names, hasWorkers] of [["", true], ["trusted-types fern", true], ["trusted-types 'none'", false]]) {
    await open(page, `<!doctype html>${policyTag(`require-trusted-types-for 'script'; ${names}`)}${SCRIPT}
      <fern-view preset="fern2" look="smooth"></fern-view>`);
    await quiet(page);
    assert.deepEqual(await heard(page), ["drawn"]);
    assert.ok(litShare(await screenshotOf(await page.$("fern-view"))) > 0.05, names);
    if (hasWorkers) await page.waitForFunction(() => window.workersAnswer);
  }
  // Firefox reports what a policy has blocked as an error, even if the script catches it.
}, { allow: /blocked (creating a Trusted Types policy.*'none'|assigning to an injection sink)/ });

testInBoth("under the manual's policy the one-file page names what it needs, and runs with that", async (page) => {
  const [, policy] = readFileSync(join(root, "docs", "page.md"), "utf8").match(/Content-Security-Policy: (.*)/);
  const standalone = readFileSync(join(root, "dist", "fern-standalone.html"), "utf8");
  const openUnder = (policy) => open(page, standalone.replace("<head>", `<head>${policyTag(policy)}`));
  await openUnder(policy);
  const message = await (await page.waitForSelector("#unbuilt", { visible: true })).evaluate((box) => box.innerText);
  assert.doesNotMatch(message, /fern\.js|missing/);
  const [hash] = message.match(/'sha256-.*'/);
  await openUnder(policy.replace("script-src", `script-src ${hash}`));
  assert.ok(litShare(await shot(page)) > 0.03);
}, { allow: /blocked an inline script/ });
