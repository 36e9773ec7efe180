// What the command's time depends on: maps, threads, the amount of work, and colour.
import { FERN_2, SMOOTH, SMOOTH_PRESETS, courseWords, drawing, writeTable } from "../support/ifs.mjs";
import { reportRatio, reportSkipped } from "../support/report.mjs";
import { scratchPath, writeScratch } from "../support/scratch.mjs";
import { reportAgainstRelease, timeBothBuilds } from "./comparison.mjs";

/** @import { Words } from "../support/process.mjs" */

/** A smooth sample should cost the same however many maps there are. */
export async function maps() {
  const { four, sixteen, sixtyFour } = await timeBothBuilds(7, {
    four: tiledSquare(2),
    sixteen: tiledSquare(4),
    sixtyFour: tiledSquare(8),
  });
  reportRatio("a smooth sample with 16 maps, against 4", sixteen.ours, four.ours, "the cost");
  reportRatio("a smooth sample with 64 maps, against 4", sixtyFour.ours, four.ours, "the cost");
  reportAgainstRelease("  4 maps", four);
  reportAgainstRelease("  16 maps", sixteen);
  reportAgainstRelease("  64 maps", sixtyFour);
}

/**
 * The words that draw a square as a grid of copies of itself, each turned by a right angle, with uneven weights.
 * It lights the same pixels whatever the number of maps.
 * @param {number} across the copies along each side
 */
function tiledSquare(across) {
  const tiles = [];
  for (let row = 0; row < across; row++) {
    for (let column = 0; column < across; column++) {
      const weight = 4 + ((row * across + column) % 3);
      tiles.push([0, -1 / across, 1 / across, 0, (column + 1) / across, row / across, weight]);
    }
  }
  return drawing("-input", writeTable(`tiles${across}`, tiles), ...SMOOTH);
}

/** Two threads against one, in each style. */
export async function threads() {
  const works = {
    "course fern, 10⁹ dots": courseWords(1e9, 1000),
    "smooth fern 2, 10⁹ samples": [...FERN_2, ...SMOOTH, "-points", 1e9],
    "the dragon's steps, 24 rounds": ["-preset", "dragon", "-style", "steps", "-iters", 24],
  };
  for (const [work, flags] of Object.entries(works)) {
    const { one, two } = await timeBothBuilds(5, {
      one: drawing(...flags),
      two: drawing(...flags, "-threads", 2),
    });
    reportRatio(`${work}, on two threads, against one`, one.ours, two.ours, "faster");
    reportAgainstRelease("  one thread", one);
    reportAgainstRelease("  two threads", two);
  }
}

/** Ten times the work should cost no more than about ten times as much. */
export async function scaling() {
  const works = {
    "dots: 10⁸ against 10⁷": {
      large: drawing(...FERN_2, "-points", 1e8),
      small: drawing(...FERN_2, "-points", 1e7),
    },
    "samples: 10⁹ against 10⁸": {
      large: drawing(...FERN_2, ...SMOOTH, "-points", 1e9),
      small: drawing(...FERN_2, ...SMOOTH),
    },
    "pixels, smooth with 100 samples each: 3162² against 1000²": {
      large: drawing(...FERN_2, ...SMOOTH, "-points", 1e9, "-size", 3162),
      small: drawing(...FERN_2, ...SMOOTH),
    },
    "entries converted: 10⁵ against 10⁴": {
      large: conversion(1e5),
      small: conversion(1e4),
    },
  };
  for (const [work, sizes] of Object.entries(works)) {
    const { large, small } = await timeBothBuilds(3, sizes);
    reportRatio(`10× the ${work}`, large.ours, small.ours, "the cost");
    reportAgainstRelease("  the larger", large);
    reportAgainstRelease("  the smaller", small);
  }
}

/**
 * The words that convert a Fractint collection of so many entries to a table.
 * @param {number} count
 * @returns {Words}
 */
function conversion(count) {
  let text = "";
  for (let number = 1; number <= count; number++) {
    text += `e${number} {\n.5 0 0 .5 0 0 .5\n.4 -.3 .3 .4 ${number} 1 .5\n}\n`;
  }
  return ["convert", writeScratch(`${count}.ifs`, text), scratchPath("entries.csv")];
}

/** `ifs info` over a large collection, whose entries mostly need their dimension estimated. */
export async function listing() {
  const work = "ifs info over the 629 entries of sqs02.ifs";
  const corpus = process.env.IFS_CORPUS;
  if (!corpus) {
    reportSkipped(work, "IFS_CORPUS");
    return;
  }
  const words = ["info", `${corpus}/fractint/idlib-tony-hanmer/sqs02.ifs`];
  const { timing } = await timeBothBuilds(3, { timing: words });
  reportAgainstRelease(work, timing);
}

/** Structural colour against one ink. */
export async function colour() {
  for (const preset of SMOOTH_PRESETS) {
    const flags = ["-preset", preset, "-style", "smooth", "-background", "dark"];
    const { structural, oneInk } = await timeBothBuilds(15, {
      structural: drawing(...flags, "-color", "structure"),
      oneInk: drawing(...flags, "-color", "fern"),
    });
    reportRatio(`smooth ${preset} in structural colour, against one ink`, structural.ours, oneInk.ours, "the time");
    reportAgainstRelease("  structural colour", structural);
    reportAgainstRelease("  one ink", oneInk);
  }
}
