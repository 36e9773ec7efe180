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

pageTest("away from the fractal the wheel zooms about the pointer, and 0 fits again", async (page) => {
  const fitted = await shot(page);
  await page.mouse.move(700, 400);
  await page.mouse.wheel(0, -220);
  const before = await pointAt(page, [700, 400]);
  assert.equal(await page.textContent("#magnification"), "2×");
  await page.mouse.wheel(0, -440);
  const after = await pointAt(page, [700, 400]);
  assert.equal(await page.textContent("#magnification"), "8×");
  assert.ok(Math.hypot(before[0] - after[0], before[1] - after[1]) < 1e-9);
  assert.ok(!same(await shot(page), fitted));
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
    assert.match(await page.innerText("#remark"), /run out of digits/);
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

pageTest("an empty view shows the way to the nearest part, and the way back", async (page) => {
  const fitted = await shot(page);
  await page.mouse.move(100, 300);
  await page.mouse.wheel(0, -1500);
  assert.equal(litShare(await shot(page)), 0);
  assert.match(await page.innerText("#remark"), /Nothing lies in this view. The nearest part is to the right./);
  await page.click("#go-there");
  assert.ok(litShare(await shot(page)) > 0.002);
  await page.keyboard.press("Control+z");
  await page.click("#way-back");
  assert.ok(same(await shot(page), fitted));
  assert.ok(await page.isHidden("#remark"));
});

pageTest("sixty careless turns near a leaflet end on a full picture, with a map and an address", async (page) => {
  assert.ok(await page.isHidden("#locator"));
  for (let turn = 0; turn < 60; turn++) {
    await page.mouse.move(345 + 9 * Math.sin(turn * 2.1), 395 + 9 * Math.cos(turn * 1.3));
    await page.mouse.wheel(0, -120);
  }
  assert.ok(litShare(await shot(page)) > 0.02);
  assert.match(await page.textContent("#magnification"), /× 10⁹$/);
  assert.match(await page.innerText("#chain"), /^([1-4][⁰¹²³⁴-⁹]* ){8,}/);

  // The fern's tip is at the top of the map, right of the middle.
  const map = await page.locator("#minimap").boundingBox();
  await page.mouse.click(map.x + 0.6 * map.width, map.y + 0.1 * map.height);
  assert.ok(litShare(await shot(page)) > 0.002);
  assert.match(await page.innerText("#chain"), /^4[⁴-⁹¹]/);
  const [x, y] = await middleOf(page, "#marker");
  assert.ok(Math.hypot(x - map.x - 0.6 * map.width, y - map.y - 0.1 * map.height) < 8);
});

pageTest("a pinch beside the fractal holds on to it", async (page) => {
  const spread = (sign) => [20, 40, 70, 110].map((gap) => [120 + sign * gap, 400]);
  for (let pinch = 0; pinch < 10; pinch++) await touch(page, [spread(-1), spread(1)]);
  assert.ok(litShare(await shot(page)) > 0.01);
  assert.match(await page.textContent("#magnification"), /× 10⁷$/);
}, phone);

pageTest("where copies overlap, the address is one of several", async (page) => {
  assert.match(await page.innerText("#address"), /one of several/);
}, { url: linkTo({ maps: GASKET.map((row) => row.with(0, 0.7).with(3, 0.7)), view: [0.5, 0.5, 1e-6] }) });
