// Saved videos have the right colours, as ffmpeg and the browsers' own players show them.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { address, folder, root, settle } from "../page/harness.js";
import { FERN_2, linkTo, shell } from "../page/scenes.js";
import { testInBoth } from "./both-browsers.js";

/** The films' background. A wrong matrix or range moves its green by 20 levels or more. */
const GREEN = [32, 192, 64];
/** Rounding to Y'CbCr and back, and compression, may each cost a level or two. */
const TOLERANCE = 3;
/** Firefox's player is itself inexact: it adds about 4 to this blue, in ffmpeg's videos too. */
const BROWSER_TOLERANCE = 6;

function assertGreen(colour, tolerance, who) {
  const errors = GREEN.map((level, channel) => Math.abs(colour[channel] - level));
  assert.ok(Math.max(...errors) <= tolerance, `${who} shows ${colour}`);
}

/** The colour near the top left corner, a second into a film. */
function colourByFfmpeg(name) {
  const pixel = shell(`ffmpeg -v error -ss 1 -i ${name} -frames:v 1 -sws_flags accurate_rnd+full_chroma_int -vf format=rgb24,crop=1:1:8:8 -f rawvideo - | base64`);
  return [...Buffer.from(pixel, "base64")];
}

/** The same, in a <video>. */
async function colourByBrowser(page, name) {
  writeFileSync(join(folder, "player.html"), "<!doctype html><title>Player</title>");
  await page.goto(pathToFileURL(join(folder, "player.html")).href);
  return page.evaluate(async (base64) => {
    const video = document.body.appendChild(document.createElement("video"));
    const next = (event) => new Promise((resolve, reject) => {
      video.addEventListener(event, resolve);
      video.onerror = () => reject(new Error(video.error.message));
    });
    video.src = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]));
    await next("canplaythrough");
    video.currentTime = 1;
    await next("seeked");
    const context = document.createElement("canvas").getContext("2d");
    // A busy browser may say that it has arrived before it has a frame to give.
    for (let tries = 0; tries < 200; tries++) {
      context.drawImage(video, 0, 0);
      const [red, green, blue, alpha] = context.getImageData(8, 8, 1, 1).data;
      if (alpha > 0) return [red, green, blue];
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    throw new Error("the video shows no frame");
  }, readFileSync(join(folder, name)).toString("base64"));
}

const streamOf = (name) => JSON.parse(shell(`ffprobe -v error -count_frames -show_streams -of json ${name}`)).streams[0];

/** Runs in the page: keeps the file that would be downloaded, as base64. */
function catchDownloads() {
  HTMLAnchorElement.prototype.click = async function () {
    const reader = new FileReader();
    reader.onload = () => (window.downloaded = { name: this.download, base64: reader.result.split(",")[1] });
    reader.readAsDataURL(await (await fetch(this.href)).blob());
  };
}

/** Saves a film from the page, and returns the name of its file in the folder. */
async function saveFilm(page, kind, height) {
  await page.setViewport({ width: 1280, height: 720 });
  await page.goto(linkTo({ fern: 2, maps: FERN_2, points: 2000, color: "#ffffff", background: "#20c040", film: { kind: "sway" } }));
  await page.waitForSelector("#explore", { visible: true });
  await page.evaluate(catchDownloads);
  await page.click("#explore");
  await page.click("#tab-film");
  await page.$eval(`[name=film-height][value="${height}"]`, (choice) => choice.click());
  await (await page.waitForSelector(`#save-${kind}`, { visible: true })).click();
  const { name, base64 } = await (await page.waitForFunction(() => window.downloaded, { timeout: 250_000 })).jsonValue();
  writeFileSync(join(folder, name), Buffer.from(base64, "base64"));
  return name;
}

// Players guess one matrix for a small film, and another for a large one.
for (const height of [240, 720]) {
  for (const [kind, codec] of [["mp4", "h264"], ["webm", "vp8"]]) {
    testInBoth(`the page's ${kind} of ${height} rows is whole, and keeps its colours`, async (page) => {
      const name = await saveFilm(page, kind, height);
      assert.ok(name.endsWith(`.${kind}`), name);
      assert.equal(shell(`ffmpeg -v warning -i ${name} -f null - 2>&1`), "");
      const stream = streamOf(name);
      assert.deepEqual([stream.codec_name, stream.height, stream.color_range, stream.avg_frame_rate], [codec, height, "tv", "30/1"]);
      assert.match(stream.color_space, /^(smpte170m|bt470bg|bt709)$/);
      const seconds = Number(shell(`ffprobe -v error -show_entries format=duration -of csv=p=0 ${name}`));
      assert.equal(Number(stream.nb_read_frames), Math.round(30 * seconds));
      assertGreen(colourByFfmpeg(name), TOLERANCE, "ffmpeg");
      assertGreen(await colourByBrowser(page, name), BROWSER_TOLERANCE, "the browser");
    });
  }
}

testInBoth("a kind of video that the browser cannot encode is not offered", async (page) => {
  await page.evaluateOnNewDocument(() => {
    // The blank page that comes first has no encoder.
    if (window.VideoEncoder) window.VideoEncoder.isConfigSupported = async ({ codec }) => ({ supported: codec === "vp8" });
  });
  await page.goto(address);
  await settle(page);
  await page.click("#explore");
  await page.click("#tab-film");
  await page.$eval("[name=film][value=sway]", (choice) => choice.click());
  await page.waitForSelector("#save-webm", { visible: true });
  assert.ok(await page.$eval("#save-mp4", (button) => button.hidden));
});

testInBoth("the manual's recipe for MP4 keeps the colours, and is the one that the command gives", async (page) => {
  const [recipe] = readFileSync(join(root, "docs", "command.md"), "utf8").match(/ffmpeg -i - .*film\.mp4/);
  assert.ok(shell("ifs animate -preset fern2 -sway -output film.mp4 2>&1 || true").includes(recipe));
  for (const size of ["320x240", "1280x720"]) {
    shell(`rm -f film.mp4; ifs animate -preset fern2 -sway -frames 4 -fps 2 -size ${size} -background 20c040 -output - | ${recipe}`);
    assertGreen(colourByFfmpeg("film.mp4"), TOLERANCE, `at ${size}, ffmpeg`);
    assertGreen(await colourByBrowser(page, "film.mp4"), BROWSER_TOLERANCE, `at ${size}, the browser`);
  }
});
