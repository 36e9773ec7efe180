// The npm package in the tools that sites are made with: TypeScript, React and jsdom.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { JSDOM, VirtualConsole } from "jsdom";
import { build, preview } from "vite";
import { watchGuests } from "../page/guest.js";
import { folder, pageTest, root } from "../page/harness.js";

const dist = join(root, "dist");
const libraries = join(root, "tests", "node_modules");
const manual = readFileSync(join(root, "docs", "embedding.md"), "utf8");

const site = join(folder, "site");
mkdirSync(site);
writeFileSync(join(site, "package.json"), '{ "type": "module" }');
const archive = readdirSync(dist).find((name) => /^fern-ifs-[\d.]+\.tgz$/.test(name));
execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", join(dist, archive)], { cwd: site });
mkdirSync(join(site, "node_modules", "@types"));
for (const name of ["react", "react-dom", "@types/react"]) symlinkSync(join(libraries, name), join(site, "node_modules", name));

const [, COMPONENT] = manual.match(/```tsx\n([^]*?)```/);
writeFileSync(join(site, "index.html"), '<!doctype html><link rel="icon" href="data:,"><main></main><script type="module" src="main.tsx"></script>');
writeFileSync(join(site, "main.tsx"), `${COMPONENT}
  import { createRoot } from "react-dom/client";
  createRoot(document.querySelector("main")).render(<Koch rounds={2} onDrawn={() => (document.title = "drawn")} />);`);
await build({ root: site, logLevel: "error" });
const server = await preview({ root: site, logLevel: "error", preview: { host: "127.0.0.1", port: 0 } });
after(() => server.close());

function assertTypesAccept(name, source) {
  writeFileSync(join(site, name), source);
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--jsx", "react-jsx"];
  const { stdout, status } = spawnSync(join(libraries, ".bin", "tsc"), [...flags, name], { cwd: site, encoding: "utf8" });
  assert.deepEqual([stdout, status], ["", 0]);
}

test("the types accept the manual's script", () => {
  const [, script] = manual.match(/<script>([^]*?)<\/script>/);
  assertTypesAccept("manual.ts", `import type { FernView } from "fern-ifs";
    declare global {
      interface Document {
        getElementById(id: "curve"): FernView;
        getElementById(id: "next"): HTMLButtonElement;
        getElementById(id: "kept"): HTMLOutputElement;
      }
    }
    ${script}
    curve.preset = null;
    const onError = (event: ErrorEvent) => event.message;
    curve.addEventListener("error", onError);
    curve.removeEventListener("error", onError);
    // @ts-expect-error What is read is always text.
    const rounds: number = curve.iters;`);
});

test("the types accept the manual's TSX, and refuse what is wrong", () => {
  assertTypesAccept("check.tsx", `${COMPONENT}
    import { createRef } from "react";
    import type { FernView } from "fern-ifs";
    <fern-view key="a" ref={createRef<FernView>()} className="wide" style={{ width: 300 }} color="gold" film="morph maple" />;
    // @ts-expect-error There is no such look.
    <fern-view look="oil" />;
    // @ts-expect-error There is no such attribute.
    <fern-view colour="gold" />;`);
});

test("in jsdom the element holds its attributes, and troubles nobody", async () => {
  const problems = [];
  const virtualConsole = new VirtualConsole().on("jsdomError", (error) => problems.push(error.message));
  const { window } = new JSDOM('<fern-view preset="maple"></fern-view>', { runScripts: "outside-only", virtualConsole });
  window.addEventListener("error", (event) => problems.push(event.message), true);
  window.eval(readFileSync(join(dist, "fern-element.js"), "utf8"));
  const made = window.document.createElement("fern-view");
  made.iters = 3;
  window.document.body.append(made);
  await sleep(0);
  made.remove();
  await sleep(0);
  assert.deepEqual([window.document.querySelector("fern-view").preset, made.getAttribute("iters"), made.link], ["maple", "3", ""]);
  assert.deepEqual(problems, []);
});

pageTest("React shows the manual's component, and hears that it is drawn", async (page) => {
  await page.waitForFunction(() => document.title === "drawn");
  assert.ok(await page.getByRole("img", { name: /Koch/ }).isVisible());
  assert.equal(await page.getAttribute("fern-view", "iters"), "2");
}, { url: server.resolvedUrls.local[0], wait: false, before: watchGuests, allow: /^http:\/\/127\.0\.0\.1/ });
