// A program's printed points come in, and a system's points go out.
import assert from "node:assert/strict";
import { pageTest, settle } from "./harness.js";
import { FERN_2, downloadBy, linkTo, openTab, sceneOf } from "./scenes.js";

/** The saved points, as pairs of numbers. */
async function savedPoints(page) {
  await openTab(page, "save");
  const { bytes } = await downloadBy(page, "#save-points");
  const [header, ...rows] = bytes.toString().trimEnd().split("\n");
  assert.equal(header, "x,y,map");
  assert.equal(rows.length, 10_000);
  return rows.map((row) => row.split(",").map(Number));
}

async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+v");
  await page.locator("#notice", { hasText: "recovered 4 maps" }).waitFor();
  await settle(page);
}

pageTest("saved points, pasted back with two decimals, are the fern and get no finding", async (page) => {
  const points = await savedPoints(page);
  await paste(page, points.map(([x, y]) => `(${x.toFixed(2)}, ${y.toFixed(2)})`).join("\n"));
  const { maps } = await sceneOf(page);
  assert.deepEqual(maps[0].slice(0, 4), [0.85, 0.04, -0.04, 0.85]);
  assert.ok(await page.isHidden("#findings"));
}, { url: linkTo({ maps: FERN_2 }), permissions: ["clipboard-read", "clipboard-write"] });

const WRONG_SIGN = FERN_2.map((row) => row.map((value) => (value === -0.26 ? 0.26 : value)));

pageTest("a slip is named in a file of pixels, and fixed there", async (page) => {
  const points = await savedPoints(page);
  const pixels = points.map(([x, y]) => `${Math.round(300 + 60 * x)} ${Math.round(600 - 60 * y)}`);
  await page.setInputFiles("#file", { name: "out.txt", mimeType: "text/plain", buffer: Buffer.from(pixels.join("\n")) });
  await page.locator("#findings", { hasText: /scaled back.*lost minus sign/ }).waitFor();
  await page.click("#findings >> text=Fix");
  await settle(page);
  assert.ok(await page.isHidden("#findings"));
}, { url: linkTo({ maps: WRONG_SIGN }) });
