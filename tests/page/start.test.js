// The page's first moments: the fern comes before all else, and from then on nothing that the user does is lost.
import assert from "node:assert/strict";
import { address, caption, pageTest, settle } from "./harness.js";
import { sceneOf } from "./scenes.js";

/** About a school laptop, against the machine of a developer. */
const SLOWDOWN = 6;

/** Opens the page with its processor slowed. `react` runs in the page as soon as the first draw call's task allows. */
async function openSlowly(page, react) {
  const browser = await page.context().newCDPSession(page);
  await browser.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
  await page.addInitScript(`{
    const prototype = WebGL2RenderingContext.prototype;
    const draw = prototype.drawArrays;
    prototype.drawArrays = function (...values) {
      prototype.drawArrays = draw;
      queueMicrotask(${react});
      return draw.apply(this, values);
    };
    window.gasket = ".5 0 0 .5 0 0\\n.5 0 0 .5 .5 0\\n.5 0 0 .5 0 .5";
    window.gasketFile = new DataTransfer();
    window.gasketFile.items.add(new File([window.gasket], "gasket.txt"));
  }`);
  await page.goto(address, { waitUntil: "commit" });
}

const slowTest = (name, body) => pageTest(name, body, { url: "about:blank", wait: false });

pageTest("the fern is drawn by one module, before any words, storage or workers", async (page) => {
  await page.waitForFunction(() => window.order.includes("worker"));
  const order = await page.evaluate(() => [...new Set(window.order)]);
  assert.deepEqual(order, ["module", "draw", "storage", "worker"]);
  assert.equal(await page.evaluate(() => window.order.filter((step) => step === "module").length), 1);
  assert.equal(await page.evaluate(() => window.captionAtFirstFrame), "");
}, {
  before: () => {
    window.order = [];
    const note = (owner, name, step) => {
      const original = owner[name];
      owner[name] = function (...values) {
        window.order.push(step);
        return original.apply(this, values);
      };
    };
    note(WebAssembly, "instantiate", "module");
    note(IDBFactory.prototype, "open", "storage");
    note(Worker.prototype, "postMessage", "worker");
    note(WebGL2RenderingContext.prototype, "drawArrays", "draw");
    const watch = () => {
      if (window.order.includes("draw")) window.captionAtFirstFrame = document.getElementById("caption").textContent;
      else window.nextFrame(watch);
    };
    window.nextFrame(watch);
  },
});

slowTest("a real click and c, sent as the fern appears, are both obeyed", async (page) => {
  let announce;
  const drawn = new Promise((resolve) => (announce = resolve));
  await page.exposeFunction("fernIsDrawn", announce);
  await openSlowly(page, () => window.fernIsDrawn());
  await drawn;
  await Promise.all([page.mouse.click(450, 300), page.keyboard.press("c")]);
  assert.match(await caption(page), /Fern 2/);
  assert.equal((await sceneOf(page)).color, "lime");
});

// These come sooner than any real event can: before the task that drew the fern has ended.
const earliestInputs = [
  ["click", /Fern 2/, () => document.getElementById("stage").click()],
  ["key", /smooth/, () => document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "s", bubbles: true }))],
  ["paste", /Pasted text/, () => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", window.gasket);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }],
  ["dropped file", /gasket\.txt/, () => {
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer: window.gasketFile, bubbles: true }));
  }],
  ["chosen file", /gasket\.txt/, () => {
    const picker = document.getElementById("file");
    picker.files = window.gasketFile.files;
    picker.dispatchEvent(new Event("change"));
  }],
];
for (const [input, expected, react] of earliestInputs) {
  slowTest(`the earliest possible ${input} is obeyed`, async (page) => {
    await openSlowly(page, react);
    await page.waitForFunction((pattern) => new RegExp(pattern).test(document.getElementById("caption")?.textContent), expected.source);
    await settle(page);
    assert.match(await caption(page), expected);
  });
}
