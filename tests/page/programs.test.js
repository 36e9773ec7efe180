// Programs are followed in the browser too, and one that cannot be is said to be unsure.
import assert from "node:assert/strict";
import { pageTest, settle } from "./harness.js";
import { sceneOf } from "./scenes.js";

const CORNERS = `import random
x = y = 0
for _ in range(9000):
    a, b = random.choice([(0, 0), (8, 0), (4, 6)])
    x, y = (x + a) / 2, (y + b) / 2
`;

const UNFOLLOWED = `def left(x, y):
    return 0.5*x - 0.5*y, 0.5*x + 0.5*y
def right(x, y):
    return 1 - 0.5*x - 0.5*y, 0.5*x - 0.5*y
draw(left, right)
`;

async function open(page, text) {
  await page.setInputFiles("#file", { name: "game.py", mimeType: "text/plain", buffer: Buffer.from(text) });
  await settle(page);
}

pageTest("a game of corners opens from its program", async (page) => {
  await open(page, CORNERS);
  await page.waitForFunction(() => location.hash.includes("scene="));
  const { maps } = await sceneOf(page);
  assert.deepEqual(maps.map((map) => map.slice(4, 6)), [[0, 0], [4, 0], [2, 3]]);
});

pageTest("a program that cannot be followed is drawn, and marked unsure with its line", async (page) => {
  await open(page, UNFOLLOWED);
  await page.locator("#notice", { hasText: /unsure.*line 1.*no fault of the program's/ }).waitFor();
  assert.equal((await sceneOf(page)).maps.length, 2);
});

pageTest("the deepest program fits the module's stack", async (page) => {
  const calls = Array.from({ length: 60 }, (_, level) => `def f${level}(x):\n    return [-f${level + 1}(x) * 2][0]\n`);
  const nested = `w = ${"[".repeat(30)}${"-".repeat(60)}1${"]".repeat(30)}\n`;
  await open(page, calls.join("") + nested + CORNERS.replace("    x, y = (x", "    f0(x)\n    x, y = (x"));
  await page.waitForFunction(() => location.hash.includes("scene="));
  assert.equal((await sceneOf(page)).maps.length, 3);
});
