// Mine: nothing is lost, whatever happens to a tab or to the store.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { address, caption, pageTest, root, settle } from "./harness.js";
import { picture, strongest } from "./pixels.js";
import { GASKET, downloadBy, linkTo, middleOf, openTab, sceneOf, visit } from "./scenes.js";

const fixture = (name) => readFileSync(join(root, "tests", "fixtures", name), "utf8").trim();

async function edit(page, text) {
  await openTab(page, "edit");
  await page.fill('[aria-label="Map 2 a"]', text);
  await page.keyboard.press("Escape");
}

async function anotherTab(page) {
  const other = await page.context().newPage();
  await visit(other, address);
  return other;
}

async function shelfHas(page, text) {
  await page.bringToFront();
  await openTab(page, "mine");
  await page.locator("#design-count", { hasText: text }).waitFor();
}

/** The store's records by key, after putting `more` in it. */
const records = (page, more = {}) =>
  page.evaluate(async (more) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("fern"));
    const store = database.transaction("designs", "readwrite").objectStore("designs");
    for (const [key, value] of Object.entries(more)) store.put(value, key);
    const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
    database.close();
    return Object.fromEntries(keys.map((key, at) => [key, values[at]]));
  }, more);

const leaflets = async (page) => Object.values(await records(page)).map((text) => JSON.parse(text).scene.maps[1][0]).sort();

pageTest("a bare address opens on fern 1, and offers the latest work until that is declined", async (page) => {
  assert.ok(await page.isHidden("#notice"));
  await edit(page, "1/3");
  const work = await sceneOf(page);
  assert.ok(await page.evaluate(() => window.askedToPersist));
  await page.click("#swap");
  await visit(page, address);
  assert.match(await caption(page), /^Fern 1 ·/);
  await page.click("#restore");
  assert.deepEqual(await sceneOf(page), work);
  await visit(page, address);
  await page.click("#discard");
  await visit(page, address);
  await shelfHas(page, "1 design");
  assert.ok(await page.isHidden("#notice"));
  await page.locator("#designs img[src]").waitFor();
}, { before: () => navigator.storage && (navigator.storage.persist = async () => (window.askedToPersist = true)) });

pageTest("two tabs keep and see each other's designs, and both versions of one", async (page) => {
  await edit(page, "0.21");
  const other = await anotherTab(page);
  await other.click("#restore");
  await edit(other, "0.22");
  await page.bringToFront();
  await edit(page, "0.23");
  for (const tab of [page, other]) await shelfHas(tab, "2 designs");
  assert.deepEqual(await leaflets(page), [0.22, 0.23]);
  await page.locator("#designs", { hasText: "(2)" }).waitFor();
  const notices = await Promise.all([page, other].map((tab) => tab.textContent("#notice-text")));
  assert.match(notices.join(), /Both versions are in Mine, and this one is “Fern 1 \(edited\) \(2\)”/);
});

pageTest("a tab that is killed in the middle of a drag loses less than a second", async (page) => {
  const doomed = await anotherTab(page);
  await openTab(doomed, "edit");
  const [x, y] = await middleOf(doomed, '[aria-label="Move map 2"]');
  await doomed.mouse.move(x, y);
  await doomed.mouse.down();
  await doomed.mouse.move(x - 60, y - 30, { steps: 4 });
  await doomed.waitForTimeout(1000);
  const { maps } = await sceneOf(doomed);
  const crashed = doomed.waitForEvent("crash");
  (await doomed.context().newCDPSession(doomed)).send("Page.crash").catch(() => {});
  await crashed;
  const later = await anotherTab(page);
  await later.click("#restore");
  assert.deepEqual((await sceneOf(later)).maps, maps);
});

const refusals = {
  blocked: () => (IDBFactory.prototype.open = () => { throw new DOMException("denied", "SecurityError"); }),
  "read-only": () => {
    const begin = IDBDatabase.prototype.transaction;
    IDBDatabase.prototype.transaction = function (stores, mode) {
      if (mode === "readwrite") throw new DOMException("denied", "ReadOnlyError");
      return begin.call(this, stores, mode);
    };
  },
  full: () => {
    const add = IDBObjectStore.prototype.add;
    IDBObjectStore.prototype.add = function (...values) {
      // A second record under one key aborts the transaction later, and even after its commit, as a full disk does.
      add.apply(this, values);
      return add.apply(this, values);
    };
  },
};
for (const [state, before] of Object.entries(refusals)) {
  pageTest(`a ${state} store is said at once, with a way to download the work`, async (page) => {
    await edit(page, "1/3");
    await page.locator("#notice", { hasText: "blocked or full" }).waitFor();
    assert.equal(JSON.parse((await downloadBy(page, "#rescue")).bytes).designs[0].maps[1][0], 1 / 3);
  }, { before });
}

pageTest("a damaged or newer record costs no other, and is never overwritten", async (page) => {
  const planted = { a: "{cut", b: '{"design":2,"layers":[]}', c: fixture("design-1.json") };
  await page.waitForFunction(async () => (await indexedDB.databases()).length > 0);
  await records(page, planted);
  await visit(page, address);
  await shelfHas(page, "3 designs");
  await settle(page);
  assert.match(await page.innerText("#designs"), /Größe.*damaged.*newer/s);
  await page.click("#designs-1");
  await edit(page, "0.21");
  await shelfHas(page, "4 designs");
  const { a, b, c } = await records(page);
  assert.deepEqual({ a, b, c }, planted);
});

pageTest("the first release's work moves in once, and again whenever it is new", async (page) => {
  await page.evaluate((text) => localStorage.setItem("fern.work", text), fixture("scene-1.link"));
  for (let visits = 0; visits < 2; visits++) {
    await visit(page, address);
    await shelfHas(page, "1 design");
  }
  assert.deepEqual(JSON.parse(Object.values(await records(page))[0]).scene, JSON.parse(fixture("design-1.json")).scene);
  await page.keyboard.press("c");
  await page.waitForURL(/#/);
  await page.evaluate(() => localStorage.setItem("fern.work", location.hash.slice(1)));
  await visit(page, address);
  await shelfHas(page, "2 designs");
});

pageTest("designs are renamed, duplicated, searched, deleted, exported and imported", async (page) => {
  await edit(page, "0.21");
  await openTab(page, "mine");
  await page.fill("#design-name", "<b>Frond");
  await page.click("#duplicate-design");
  await page.click("#design-later");
  await page.fill("#design-search", "copy");
  await shelfHas(page, "1 of 2 designs");
  await page.fill("#design-search", "");
  const { bytes } = await downloadBy(page, "#export-shelf");
  assert.deepEqual(JSON.parse(bytes).designs.map((design) => design.name), ["<b>Frond copy", "<b>Frond"]);
  assert.match(String((await downloadBy(page, "#export-fractint")).bytes), /Frond.*\{/);
  await page.click("#delete-design");
  assert.equal(await page.innerText("#shelf-undo"), "Undo deleting “<b>Frond”");
  await shelfHas(page, "1 design");
  await page.setInputFiles("#file", { name: "all.json", mimeType: "application/json", buffer: bytes });
  await shelfHas(page, "2 designs");
  assert.deepEqual((await downloadBy(page, "#export-shelf")).bytes, bytes);
});

pageTest("an edit is kept though the page is left in the same instant", async (page) => {
  for (const value of [0.31, 0.32, 0.33]) {
    await visit(page, address);
    await openTab(page, "edit");
    await page.fill('[aria-label="Map 2 a"]', String(value));
    await page.goto("about:blank");
  }
  await visit(page, address);
  assert.deepEqual(await leaflets(page), [0.31, 0.32, 0.33]);
});

pageTest("a reload straight after typing shows the whole number", async (page) => {
  await openTab(page, "edit");
  await page.locator('[aria-label="Map 2 a"]').selectText();
  await page.keyboard.type("0.31");
  await page.reload();
  assert.equal((await sceneOf(page)).maps[1][0], 0.31);
  assert.deepEqual(await leaflets(page), [0.31]);
});

/** Runs in the page: keeps each connection to the database. */
function watchConnections() {
  window.connections = [];
  const open = IDBFactory.prototype.open;
  IDBFactory.prototype.open = function (...values) {
    const request = open.apply(this, values);
    request.addEventListener("success", () => window.connections.push(request.result));
    return request;
  };
}

const losses = {
  "site data is cleared": async (page) => {
    const browser = await page.context().newCDPSession(page);
    const { frameTree } = await browser.send("Page.getFrameTree");
    const { storageKey } = await browser.send("Storage.getStorageKeyForFrame", { frameId: frameTree.frame.id });
    await browser.send("Storage.clearDataForStorageKey", { storageKey, storageTypes: "indexeddb" });
  },
  "the connection is closed without a word": (page) => page.evaluate(() => window.connections[0].close()),
};
for (const [what, lose] of Object.entries(losses)) {
  pageTest(`when ${what}, the tab's designs stay and saving goes on`, async (page) => {
    await edit(page, "0.3");
    await page.click("#swap");
    await shelfHas(page, "1 design");
    await lose(page);
    await edit(page, "0.4");
    await page.waitForFunction(() => window.connections.length > 1);
    await shelfHas(page, "2 designs");
    assert.ok(await page.isHidden("#notice"));
    await visit(page, address);
    assert.deepEqual(await leaflets(page), [0.3, 0.4]);
  }, { before: watchConnections });
}

pageTest("a design's thumbnail has its own colours, whatever is showing", async (page) => {
  await openTab(page, "mine");
  await page.click("#keep-this");
  await openTab(page, "gallery");
  await page.click("text=Koch curve");
  await openTab(page, "mine");
  const source = await page.getAttribute("#designs img[src]", "src");
  const [red, green, blue] = strongest(picture(Buffer.from(source.split(",")[1], "base64")));
  assert.ok(red > 150 && green < 60 && blue < 60, `${[red, green, blue]}`);
}, { url: linkTo({ fern: 2, maps: GASKET, color: "structure", palette: "#ff0000,#e00000" }) });

const promises = [
  [/promised to keep/, "", () => navigator.storage && (navigator.storage.persist = async () => true)],
  [/may clear these/, "primary", () => navigator.storage && (navigator.storage.persist = async () => false)],
];
for (const [words, exportClass, before] of promises) {
  pageTest(`Mine gives the browser's answer: ${words.source}`, async (page) => {
    await openTab(page, "mine");
    assert.ok(await page.isHidden("#safety"));
    await page.click("#keep-this");
    await page.locator("#safety", { hasText: words }).waitFor();
    assert.equal(await page.$eval("#export-shelf", (button) => button.className), exportClass);
  }, { before });
}
