// Wheel, drag, touch and keys, down to the limit of precision.
import assert from "node:assert/strict";
import { caption, pageTest, settle, shot } from "./harness.js";
import { brightness, likeness, litBox, litShare, same } from "./pixels.js";
import { FERN_2, GASKET, drawnBy, linkTo, middleOf, sceneOf, touch } from "./scenes.js";

const phone = { hasTouch: true, isMobile: true, viewport: { width: 360, height: 640 } };

async function pointAt(page, [x, y]) {
  const [[centreX, centreY, height], stage] = [(await sceneOf(page)).view, await page.locator("#stage").boundingBox()];
  const unit = height / stage.height;
  return [centreX + (x - stage.x - stage.width / 2) * unit, centreY - (y - stage.y - stage.height / 2) * unit];
}

pageTest("the wheel zooms about the pointer, and 0 fits again", async (page) => {
  const fitted = await shot(page);
  await page.mouse.move(500, 200);
  await page.mouse.wheel(0, -220);
  const before = await pointAt(page, [500, 200]);
  assert.equal(await page.textContent("#magnification"), "2×");
  await page.mouse.wheel(0, -440);
  const after = await pointAt(page, [500, 200]);
  assert.equal(await page.textContent("#magnification"), "8×");
  assert.ok(Math.hypot(before[0] - after[0], before[1] - after[1]) < 1e-9);
  assert.ok(litShare(await shot(page)) > litShare(fitted));
  await page.keyboard.press("0");
  assert.ok(same(await shot(page), fitted));
});

pageTest("a drag pans without swapping, and a wobbly click still swaps", async (page) => {
  const stroke = async (dx, dy) => {
    await page.mouse.move(400, 300);
    await page.mouse.down();
    await page.mouse.move(400 + dx, 300 + dy, { steps: 5 });
    await page.mouse.up();
  };
  const before = litBox(await shot(page));
  await stroke(120, 10);
  const after = litBox(await shot(page));
  assert.ok(Math.abs(after.left - before.left - 120) <= 1 && Math.abs(after.top - before.top - 10) <= 1);
  assert.match(await caption(page), /Fern 1/);
  await stroke(3, -2);
  assert.match(await caption(page), /Fern 2/);
});

pageTest("keys zoom and pan", async (page) => {
  await page.keyboard.press("-");
  const small = litBox(await shot(page));
  assert.equal(await page.textContent("#magnification"), "0.67×");
  for (const key of ["ArrowLeft", "ArrowUp"]) await page.keyboard.press(key);
  const moved = litBox(await shot(page));
  assert.deepEqual([moved.left - small.left, moved.top - small.top], [64, 64]);
  for (const key of ["+", "="]) await page.keyboard.press(key);
  assert.equal(await page.textContent("#magnification"), "1.5×");
});

pageTest("fingers pinch and drag without swapping, and a wobbly tap still swaps", async (page) => {
  await touch(page, [[[150, 320], [135, 320], [120, 320], [90, 320]], [[210, 320], [225, 320], [240, 320], [270, 320]]]);
  await settle(page);
  assert.equal(await page.textContent("#magnification"), "3×");
  const held = await pointAt(page, [100, 200]);
  await touch(page, [[[100, 200], [130, 230], [180, 300]]]);
  const moved = await pointAt(page, [180, 300]);
  assert.ok(Math.hypot(held[0] - moved[0], held[1] - moved[1]) < 1e-6);
  assert.match(await caption(page), /Fern 1/);
  await page.waitForTimeout(500);
  await touch(page, [[[180, 300], [184, 303]]]);
  await page.waitForFunction(() => document.getElementById("caption").textContent.includes("Fern 2"));
}, phone);

pageTest("the last picture moves with the gesture until the new one is ready", async (page) => {
  const width = await page.evaluate(() => {
    const wheel = new WheelEvent("wheel", { deltaY: -220, clientX: 450, clientY: 320, bubbles: true, cancelable: true });
    document.getElementById("canvas").dispatchEvent(wheel);
    return document.getElementById("canvas").getBoundingClientRect().width;
  });
  assert.equal(Math.round(width), 1800);
  await settle(page);
  assert.equal((await page.locator("#canvas").boundingBox()).width, 900);
});

for (const style of ["dots", "smooth"]) {
  pageTest(`${style}: a trillion times into the gasket's corner shows the same picture, and then the zoom stops`, async (page) => {
    // The corner is in the middle, so each doubling maps the view onto itself.
    const first = await shot(page);
    await page.mouse.move(...(await middleOf(page, "#stage")));
    for (let turn = 0; turn < 10; turn++) await page.mouse.wheel(0, -880);
    const deep = await shot(page);
    assert.match(await page.textContent("#magnification"), /× 10¹²$/);
    assert.ok(likeness(first, deep) > 0.99 && Math.abs(brightness(deep) / brightness(first) - 1) < 0.05, `${likeness(first, deep)}, ${brightness(deep) / brightness(first)}`);
    assert.ok(await page.isHidden("#remark"));

    await page.mouse.wheel(0, -1760);
    assert.ok(litShare(await shot(page)) > 0.02);
    assert.match(await page.innerText("#remark"), /limit of precision/);
  }, { url: linkTo({ maps: GASKET, style, view: [0, 0, 0.8] }), viewport: { width: 600, height: 500 } });
}

// The frond's fixed point is the fern's tip.
const tip = [0.064 / 0.0241, 0.24 / 0.0241];
for (const [style, view] of [["dots", [...tip, 1e-11]], ["smooth", [...tip, 1e-11]], ["smooth", [0, 0.8, 1e-11]], ["steps", [0, 5, 8]]]) {
  pageTest(`${style} at ${view}: the page shows what the command draws`, async (page) => {
    const ours = await shot(page);
    const points = style === "dots" ? "--points 1e5" : "";
    const flags = `--style ${style} --view ${view} --size ${ours.width}x${ours.height} --background dark --color maps`;
    const theirs = drawnBy(`ifs --preset fern2 ${flags} ${points} --seed 5 --output theirs.png`);
    assert.ok(litShare(ours) > 0.001);
    if (style === "dots") {
      // The page's dots are translucent and the command's are solid, but one seed puts them in the same pixels,
      // except where single precision rounds a dot over a pixel's edge.
      const differing = ours.ink.filter((value, at) => value > 0 !== theirs.ink[at] > 0).length;
      assert.ok(differing < 0.01 * litShare(ours) * ours.ink.length, `${differing}`);
    } else {
      assert.ok(likeness(ours, theirs, 100) > 0.999 && Math.abs(brightness(ours) / brightness(theirs) - 1) < 0.02);
    }
  }, { url: linkTo({ maps: FERN_2, style, view, color: "maps", seed: "5" }), viewport: { width: 601, height: 501 } });
}

pageTest("an empty view offers the way back", async (page) => {
  const fitted = await shot(page);
  await page.mouse.move(100, 300);
  await page.mouse.wheel(0, -1500);
  assert.equal(litShare(await shot(page)), 0);
  await page.click("#way-back");
  assert.ok(same(await shot(page), fitted));
  assert.ok(await page.isHidden("#remark"));
});
