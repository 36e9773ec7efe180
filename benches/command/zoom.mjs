// What a deep view of a textbook system costs, against the view of its whole attractor.
import { SMOOTH, drawing, systemInfo, writeTable } from "../support/ifs.mjs";
import { reportRatio } from "../support/report.mjs";
import { reportAgainstRelease, timeBothBuilds } from "./comparison.mjs";

/** @import { System } from "../support/ifs.mjs" */

const MAGNIFICATION = 1e12;
/** Far more steps than it takes a point to settle to the last bit. */
const STEPS = 1000;

const STYLES = {
  "10⁶ dots": ["-points", 1e6],
  "10⁸ smooth samples": SMOOTH,
};

/** Sierpinski's triangle with copies of 0.7 times the size, which overlap heavily. */
const OVERLAPPING = [
  [0.7, 0, 0, 0.7, 0, 0, 1],
  [0.7, 0, 0, 0.7, 0.15, 0.3, 1],
  [0.7, 0, 0, 0.7, 0.3, 0, 1],
];

/**
 * @typedef {object} Place
 * @property {string} name
 * @property {System} system
 * @property {string[]} source the flags that name the system
 * @property {number[]} address indices of maps which, applied over and over, lead to the place
 */

/**
 * @param {string} name
 * @param {string} preset
 * @param {number[]} address
 * @returns {Place}
 */
function placeInPreset(name, preset, address) {
  const source = ["-preset", preset];
  return { name, system: systemInfo(source), source, address };
}

/** @returns {Place[]} */
function places() {
  const file = writeTable("overlapping", OVERLAPPING);
  return [
    placeInPreset("fern 1", "fern1", [1, 3, 3, 2]),
    placeInPreset("fern 2", "fern2", [1, 3, 3, 2]),
    placeInPreset("fern 2's stem", "fern2", [3, 3, 1, 3, 3, 3, 0]),
    placeInPreset("Sierpinski", "sierpinski", [0, 1, 2, 2, 1]),
    placeInPreset("the dragon", "dragon", [0, 1, 1, 0, 1]),
    { name: "overlapping maps", system: systemInfo([file]), source: ["-input", file], address: [0, 1, 2] },
  ];
}

/**
 * The value of `-view` that magnifies a place.
 * @param {Place} place
 */
function deepView({ system, address }) {
  let point = { x: 0, y: 0 };
  for (let step = 0; step < STEPS; step++) {
    const [a, b, c, d, e, f] = system.maps[address[step % address.length]];
    point = { x: a * point.x + b * point.y + e, y: c * point.x + d * point.y + f };
  }
  const [, bottom, , top] = system.bounds;
  return `${point.x},${point.y},${(top - bottom) / MAGNIFICATION}`;
}

export async function zoom() {
  for (const place of places()) {
    for (const [style, flags] of Object.entries(STYLES)) {
      const { deep, whole } = await timeBothBuilds(7, {
        deep: drawing(...place.source, ...flags, "-view", deepView(place)),
        whole: drawing(...place.source, ...flags),
      });
      reportRatio(`${style} of ${place.name} at 10¹², against unzoomed`, deep.ours, whole.ours, "the cost");
      reportAgainstRelease("  zoomed", deep);
      reportAgainstRelease("  unzoomed", whole);
    }
  }
}
