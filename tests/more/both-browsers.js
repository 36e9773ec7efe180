// Tests that run alike in Chromium and in Firefox, both driven by Puppeteer.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import puppeteer from "puppeteer-core";
import { chromiumFlags, chromiumPath, findProgram } from "../page/browser.js";
import { fixSeed, spy } from "../page/harness.js";

const LAUNCHERS = {
  // As with Playwright, which drives the other tests, Chromium has no sandbox. It will not start with one as root.
  Chromium: () => puppeteer.launch({ executablePath: chromiumPath(), args: [...chromiumFlags, "--no-sandbox"] }),
  Firefox: () => puppeteer.launch({ browser: "firefox", executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]) }),
};

const browsers = new Map();
after(async () => {
  for (const browser of browsers.values()) await (await browser).close();
});

/** A test for each browser, with a fresh blank page. It fails on any error that a script does not catch, and `allow` does not match. */
export function testInBoth(name, body, { allow } = {}) {
  for (const [browserName, launch] of Object.entries(LAUNCHERS)) {
    test(`${browserName}: ${name}`, { timeout: 300_000 }, async (context) => {
      if (!browsers.has(browserName)) browsers.set(browserName, launch());
      const page = await (await browsers.get(browserName)).newPage();
      context.after(() => page.close());
      const problems = [];
      page.on("pageerror", (error) => problems.push(String(error)));
      await page.setViewport({ width: 900, height: 640 });
      await page.evaluateOnNewDocument(spy);
      await page.evaluateOnNewDocument(fixSeed);
      await body(page);
      assert.deepEqual(problems.filter((problem) => !allow?.test(problem)), []);
    });
  }
}
