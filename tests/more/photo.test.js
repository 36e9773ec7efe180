// A large photo is scaled down alike in every browser.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { address, folder, settle } from "../page/harness.js";
import { testInBoth } from "./both-browsers.js";

const WIDTH = 6000;
const HEIGHT = 700;
/** Black stems on white, two pixels wide. With a prime between them, each lies differently among the new pixels. */
const STEMS = Array.from({ length: 20 }, (_, index) => 1000 + 199 * index);

const photo = new PNG({ width: WIDTH, height: HEIGHT });
photo.data.fill(255);
for (let y = 50; y < HEIGHT - 50; y++) {
  for (const x of STEMS.flatMap((left) => [left, left + 1])) photo.data.fill(0, 4 * (y * WIDTH + x), 4 * (y * WIDTH + x) + 3);
}
writeFileSync(join(folder, "stems.png"), PNG.sync.write(photo));

testInBoth("every thin stem of a large photo keeps its ink", async (page) => {
  await page.goto(address);
  await settle(page);
  await (await page.$("#file")).uploadFile(join(folder, "stems.png"));
  await page.waitForFunction(() => document.getElementById("underlay").width === 1024);
  const middleRow = await page.$eval("#underlay", (canvas) => [...canvas.getContext("2d").getImageData(0, 60, 1024, 1).data]);
  const scale = 1024 / WIDTH;
  for (const stem of STEMS) {
    const centre = Math.round(stem * scale);
    let ink = 0;
    for (let x = centre - 3; x <= centre + 3; x++) ink += 255 - middleRow[4 * x];
    assert.ok(Math.abs(ink - 2 * 255 * scale) <= 2, `the stem at ${stem} has ${ink}`);
  }
});
