// Colours and films on the page.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder, pageTest, settle, shot } from "./harness.js";
import { likeness, litShare, picture, same } from "./pixels.js";
import { FERN_2, GASKET, downloadBy, linkTo, openTab, sceneOf, shell, visit } from "./scenes.js";

const time = (page) => page.inputValue("#time").then(Number);
const MORPH = { fern: 2, maps: FERN_2, style: "smooth", color: "structure", film: { kind: "morph", maps: GASKET } };

/** How many pixels are mostly of one of red, green and blue. */
const mostly = ({ data }, channel) =>
  data.filter((value, at) => at % 4 === channel && value > 80 && [0, 1, 2].every((other) => other === channel || 2 * data[at - channel + other] < value)).length;

pageTest("a palette is chosen, edited and loaded, and the gallery offers each preset's own look", async (page) => {
  await openTab(page, "gallery");
  await page.click("text=Maple leaf");
  assert.ok(mostly(await shot(page), 0) > 5000);
  await openTab(page, "look");
  await page.check("[value=frost]");
  assert.equal(mostly(await shot(page), 0), 0);
  await page.fill('[aria-label="Stop 4"]', "#ff0000");
  assert.ok(mostly(await shot(page), 0) > 500);
  await page.setInputFiles("#file", { name: "blue.map", mimeType: "text/plain", buffer: Buffer.from("0 0 255 blue\n".repeat(256)) });
  await page.waitForSelector("text=Simplify to edit");
  assert.ok(mostly(await shot(page), 2) > 20_000);
});

pageTest("Grow colours its dots by age", async (page) => {
  await page.keyboard.press("g");
  await page.locator("#counter", { hasText: /\d,\d{3}/ }).waitFor();
  await page.keyboard.press("p");
  const dots = await shot(page);
  assert.ok(mostly(dots, 0) > 50 && mostly(dots, 2) > 50);
}, { url: linkTo({ fern: 2, maps: GASKET, color: "age", palette: "#ff0000,#0000ff" }) });

pageTest("a film plays, pauses, is scrubbed, and goes into the link", async (page) => {
  await page.keyboard.press("s");
  await openTab(page, "gallery");
  await page.check("[value=same]");
  await page.click("text=Heighway dragon");
  const dragon = await shot(page);
  await page.click("text=Fern 2");
  await openTab(page, "film");
  await page.check("[name=film][value=morph]");
  await page.selectOption("#target", { label: "Heighway dragon" });
  const draws = await page.evaluate(() => window.calls.draws.length);
  await page.waitForFunction(() => document.getElementById("time").value > 0.25);
  assert.ok((await page.evaluate(() => window.calls.draws.length)) > draws + 5);
  await page.click("#play");
  await settle(page);
  await page.fill("#time", "0.5");
  // The stage is shorter by the player's bar, which a coarse grid hardly sees.
  assert.ok(likeness(await shot(page), dragon, 10) > 0.9);
  assert.equal((await sceneOf(page)).film.name, "Heighway dragon");
  const link = page.url();
  await page.goto("about:blank");
  await page.goto(link);
  await page.waitForFunction(() => document.getElementById("time").value > 0.05);
  await page.click("#end-film");
  assert.equal((await sceneOf(page)).film, undefined);
});

pageTest("with reduced motion a film waits to be started", async (page) => {
  assert.deepEqual([await page.innerText("#play"), await time(page)], ["Play", 0]);
  await page.keyboard.press("p");
  await page.waitForFunction(() => document.getElementById("time").value > 0);
}, { url: linkTo(MORPH), reducedMotion: "reduce" });

pageTest("the lesson steps on and back, and both its parts end in the same fern", async (page) => {
  const told = [];
  for (const key of "...,") {
    await page.keyboard.press(key);
    told.push(await page.innerText("#narration"));
  }
  assert.match(told.join("\n"), /^Roll a random.*\n.*choose map.*\nMap \d takes.*\n.*choose map/);
  assert.equal(await page.locator("#lesson-maps [data-chosen]").count(), 1);
  while (!(await page.innerText("#narration")).includes("always this one")) await page.keyboard.press(".");
  const byChance = await shot(page);
  await page.keyboard.press(".");
  assert.ok(likeness(await shot(page), byChance) < 0.8);
  await page.fill("#time", "1");
  assert.ok(likeness(await shot(page), byChance) > 0.97);
  await visit(page, linkTo({ fern: 2, maps: GASKET, film: { kind: "loop", map: 7 } }));
  assert.match(await page.innerText("#notice"), /no such map/);
}, { url: linkTo({ fern: 2, maps: FERN_2, film: { kind: "lesson" } }), reducedMotion: "reduce" });

pageTest("a clicker leads the lesson, which fills the screen until it ends", async (page) => {
  const isFull = (wanted) => page.waitForFunction((wanted) => Boolean(document.fullscreenElement) === wanted, wanted);
  await openTab(page, "film");
  await page.click("[name=film][value=lesson]");
  await page.keyboard.press("ArrowRight");
  assert.match(await page.innerText("#narration"), /^Roll a random/);

  await page.click("#full-screen");
  await isFull(true);
  assert.ok(await page.isHidden("#panel"));
  const times = [await time(page)];
  for (const key of ["PageDown", "ArrowDown", "ArrowLeft", "PageUp"]) {
    await page.keyboard.press(key);
    times.push(await time(page));
  }
  assert.ok(times[0] < times[1] && times[1] < times[2], String(times));
  assert.deepEqual(times.slice(3), [times[1], times[0]]);

  await page.mouse.move(600, 300);
  await page.mouse.wheel(0, -300);
  for (const label of ["Pause", "Play"]) {
    await page.keyboard.press("Space");
    assert.equal(await page.innerText("#play"), label);
  }
  assert.ok(await page.isVisible("#lesson"));
  await isFull(true);
  await page.click("#end-film");
  await isFull(false);
}, { reducedMotion: "reduce" });

pageTest("the lesson marks a game's corners, and strikes out the one that its rule bars", async (page) => {
  const marks = (state) => page.locator(`#lesson-corners [data-${state}]`).allInnerTexts();
  assert.equal(await page.locator("#lesson-corners span").count(), 3);
  for (let beat = 0; beat < 3; beat++) await page.keyboard.press("PageDown");
  const [corner] = await marks("chosen");
  assert.equal(await page.innerText("#narration"), `Jump halfway to corner ${corner}. Leave a dot.`);
  assert.deepEqual(await marks("barred"), []);
  await page.keyboard.press("PageDown");
  assert.deepEqual(await marks("barred"), [corner]);
  assert.match(await page.innerText("#lesson-maps [data-barred]"), new RegExp(`^${corner}\\s+barred`));
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden("#lesson-corners span >> nth=0"));
}, { url: linkTo({ fern: 3, maps: GASKET, rule: "not-same", film: { kind: "lesson" } }), reducedMotion: "reduce" });

pageTest("a film is saved as GIF and WebM that ffmpeg and the browser play, and can be cancelled", async (page) => {
  await openTab(page, "film");
  await page.check("[name=film-height][value='240']");
  await page.click("#save-webm");
  await page.waitForFunction(() => document.getElementById("progress").value > 0);
  await page.click("#cancel");
  await page.fill("#time", "1");
  const last = await shot(page);
  for (const [kind, frames] of [["gif", 100], ["webm", 120]]) {
    const { name, bytes } = await downloadBy(page, `#save-${kind}`);
    writeFileSync(join(folder, name), bytes);
    assert.equal(Number(shell(`ffprobe -v error -count_frames -show_entries stream=nb_read_frames -of csv=p=0 ${name}`)), frames);
    const frame = picture(Buffer.from(shell(`ffmpeg -v error -i ${name} -vf 'select=eq(n\\,${frames - 1})' -f image2pipe -c png - | base64`), "base64"));
    assert.ok(frame.height === 240 && litShare(frame) > 0.03 && likeness(frame, last, 16) > 0.95, `${kind}: ${likeness(frame, last, 16)}`);
    if (kind === "gif") continue;
    const seconds = await page.evaluate((source) => new Promise((resolve, reject) => {
      const video = Object.assign(document.createElement("video"), { src: source, oncanplay: () => resolve(video.duration), onerror: reject });
    }), `data:video/webm;base64,${bytes.toString("base64")}`);
    assert.equal(seconds, 4);
  }
  assert.ok(same(await shot(page), last));
}, { url: linkTo(MORPH), reducedMotion: "reduce" });
