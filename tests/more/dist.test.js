// What `make dist` gives, each used as its users would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { build, preview } from "vite";
import { drawing, heard, quiet, watchGuests } from "../page/guest.js";
import { caption, folder, pageTest, root, shot } from "../page/harness.js";
import { likeness, litShare } from "../page/pixels.js";
import { GASKET, drawnBy, linkTo, openTab, sceneIn } from "../page/scenes.js";

const dist = (name) => join(root, "dist", name);
const [alone, site] = ["alone", "site"].map((name) => mkdirSync(join(folder, name), { recursive: true }));
copyFileSync(dist("fern-standalone.html"), join(alone, "mailed.html"));

pageTest("the one file is the whole app", async (page) => {
  assert.ok(litShare(await shot(page)) > 0.03);
  await page.mouse.click(450, 300);
  await page.keyboard.press("s");
  assert.equal(await caption(page), "Fern 2 · smooth");
  await page.waitForFunction(() => window.workersAnswer);
}, { url: pathToFileURL(join(alone, "mailed.html")).href, allow: /mailed\.html/, before: watchGuests });

const NAME = `"><img src=x onerror='alert(1)'> & co`;
pageTest("the Save tab's tags show the same scene on another page, with its name as text", async (page) => {
  await openTab(page, "save");
  writeFileSync(join(folder, "notes.html"), await page.inputValue("#tags"));
  await page.goto(pathToFileURL(join(folder, "notes.html")).href);
  await quiet(page);
  const [alt, link] = await page.locator("fern-view").evaluate((view) => [view.alt, view.link]);
  assert.deepEqual([alt, sceneIn(link).maps, await page.locator("img").count()], [NAME, GASKET, 0]);
}, { url: linkTo({ name: NAME, maps: GASKET }), allow: /notes\.html|fern-element\.js/, before: watchGuests });

const run = (program, ...words) => execFileSync(program, words, { cwd: site, encoding: "utf8" });
writeFileSync(join(site, "package.json"), '{ "type": "module" }');
run("npm", "install", "--offline", "--no-audit", "--no-fund", dist(readdirSync(dist("")).find((name) => /^fern-ifs-[\d.]+\.tgz$/.test(name))));
writeFileSync(join(site, "index.html"), '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="main.ts"></script>');
writeFileSync(join(site, "main.ts"), `import "fern-ifs";
const view = document.createElement("fern-view");
[view.src, view.look] = ["fern.txt", "smooth"];
view.addEventListener("error", (event) => (document.title = event.message));
// @ts-expect-error There is no such look.
() => (view.look = "oil");
document.body.append(view);
`);
mkdirSync(join(site, "public"));
copyFileSync(join(root, "examples", "fern.txt"), join(site, "public", "fern.txt"));

test("the npm package has types, and can be imported where there is no browser", () => {
  assert.equal(run("node", "--input-type=module", "--eval", 'console.log(Object.keys(await import("fern-ifs")).join())'), "FernView\n");
  assert.equal(run(join(root, "tests/node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "main.ts"), "");
});

await build({ root: site, logLevel: "error" });
const server = await preview({ root: site, logLevel: "error", preview: { host: "127.0.0.1", port: 0 } });
after(() => server.close());

pageTest("a page that Vite builds with the package draws the fern in a file, on workers", async (page) => {
  await quiet(page);
  assert.deepEqual(await heard(page), ["drawn"]);
  const theirs = drawnBy(`ifs "${join(site, "public", "fern.txt")}" --size 320 --output theirs.png`);
  assert.ok(likeness(await drawing(page.locator("fern-view")), theirs) > 0.99);
  await page.waitForFunction(() => window.workersAnswer);
}, { url: server.resolvedUrls.local[0], wait: false, before: watchGuests, allow: /^http:\/\/127\.0\.0\.1/ });
