// The file picker, drops and pastes.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { caption, folder, pageTest, root, shot } from "./harness.js";
import { picture, same } from "./pixels.js";
import { GASKET, linkTo, openTab, sceneOf, shell } from "./scenes.js";

async function pick(page, name, text) {
  await openTab(page, "open");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#choose")]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

/** A real drag from outside the browser. */
async function drop(page, path) {
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
}

const named = (page, name) => page.locator("#caption", { hasText: name }).waitFor();

pageTest("the picker opens every example as the command reads it", async (page) => {
  for (const name of readdirSync(join(root, "examples")).filter((name) => !name.endsWith(".rs"))) {
    const [entry] = JSON.parse(shell(`ifs info --json '${join(root, "examples", name)}'`));
    await pick(page, name, readFileSync(join(root, "examples", name)));
    await named(page, entry.name || name);
    assert.deepEqual((await sceneOf(page)).maps, entry.maps);
  }
});

pageTest("a bad file gets the command's message, and costs nothing", async (page) => {
  await openTab(page, "open");
  const before = await shot(page);
  const files = { "cut.txt": "2\n0.5\n0.5 0 0\n0 0.5", "binary.ifs": "MZ\x03\x04\0\0\0\x01\x02", "huge.ifs": " ".repeat(17 << 20) };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(folder, name), text);
    await page.setInputFiles("#file", join(folder, name));
    await page.locator("#notice-text", { hasText: name }).waitFor();
    const said = shell(`ifs -input ${name} -output never.png 2>&1 || true`).trim();
    assert.ok(said.endsWith(await page.textContent("#notice-text")), said);
  }
  assert.ok(same(await shot(page), before));
});

pageTest("a dropped file opens, and so does a PNG from the command", async (page) => {
  await drop(page, join(root, "examples", "dragon.txt"));
  await named(page, "dragon.txt");
  shell("ifs --preset koch --style smooth --view 0.5,0.28,0.01 --color maps --seed 9 --size 64 --output koch.png");
  await drop(page, join(folder, "koch.png"));
  await named(page, "Koch curve");
  const { view, style, color, background, seed } = await sceneOf(page);
  assert.deepEqual([view, style, color, background, seed], [[0.5, 0.28, 0.01], "smooth", "maps", "light", "9"]);
});

pageTest("pasted text and links open, but not from inside a field", async (page) => {
  const paste = async (text) => {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await page.keyboard.press("Control+v");
  };
  await paste("a;b;c;d;e;f\n0,5;0;0;0,5;0;0\n0,5;0;0;0,5;1;1");
  assert.deepEqual((await sceneOf(page)).maps, [[0.5, 0, 0, 0.5, 0, 0, null], [0.5, 0, 0, 0.5, 1, 1, null]]);
  await paste(linkTo({ name: "From a friend", maps: GASKET }));
  await named(page, "From a friend");

  await openTab(page, "open");
  await page.focus("#pasted");
  await paste("dust { .3 0 0 .3 0 0 .5\n.3 0 0 .3 1 1 .5 }");
  assert.match(await caption(page), /From a friend/);
  await page.click("#open-text");
  await named(page, "dust");
}, { permissions: ["clipboard-read", "clipboard-write"] });

pageTest("2,000 entries are searched and browsed, and their names stay text", async (page) => {
  const name = (number) => (number === 1500 ? "<img src=x onerror=alert`1`>" : `leaf${number}`);
  const entry = (_, at) => `${name(at + 1)} {\n${at === 1997 ? 9 : 0.5} 0 0 .5 0 0 .5\n.5 0 0 .5 1 ${at + 1} .5\n}\n`;
  await pick(page, "<b>many.ifs", Array.from({ length: 2000 }, entry).join(""));
  await named(page, "leaf1 ");
  assert.equal(await page.textContent("#entry-count"), "2,000 systems");
  await page.keyboard.press("ArrowRight");
  await named(page, "leaf2 ");
  await page.$eval("#entries", (list) => (list.scrollTop = list.scrollHeight));
  await page.click("#entries >> text=leaf1999");
  await named(page, "leaf1999 ");
  await shot(page);
  assert.match(await page.innerText("#entries-1997"), /diverges/);
  assert.ok((await page.locator("#entries img[src]").count()) > 8 && (await page.locator("#entries img").count()) < 60);

  await page.fill("#search", "ONERROR");
  await page.keyboard.press("Enter");
  await named(page, name(1500));
  assert.equal((await sceneOf(page)).maps[1][5], 1500);
  assert.equal(await page.locator("img[onerror], b").count(), 0);
});

const FERN = "0 0 0 .16 0 0 .01\n.85 .04 -.04 .85 0 1.6 .85\n.2 -.26 .23 .22 0 1.6 .07\n-.15 .28 .26 .24 0 .44 .07";

pageTest("a slip in a pasted program is named, marked, shown against a ghost, and fixed in one step", async (page) => {
  await pick(page, "fern.py", `maps = [${FERN.replace("-.26", ".26").split("\n").map((row) => `(${row.replaceAll(" ", ", ")})`)}]`);
  await page.locator("#findings", { hasText: "map 3 has b = 0.26, where Barnsley's fern has -0.26" }).waitFor();
  await page.locator("#ghost[src]").waitFor();
  await openTab(page, "edit");
  assert.equal(await page.getAttribute("[data-suspect]", "aria-label"), "Map 3 b");
  await page.click("#edit-findings >> text=Fix");
  assert.equal((await sceneOf(page)).maps[2][1], -0.26);
  assert.ok((await page.isHidden("#edit-findings")) && (await page.isHidden("#ghost")));
  await page.click("#undo");
  assert.equal((await sceneOf(page)).maps[2][1], 0.26);
});

pageTest("a slip that stops a table from being drawn is given its line, and Fix opens the table mended", async (page) => {
  await pick(page, "mine.txt", ".6 .1 0 .6 0 0 .5\n8.5 .1 -.2 .6 1 0 .5");
  await page.locator("#notice", { hasText: "line 2" }).waitFor();
  await page.locator("#findings", { hasText: "map 2 has a = 8.5" }).waitFor();
  await page.click("#findings >> text=Fix");
  assert.equal((await sceneOf(page)).maps[1][0], 0.85);
});

pageTest("columns in doubt are previewed in each order, and a click settles them", async (page) => {
  await pick(page, "rows.txt", FERN.split("\n").map((row) => [0, 1, 4, 2, 3, 5, 6].map((at) => row.split(" ")[at]).join(" ")).join("\n"));
  await page.locator("#notice", { hasText: "the order of the columns is in doubt" }).waitFor();
  await shot(page);
  const previews = await page.$$eval("#choices img", (images) => images.map((image) => image.src));
  assert.ok(previews.length > 1 && new Set(previews).size === previews.length);
  await page.click("#choices >> text=a b e c d f p");
  assert.deepEqual((await sceneOf(page)).maps[1], [0.85, 0.04, -0.04, 0.85, 0, 1.6, 0.85]);
});

pageTest("a spreadsheet is declined with what to do", async (page) => {
  await page.setInputFiles("#file", join(root, "tests", "fixtures", "notations", "xlsx.xlsx"));
  await page.locator("#notice", { hasText: "copy its cells and paste them" }).waitFor();
});

pageTest("a refused paste waits in the box with its line marked, and is corrected there", async (page) => {
  const lines = ["dust {", ...Array.from({ length: 40 }, (_, at) => `.1 0 0 .1 ${at} ${at % 7} .025`), "}"];
  const text = lines.with(29, ".1 0 0 oops 1 1 .025").join("\n");
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+v");
  await page.locator("#paste-problem", { hasText: "Line 30" }).waitFor();
  assert.equal(await page.inputValue("#pasted"), text);

  // The band lies behind the thirtieth line, and that is in sight.
  const { top, lineHeight } = await page.$eval("#pasted", (box) => {
    const style = getComputedStyle(box);
    const lineHeight = parseFloat(style.lineHeight);
    return { top: box.clientTop + parseFloat(style.paddingTop) + 29 * lineHeight - box.scrollTop, lineHeight };
  });
  const { width, data } = picture(await page.locator("#pasted").screenshot());
  const isRed = (lines) => data[4 * (Math.round(top + lines * lineHeight) * width + width - 40)] > 50;
  assert.deepEqual([-0.5, 0.5, 1.5].map(isRed), [false, true, false]);

  await page.fill("#pasted", lines.join("\n"));
  assert.ok(await page.isHidden("#paste-problem"));
  await page.click("#open-text");
  await named(page, "dust");
}, { permissions: ["clipboard-read", "clipboard-write"] });
