// PNG, text, the command line, links and storage.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { address, caption, folder, pageTest, root, settle, shot } from "./harness.js";
import { brightness, likeness, litShare, picture, same } from "./pixels.js";
import { FERN_2, GASKET, downloadBy, drawnBy, linkTo, openTab, sceneIn, sceneOf, shell, visit } from "./scenes.js";

const scenes = {
  dots: { maps: FERN_2, color: "jade", seed: "3" },
  "course dots": { maps: GASKET, view: "course", iters: 2, points: 5000, color: "#102030", background: "light" },
  smooth: { maps: [...GASKET, [-2, 0, 0, 2, 0, 0, null]], muted: [4], style: "smooth", view: [-1e-13, 1e-13, 1e-12], exposure: -1, gamma: 1.5 },
  structure: { fern: 2, maps: FERN_2, style: "smooth", color: "structure", palette: "#ff0000,#00ffff", tints: [[null, 0.5, 0.9]] },
  steps: { maps: GASKET, style: "steps", iters: 3, color: "maps", background: "transparent" },
};
for (const [name, scene] of Object.entries(scenes)) {
  pageTest(`${name}: the saved PNG is the picture on screen, the command line's picture, and the scene`, async (page) => {
    await openTab(page, "save");
    let onScreen = await shot(page);
    await page.fill("#width", String(2 * onScreen.width));
    await page.fill("#height", String(2 * onScreen.height));
    onScreen = await shot(page);
    const { bytes } = await downloadBy(page, "#save-png");
    const saved = picture(bytes);
    assert.ok(Math.abs(saved.width / saved.height - onScreen.width / onScreen.height) < 0.01 && likeness(saved, onScreen, 20) > 0.97, `${likeness(saved, onScreen, 20)}`);
    assert.ok(Math.abs(brightness(saved) / brightness(onScreen) - 1) < 0.25, `${brightness(saved)} ${brightness(onScreen)}`);
    assert.ok(same(drawnBy(await page.inputValue("#command")), saved));
    writeFileSync(join(folder, "saved.png"), bytes);
    assert.ok(same(drawnBy("ifs -input saved.png -output again.png"), saved));

    await page.click("#swap");
    await page.setInputFiles("#file", join(folder, "saved.png"));
    await page.locator("#caption", { hasText: "Untitled" }).waitFor();
    assert.ok(same(await shot(page), onScreen));
  }, { url: linkTo(scene) });
}

pageTest("a poster shows progress and can be cancelled; 8192 a side is saved and 8193 refused", async (page) => {
  let downloads = 0;
  page.on("download", () => downloads++);
  await page.keyboard.press("s");
  await openTab(page, "save");
  await page.fill("#height", "8192");
  await page.fill("#width", "8193");
  await page.click("#save-png");
  assert.match(await page.textContent("#notice-text"), /width must be .* 1 to 8192/);
  await page.fill("#width", "8192");
  await page.click("#save-png");
  await page.waitForFunction(() => document.getElementById("progress").value > 0);
  await page.keyboard.press("Escape");
  await page.click("#cancel");
  await settle(page);
  assert.ok(downloads === 0 && (await page.isHidden("#progress")));

  await openTab(page, "save");
  await page.click("#undo");
  const { name, bytes } = await downloadBy(page, "#save-png");
  assert.deepEqual([name, bytes.readUInt32BE(16), bytes.readUInt32BE(20)], ["fern-1.png", 8192, 8192]);
  assert.equal(bytes.toString("latin1", bytes.length - 8, bytes.length - 4), "IEND");
});

pageTest("the maps are saved and copied in each format", async (page) => {
  await openTab(page, "save");
  for (const format of ["course", "fractint", "csv"]) {
    await page.check(`[name=format][value=${format}]`);
    const { name, bytes } = await downloadBy(page, "#save-text");
    writeFileSync(join(folder, name), bytes);
    assert.deepEqual(JSON.parse(shell(`ifs info --json ${name}`))[0].maps, FERN_2);
    await page.click("#copy-text");
    await page.waitForSelector("text=Copied.");
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), String(bytes));
  }
}, { url: linkTo({ maps: FERN_2 }), permissions: ["clipboard-read", "clipboard-write"] });

pageTest("reload and Copy link keep a deep zoom exactly, and Back is not flooded", async (page) => {
  const entries = await page.evaluate(() => history.length);
  await page.mouse.move(451, 310);
  for (let turn = 0; turn < 12; turn++) await page.mouse.wheel(0, -30);
  await page.keyboard.press("c");
  const before = await shot(page);
  assert.ok(litShare(before) > 0.01);
  assert.equal(await page.evaluate(() => history.length), entries);
  await page.reload();
  assert.ok(same(await shot(page), before));

  await openTab(page, "save");
  await page.click("#copy-link");
  await page.waitForSelector("text=Copied.");
  await visit(page, await page.evaluate(() => navigator.clipboard.readText()));
  assert.ok(same(await shot(page), before));
}, { url: linkTo({ maps: GASKET, view: [0.5, 0.25, 1e-12] }), permissions: ["clipboard-read", "clipboard-write"] });

pageTest("a link and stored work of version 1 open whole", async (page) => {
  const fragment = readFileSync(join(root, "tests", "fixtures", "scene-1.link"), "utf8").trim();
  await page.evaluate((fragment) => localStorage.setItem("fern.work", fragment), fragment);
  await visit(page, address);
  await page.click("#restore");
  assert.deepEqual(await sceneOf(page), sceneIn(`#${fragment}`));
  await visit(page, `${address}#${fragment}`);
  assert.equal(await caption(page), 'Größe "1" <b> · smooth');
});

pageTest("a damaged, oversized or newer link gives a message and a working page", async (page) => {
  const good = linkTo({ maps: GASKET });
  const links = [[good.slice(0, -6), /cut short/], [linkTo({ name: "x".repeat(1e6) }), /too large/], [good.replace("=1.", "=9."), /newer/]];
  for (const [link, message] of links) {
    await visit(page, link);
    assert.match(await page.innerText("#notice"), message);
    await page.mouse.click(450, 300);
    assert.match(await caption(page), /Fern 2/);
  }
  // A link typed over the address does not reload the page.
  await page.goto(good);
  await page.locator("#caption", { hasText: "Untitled" }).waitFor();
});

/** A file as the browser itself decodes it. */
async function decoded(page, bytes, type) {
  const data = await page.evaluate(async (source) => {
    const image = Object.assign(new Image(), { src: source });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
    canvas.getContext("2d").drawImage(image, 0, 0);
    return canvas.toDataURL();
  }, `data:${type};base64,${bytes.toString("base64")}`);
  return picture(Buffer.from(data.split(",")[1], "base64"));
}

for (const name of ["dots", "course dots", "steps"]) {
  pageTest(`${name}: SVG and JPEG, from the page and from the command, show what the PNG does`, async (page) => {
    await openTab(page, "save");
    const png = picture((await downloadBy(page, "#save-png")).bytes);
    const line = await page.inputValue("#command");
    for (const [button, extension, type] of [["#save-svg", "svg", "image/svg+xml"], ["#save-jpeg", "jpg", "image/jpeg"]]) {
      shell(line.replace(/\S+$/, `x.${extension}`));
      for (const bytes of [(await downloadBy(page, button)).bytes, readFileSync(join(folder, `x.${extension}`))]) {
        const other = await decoded(page, bytes, type);
        assert.ok(other.width === png.width && likeness(other, png, 100) > 0.99, `${extension}: ${likeness(other, png, 100)}`);
        assert.ok(Math.abs(brightness(other) / brightness(png) - 1) < 0.2, `${extension}: ${brightness(other) / brightness(png)}`);
      }
    }
    assert.match(String((await downloadBy(page, "#save-svg")).bytes), /<title>a&lt;b&amp;c<\/title>/);
  }, { url: linkTo({ ...scenes[name], name: "a<b&c", background: "light" }) });
}

pageTest("a poster of another shape is cropped as the screen showed it, after a pan", async (page) => {
  await page.keyboard.type("s++");
  await page.keyboard.press("ArrowUp");
  await openTab(page, "save");
  await page.fill("#width", "300");
  await page.fill("#height", "900");
  const [onScreen, saved] = [await shot(page), picture((await downloadBy(page, "#save-png")).bytes)];
  assert.ok(Math.abs(onScreen.height / onScreen.width - 3) < 0.03 && likeness(onScreen, saved, 20) > 0.98);
});

pageTest("the picture is copied, and printed on white with its maps", async (page) => {
  await openTab(page, "save");
  await page.click("#copy-picture");
  await page.waitForSelector("text=Copied.");
  assert.deepEqual(await page.evaluate(async () => (await navigator.clipboard.read())[0].types), ["image/png"]);

  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  assert.ok(await page.isHidden("#panel"));
  assert.match(await page.innerText("#print-maps"), /4\s+0.75\s+0.04\s+-0.04\s+0.85\s+0\s+1.6\s+0.74/);
  const sheet = picture(await page.screenshot());
  assert.ok(sheet.data[0] === 255 && litShare(sheet) > 0.02 && litShare(sheet) < 0.4);
}, { permissions: ["clipboard-read", "clipboard-write"] });

pageTest("a poster of the first screen is offered smooth", async (page) => {
  await openTab(page, "save");
  assert.ok(await page.isHidden("#coarse"));
  await page.fill("#height", "4000");
  await page.click("#use-smooth");
  assert.match(await page.inputValue("#command"), /style smooth/);
  assert.ok(await page.isHidden("#coarse"));
});
